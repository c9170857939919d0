package wavefive.session.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wavefive.testing.RdaBytes.KEEP_ALIVE;
import static wavefive.testing.RdaBytes.START;
import static wavefive.testing.RdaBytes.STOP;
import static wavefive.testing.RdaBytes.block;
import static wavefive.testing.RdaBytes.bytes;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.rig.DeviceException;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.EegStream;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.stream.Message;
import wavefive.session.safety.Preflight;
import wavefive.session.safety.StreamCheck;
import wavefive.testing.Sessions;

@Timeout(60)
class StreamRecorderTest {
    private static final Duration LONG = Duration.ofSeconds(20);

    private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final EegStream address = new EegStream(server.getInetAddress().getHostAddress(), server.getLocalPort());

    @TempDir
    Path folder;

    StreamRecorderTest() throws IOException {
        server.setSoTimeout(20_000);
    }

    @AfterEach
    void closeServer() throws IOException {
        server.close();
    }

    @Test
    void aDroppedBlockIsABreakInAFileThatIsReadableWhileItGrows() throws IOException {
        Files.writeString(folder.resolve("run-001.eeg"), "earlier");
        try (StreamRecorder recorder = record(LONG);
                Socket client = server.accept()) {
            send(client, START + block(7, 0) + block(8, -1) + KEEP_ALIVE + block(11, -1) + block(12, 1));
            recorder.awaitSaved(8, LONG);

            try (Recording saved = Recordings.open(folder.resolve("run-002.vhdr"))) {
                assertThat(saved.rateHz()).isEqualTo(10_000);
                assertThat(saved.read(List.of(0), 0, 8)[0]).containsExactly(1, -2, 1, -2, 1, -2, 1, -2);
                assertThat(saved.breaks()).containsExactly(4L);
                // The third pulse began in a lost block.
                assertThat(saved.markers())
                        .filteredOn(Marker::stimulus)
                        .extracting(Marker::sample)
                        .containsExactly(0L, 1L, 7L);
            }
            LiveEeg eeg = recorder.eeg();
            assertThat(eeg.state()).isEqualTo(LiveEeg.State.FLOWING);
            assertThat(eeg.faults()).singleElement().asString().contains("dropped 2 blocks");
            assertThat(eeg.recentMarks()).endsWith(new LiveEeg.Mark(7, 1, "S  1"));
            assertThat(Objects.requireNonNull(eeg.recent(0.0003)).microvolts().get(0))
                    .containsExactly(-2, 1, -2);
        }
        assertThat(folder.resolve("run-001.eeg")).hasContent("earlier");
    }

    @Test
    void aServerThatDiesInMidMessageOrFallsSilentIsFoundAgain() throws IOException {
        try (StreamRecorder recorder = record(Duration.ofSeconds(1))) {
            try (Socket first = server.accept()) {
                send(first, START + block(1, 0) + block(2, 0).substring(0, 40));
            }
            try (Socket silent = server.accept()) {
                send(silent, START + block(2, 0));
                try (Socket third = server.accept()) {
                    send(third, START + block(1, 0));
                    recorder.awaitSaved(6, LONG);

                    assertThat(String.join("\n", recorder.eeg().faults()))
                            .containsSubsequence("closed the connection", "is back", "is silent", "is back");
                }
            }
        }
        try (Recording saved = Recordings.open(folder.resolve("run-001.vhdr"))) {
            assertThat(saved.breaks()).containsExactly(2L, 4L);
        }
    }

    @Test
    void anotherRateOrOtherChannelsBeginANewFile() throws IOException {
        String slower = START.replace("5940", "6940");
        String renamed = START.replace("45503100", "45503200");
        try (StreamRecorder recorder = record(LONG);
                Socket client = server.accept()) {
            send(client, START + block(1, 0) + STOP + slower + block(1, 0) + STOP + renamed + block(1, 0));
            recorder.awaitSaved(6, LONG);

            assertThat(recorder.eeg().parts())
                    .containsExactly(
                            new LiveEeg.Part(folder.resolve("run-001.vhdr"), 10_000, List.of("EP1"), 2),
                            new LiveEeg.Part(folder.resolve("run-002.vhdr"), 5000, List.of("EP1"), 2),
                            new LiveEeg.Part(folder.resolve("other-channels/run-001.vhdr"), 10_000, List.of("EP2"), 2));
            assertThat(recorder.eeg().faults()).last().asString().contains("lacks EP1");
        }
    }

    @Test
    void aFolderThatCannotBeWrittenIsAFault() throws IOException {
        Path file = Files.createFile(folder.resolve("eeg"));
        try (StreamRecorder recorder = StreamRecorder.start(rig(), address, LONG, file);
                Socket client = server.accept()) {
            send(client, START + block(1, 0));

            assertThatThrownBy(() -> recorder.awaitSaved(1, LONG)).isInstanceOf(DeviceException.class);
            assertThat(recorder.eeg().faults()).singleElement().asString().contains("no longer saved");
        }
    }

    @Test
    void aFullQueueDropsBlocksAndMarksTheBreak() throws InterruptedException {
        var monitor = new EegMonitor();
        var blockQueue = new BlockQueue(monitor, 1500, LONG);
        var layout = new Message.Start(10_000, List.of("EP1"), List.of());
        for (int block = 1; block <= 6; block++) {
            blockQueue.received(new Message.Data(layout, new float[1][250], List.of(), null));
            if (block == 5) {
                assertThat(blockQueue.poll(0))
                        .extracting(BlockQueue.Block::afterBreak)
                        .isEqualTo(false);
                assertThat(blockQueue.poll(0))
                        .extracting(BlockQueue.Block::afterBreak)
                        .isEqualTo(false);
                assertThat(blockQueue.poll(0)).isNull();
            }
        }

        assertThat(blockQueue.poll(0)).extracting(BlockQueue.Block::afterBreak).isEqualTo(true);
        assertThat(String.join("\n", monitor.faults())).containsSubsequence("cannot keep up", "is back");
    }

    @Test
    void thePreflightNamesWhatIsWrongWithTheStream() throws Exception {
        assertThat(preflight(START + block(1, 0), 60))
                .extracting(Preflight.Item::status)
                .containsExactly(Preflight.Status.OK, Preflight.Status.OK);
        assertThat(preflight(START + block(1, 0), 1e12).get(1).text()).contains("Make room");
        assertThat(preflight(START.replace("45503100", "45503200") + block(1, 0), 60))
                .singleElement()
                .matches(item ->
                        item.status() == Preflight.Status.FAILED && item.text().contains("lacks EP1. It has EP2"));
        assertThatThrownBy(() -> StreamProbe.require(address, List.of(), Duration.ofMillis(100)))
                .hasMessageContainingAll("No EEG comes from", "port " + address.port());
    }

    private List<Preflight.Item> preflight(String hex, double seconds) throws Exception {
        RigProfile rig = rig();
        var items = CompletableFuture.supplyAsync(() -> StreamCheck.of(rig, seconds, folder));
        try (Socket client = server.accept()) {
            send(client, hex);
            return items.get();
        }
    }

    private StreamRecorder record(Duration patience) throws IOException {
        return StreamRecorder.start(rig(), address, patience, folder);
    }

    private RigProfile rig() throws IOException {
        return RigProfile.read(Files.writeString(folder.resolve("rig.json"), Sessions.streamingRig("", address)));
    }

    private static void send(Socket client, String hex) throws IOException {
        client.getOutputStream().write(bytes(hex));
    }
}
