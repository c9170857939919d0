package wavefive.rig.rda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wavefive.testing.RdaBytes.GUID;
import static wavefive.testing.RdaBytes.START;
import static wavefive.testing.RdaBytes.STOP;
import static wavefive.testing.RdaBytes.block;
import static wavefive.testing.RdaBytes.bytes;
import static wavefive.testing.RdaBytes.message;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.net.ProtocolException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.rig.live.LiveEeg.Impedance;
import wavefive.rig.stream.Message;

class RdaReaderTest {
    private static final String DUMMY = message(100_000, "AB".repeat(18));

    @Test
    void messagesSplitAtAnyByteAreReadAndUnknownTypesSkipped() throws IOException {
        byte[] all = bytes(DUMMY + START + block(1, 1) + STOP);
        for (int cut = 0; cut <= all.length; cut++) {
            var reader = new RdaReader(new SequenceInputStream(
                    new ByteArrayInputStream(all, 0, cut), new ByteArrayInputStream(all, cut, all.length - cut)));

            assertThat(reader.next()).isEqualTo(new Message.Skipped());
            assertThat(reader.next()).isEqualTo(new Message.Start(10_000, List.of("EP1"), List.of()));
            var data = (Message.Data) reader.next();
            assertThat(data.loss()).isNull();
            assertThat(data.microvolts()).isDeepEqualTo(new float[][] {{1, -2}});
            assertThat(data.markers()).containsExactly(new Message.Annotation(1, "Stimulus", "S  1"));
            assertThat(reader.next()).isEqualTo(new Message.Stop());
        }
    }

    @Test
    void shortSamplesAreScaledByTheirChannelsResolution() throws IOException {
        RdaReader reader = reader(message(1, "02000000 0000000000006940 000000000000E03F 0000000000000040 C400 4200")
                + message(2, "01000000 02000000 00000000 0100 0200 FDFF 0080"));

        assertThat(reader.next()).isEqualTo(new Message.Start(5000, List.of("Ä", "B"), List.of()));
        assertThat(((Message.Data) reader.next()).microvolts())
                .isDeepEqualTo(new float[][] {{0.5f, -1.5f}, {4, -65_536}});
    }

    @Test
    void anImpedanceThatCouldNotBeMeasuredIsUnknown() throws IOException {
        String body = "02000000 0000000000000000 05000000 43007A000000 0000000000000000 FFFFFFFF 41000000";

        assertThat(reader(message(7, body)).next())
                .isEqualTo(new Message.Impedances(List.of(new Impedance("Cz", 5), new Impedance("A", null))));
    }

    /** The bytes end where the fault shows, so a reader that waited for more would meet the end instead. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FFFFFFFF                                     | 4294967295 bytes
            17000000                                     | 23 bytes
            00001000 01000000 FFFFFF7F                   | 2147483647 channels
            00001000 01000000 00000000                   | 0 channels
            00001000 01000000 01000000 0000000000000000  | sampling rate
            00001000 04000000 01000000 00000040          | 1073741824 samples
            00001000 04000000 01000000 01000000 FFFFFFFF | 4294967295 markers
            00001000 04000000 01000000 00000000 01000000 00000000 | 0 bytes of a marker
            00001000 04000000 01000000 01000000 00000000 00000000 | longer than its channels
            00001000 07000000 00000001                   | 16777216 electrodes
            """)
    void absurdSizesAreRefusedAtOnce(String hex, String cause) throws IOException {
        RdaReader reader = reader(START + GUID + hex);
        reader.next();

        assertThatThrownBy(reader::next).isInstanceOf(ProtocolException.class).hasMessageContaining(cause);
    }

    @Test
    void damagedBytesNeverEndInAnythingButARefusal() {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            byte[] all = bytes(START + block(1, 1) + message(7, "01000000 0000000000000000 05000000 41000000"));
            all[random.nextInt(all.length)] = (byte) random.nextInt();
            var reader = new RdaReader(new ByteArrayInputStream(all));

            assertThatThrownBy(() -> {
                        while (true) {
                            reader.next();
                        }
                    })
                    .isInstanceOfAny(ProtocolException.class, EOFException.class);
        }
    }

    private static RdaReader reader(String hex) {
        return new RdaReader(new ByteArrayInputStream(bytes(hex)));
    }
}
