package wavefive.rig.actiview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.io.Daemons;
import wavefive.rig.profile.EegStream;
import wavefive.rig.stream.EegSource;
import wavefive.rig.stream.Message;
import wavefive.testing.ActiViewServer;

@Timeout(30)
class ActiViewSourceTest {
    private static final List<String> SENT = List.of("A1-A8", "EXG1-EXG2");

    @Test
    void wordsAreThoseOfBioSemisDescription() {
        byte[] bytes = HexFormat.of().parseHex("200000" + "FFFFFF" + "05009C");

        assertThat(Words24.at(bytes, 0) * Words24.MICROVOLTS_PER_STEP).isEqualTo(1);
        assertThat(Words24.at(bytes, 1) * Words24.MICROVOLTS_PER_STEP).isEqualTo(-0.03125f);
        assertThat(Words24.amplifierRateHz(Words24.at(bytes, 2))).isEqualTo(8192);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2048 | 2048  | 2048 | A1-A8           | it sends 10 channels and the status, but channels names 8
            2048 | 2048  | 2048 | A1-A21          | it sends 10 channels and the status, but channels names 21
            2048 | 2048  | 4096 | A1-A10          | speed mode is for 2048 Hz, but rateHz is 4096
            2048 | 16384 | 8192 | A1-A10          | about 2048 samples arrive each second, but rateHz is 8192
            8192 | 8192  | 2048 | A1-A10          | about 8192 samples arrive each second, but rateHz is 2048
            """)
    void aWrongCountOrRateIsNamed(int sentHz, int amplifierHz, int claimedHz, String claimed, String cause)
            throws IOException {
        try (var server = new ActiViewServer(sentHz, amplifierHz, SENT);
                var socket = new Socket()) {
            Thread feeder = feed(server, sentHz);
            EegStream stream = server.address(claimedHz, List.of(claimed));
            var source = new ActiViewSource(stream.host(), stream.port(), claimedHz, stream.channelNames());

            assertThatThrownBy(() -> source.open(socket, Duration.ofSeconds(10)))
                    .hasMessageContaining(cause);
            feeder.interrupt();
        }
    }

    @Test
    void aDecimatedStreamGivesItsChannelsAndCodes() throws IOException {
        try (var server = new ActiViewServer(2048, 16_384, SENT);
                var socket = new Socket()) {
            Thread feeder = feed(server, 2048);
            EegStream stream = server.address();
            EegSource.Reader reader = new ActiViewSource(stream.host(), stream.port(), 2048, stream.channelNames())
                    .open(socket, Duration.ofSeconds(10));

            assertThat(((Message.Start) reader.next()).channels()).hasSize(10).endsWith("A8", "EXG1", "EXG2");
            Message.Data data;
            do {
                data = (Message.Data) reader.next();
            } while (data.markers().isEmpty());
            Message.Annotation marker = data.markers().get(0);
            assertThat(marker.description()).isEqualTo("S  5");
            // The stand-in's offset is 10 mV, and the channel counts the samples of a second.
            assertThat(data.microvolts()[0][marker.position()]).isEqualTo(10_000 + 1000);
            feeder.interrupt();
        }
    }

    /** By the clock, with code 5 at sample 1000 of each second. */
    private static Thread feed(ActiViewServer server, int rateHz) {
        return Daemons.start("feeder", () -> {
            var random = new SplittableRandom(1);
            long start = System.nanoTime();
            for (long sent = 0; !Thread.currentThread().isInterrupted(); LockSupport.parkNanos(5_000_000)) {
                int count = (int) ((System.nanoTime() - start) * rateHz / 1_000_000_000 - sent);
                float[][] microvolts = new float[10][count];
                int[] lines = new int[count];
                for (int i = 0; i < count; i++, sent++) {
                    for (int c = 0; c < microvolts.length; c++) {
                        microvolts[c][i] = c == 0 ? (float) (sent % rateHz) : random.nextFloat(-20, 20);
                    }
                    lines[i] = sent % rateHz >= 1000 && sent % rateHz < 1020 ? 5 : 0;
                }
                server.send(microvolts, lines);
            }
        });
    }
}
