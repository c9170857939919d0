package wavefive.rig.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static wavefive.rig.serial.SerialRigs.PULSES;
import static wavefive.rig.serial.SerialRigs.STEREO;
import static wavefive.rig.serial.SerialRigs.box;
import static wavefive.rig.serial.SerialRigs.pad;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.rig.profile.SerialBox;
import wavefive.testing.PtyPair;

class SerialMarkersTest {
    private static final String GREETING = "_c1_d2_d3_d4";

    @TempDir
    Path folder;

    private final SerialRigs.Output output = new SerialRigs.Output();

    private record Bytes(
            String protocol, Map<String, String> replies, String opening, IntFunction<String> pulse, String closing) {
        static Bytes plain(String protocol, String afterCode) {
            return new Bytes(protocol, Map.of(), "\0", code -> (char) code + afterCode, "\0");
        }

        static Bytes cedrus(char product, char generation, String setUp, String command, String highByte) {
            String clear = command + "\0" + highByte;
            return new Bytes(
                    "cedrusXid",
                    PtyPair.cedrus(product, '2', generation),
                    GREETING + setUp + clear,
                    code -> command + (char) code + highByte + clear,
                    clear);
        }
    }

    @Test
    void eachProtocolSendsEveryCodeAndResetsTheLinesAtBothEnds() {
        List<Bytes> boxes = List.of(
                Bytes.plain("triggerBox", "\0"),
                Bytes.plain("triggerBoxPlus", "\0"),
                Bytes.plain("biosemi", ""),
                Bytes.plain("mmbtS", "\0"),
                Bytes.plain("genericByte", "\0"),
                new Bytes(
                        "bbtk",
                        Map.of(),
                        "RR00",
                        code -> HexFormat.of().withUpperCase().toHexDigits((byte) code) + "00",
                        "00"),
                Bytes.cedrus('4', '2', "mp\1\0\0\0", "mh", "\0"),
                Bytes.cedrus('2', '1', "", "ah", ""));
        assertThat(boxes.stream().map(Bytes::protocol).distinct()).hasSameSizeAs(SerialBox.Protocol.values());
        // Side by side, since pulses take real time.
        boxes.stream()
                .map(box -> CompletableFuture.runAsync(() -> checkAllCodes(box), job -> new Thread(job).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }

    private void checkAllCodes(Bytes box) {
        try (var device = new PtyPair(folder, box.replies)) {
            try (Booth booth = open(STEREO, box(device.port(), box.protocol))) {
                IntStream.rangeClosed(1, 255).forEach(booth.markers()::send);
            }
            String expected = IntStream.rangeClosed(1, 255)
                    .mapToObj(box.pulse)
                    .collect(Collectors.joining("", box.opening, box.closing));
            assertThat(device.received(expected.length())).as(box.protocol).isEqualTo(expected);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void repeatedCodeYieldsTwoEvents() throws IOException {
        try (var device = new PtyPair(folder);
                Booth booth = open(STEREO, box(device.port(), "triggerBox"))) {
            booth.markers().send(7);
            booth.markers().send(7);
            assertThat(device.received(5)).isEqualTo("\0\7\0\7\0");
        }
    }

    @Test
    void unpluggingIsNoticedWhileNothingIsSent() throws IOException {
        try (var device = new PtyPair(folder);
                Booth booth = open(STEREO, box(device.port(), "triggerBox"))) {
            booth.markers().checkHealth();
            device.unplug();
            PtyPair.await(() -> catchThrowable(booth.markers()::checkHealth) != null);
            assertThatThrownBy(() -> booth.markers().send(1))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContainingAll("trigger box", device.port(), "was lost");
        }
    }

    @Test
    void missingPadClosesTheOutputAndFreesTheBox() throws IOException {
        try (var device = new PtyPair(folder)) {
            String missing = folder.resolve("no-such-pad").toString();
            assertThatThrownBy(() -> open(STEREO, box(device.port(), "triggerBox"), pad(missing)))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContainingAll("response pad", missing, "not found");
            assertThat(output.closed).isTrue();
            open(STEREO, box(device.port(), "triggerBox")).close();
        }
    }

    @Test
    void silentDeviceIsNotTakenForACedrus() throws IOException {
        try (var device = new PtyPair(folder)) {
            assertThatThrownBy(() -> open(STEREO, box(device.port(), "cedrusXid")))
                    .hasMessageContaining("does not answer");
        }
    }

    @Test
    void wiringThatWouldConfuseMarkersIsRefused() {
        assertThatThrownBy(() ->
                        SerialRigs.read(folder, PULSES.replace("'markerCode': 2", "'markerCode': 4"), box("A", "bbtk")))
                .hasMessageContaining("codes 4 and 8");
        assertThatThrownBy(() -> SerialRigs.read(folder, STEREO, box("A", "bbtk"), pad("A")))
                .hasMessageContaining("only a Cedrus device");
    }

    @Test
    void pulsesMustLastThreeSamplesOfTheEeg() {
        var box = new SerialBox("A", SerialBox.Protocol.TRIGGER_BOX, null, 10);
        assertThat(box.faultAt(300)).isEmpty();
        assertThat(box.faultAt(250)).get().asString().contains("10 ms", "250 Hz", "pulseMs to 12");
        assertThat(new SerialBox("A", SerialBox.Protocol.BIOSEMI, null, 1).faultAt(512))
                .isEmpty();
    }

    private Booth open(String... parts) throws IOException {
        return SerialDevices.openBooth(
                SerialRigs.read(Files.createTempDirectory(folder, "rig"), parts), output, new SerialRigs.Screen());
    }
}
