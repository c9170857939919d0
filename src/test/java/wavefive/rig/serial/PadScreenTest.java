package wavefive.rig.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.rig.ListenerScreen.Answer;
import wavefive.rig.serial.protocol.XidDevice;
import wavefive.testing.PtyPair;

@Timeout(30)
class PadScreenTest {
    private static final List<String> CHOICES = List.of("music", "speech");

    @TempDir
    Path folder;

    private final SerialRigs.Screen screen = new SerialRigs.Screen();

    /** The time holds the letter that begins an event, to mislead a careless parser. */
    static String event(int key, boolean pressed) {
        return "k" + (char) ((key % 8) << 5 | (pressed ? 0x10 : 0)) + "k0\0\0";
    }

    @Test
    void parserResynchronisesAfterNoiseAndTornEvents() {
        List<Integer> keys = new ArrayList<>();
        var parser = new XidKeys(keys::add);
        ("xk\14" + event(8, true) + event(8, false) + event(3, true) + "k0\0")
                .chars()
                .forEach(b -> parser.accept(b, 0));
        event(5, true).chars().forEach(b -> parser.accept(b, 1_000_000_000));
        assertThat(keys).containsExactly(8, 3, 5);
    }

    /** The maps are those of Cedrus's pyxid2. */
    @Test
    void keysAreNumberedByTheModel() {
        assertThat(buttons('1')).containsExactly(0, -1, 1, 2, 3, 4, -1, -1);
        assertThat(buttons('2')).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
        assertThat(buttons('3')).containsExactly(3, 4, 1, 2, 5, 6, 0, 7);
    }

    @Test
    void firstOfPadAndScreenAnswersOnAPortThatAlsoSendsMarkers() throws Exception {
        try (var device = new PtyPair(folder, PtyPair.cedrus('2', '2', '2'));
                Booth booth = open(device)) {
            CompletableFuture<Answer> byPad = booth.screen().ask("Which?", CHOICES);
            booth.markers().send(200);
            device.send(event(1, false) + event(7, true) + event(2, true));
            assertThat(byPad.get().choice()).isEqualTo(1);
            assertThat(byPad.get().device()).isEqualTo("pad");
            PtyPair.await(screen.question::isCancelled);
            PtyPair.await(() -> device.received(0).endsWith("mh\310\0mh\0\0"));

            CompletableFuture<Answer> byMouse = booth.screen().ask("Which?", CHOICES);
            screen.question.complete(new Answer(0, 0.4, "mouse"));
            assertThat(byMouse.get()).isEqualTo(new Answer(0, 0.4, "mouse"));
        }
    }

    @Test
    void anyKeyCountsAtATargetAndALostPadIsAFault() throws IOException {
        try (var device = new PtyPair(folder, PtyPair.cedrus('2', '2', '2'));
                Booth booth = open(device)) {
            List<String> presses = new CopyOnWriteArrayList<>();
            booth.screen().watch(presses::add);
            device.send(event(7, true) + event(7, false) + event(2, true));
            PtyPair.await(() -> presses.size() == 2);
            assertThat(presses).containsOnly("pad");
            device.unplug();
            PtyPair.await(() -> catchThrowable(booth.screen()::checkHealth) instanceof DeviceException);
        }
    }

    @Test
    void lostPadFailsTheOpenQuestionAndTheNext() throws IOException {
        try (var device = new PtyPair(folder, PtyPair.cedrus('2', '2', '2'));
                Booth booth = open(device)) {
            CompletableFuture<Answer> answer = booth.screen().ask("Which?", CHOICES);
            device.unplug();
            assertThatThrownBy(answer::get)
                    .hasCauseInstanceOf(DeviceException.class)
                    .hasMessageContaining("response pad");
            assertThat(booth.screen().ask("Which?", CHOICES)).isCompletedExceptionally();
        }
    }

    @Test
    void ripondaPadsHaveTheKeyMapsOfTheirOlderTwins() {
        assertThat(new XidDevice('5', '1', '2').buttonOf(3)).isEqualTo(1);
        assertThat(new XidDevice('5', '3', '2').buttonOf(7)).isEqualTo(0);
        assertThat(new XidDevice('5', '2', '2').buttonOf(7)).isEqualTo(6);
    }

    private static int[] buttons(char model) {
        return IntStream.rangeClosed(1, 8)
                .map(new XidDevice('2', model, '2')::buttonOf)
                .toArray();
    }

    private Booth open(PtyPair device) {
        return SerialDevices.openBooth(
                SerialRigs.read(
                        folder,
                        SerialRigs.STEREO,
                        SerialRigs.box(device.port(), "cedrusXid"),
                        SerialRigs.pad(device.port())),
                new SerialRigs.Output(),
                screen);
    }
}
