package wavefive.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.recording.trigger.TextCodes;
import wavefive.recording.trigger.TriggerLines;

class TriggerDecodingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a repeated code          | 65535 | 0 1 1 0 1 1 0               | 1:1 4:1 |
            a code at sample 0       | 65535 | 1 1 0 0 2 2 0               | 4:2     |
            unused lines held high   | 65535 | 65280 65482 65482 65280     | 1:202   |
            pulses that go down      | 65535 | 255 255 254 254 255         | 2:1     | rest high
            a port opened late       | 65535 | 255 255 0 0 0 4 4 0         | 5:4     |
            bits a sample apart      | 65535 | 0 1 3 3 2 0                 | 1:3     |
            overlapping pulses       | 65535 | 0 1 1 5 5 4 4 0             | 1:1 3:4 | still on
            one code replaces another| 65535 | 0 3 3 1 5 5 0               | 1:3 4:5 | still on
            a masked button          | 255   | 0 256 256 257 257 256 0     | 3:1     |
            the amplifier's own bits | 16777215 | 0 65536 65536 0          |         |
            pulses of one sample     | 65535 | 0 1 2 0                     | 1:1 2:2 | at least 2.0 ms
            """)
    void linesGiveOneEventForEachOnset(String name, int mask, String levels, String events, String warning) {
        var lines = new TriggerLines(Path.of("a.bdf"), new TriggerDecoding(mask, 0));
        int[] stored =
                Arrays.stream(levels.split(" ")).mapToInt(Integer::parseInt).toArray();
        lines.add(stored);
        int[] rest = new int[20];
        Arrays.fill(rest, stored[stored.length - 1]);
        lines.add(rest);
        List<String> warnings = new ArrayList<>();
        assertThat(triggers(lines.markers(1000, warnings))).isEqualTo(events == null ? "" : events);
        if (warning == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains(warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            65535 | 0 | 5=S1 5=R2 9=R1     | 5:1
            65535 | 4 | 5=S1 5=R2 9=R1     | 5:33 9:16
            65535 | 4 | 5=R2 6=S1 7=S2     | 5:33 7:2
            65535 | 0 | 5=S1 6=S3          | 5:3
            65535 | 0 | 5=S4 6=S8 7=S8     | 5:4 6:8 7:8
            15    | 0 | 5=S241 9=S240      | 5:1
            """)
    void writtenCodesAreMaskedAndJoined(int mask, int shift, String written, String events) {
        List<Marker> markers = Arrays.stream(written.split(" "))
                .map(entry -> entry.split("=", -1))
                .map(parts -> TextCodes.marker(Long.parseLong(parts[0]), parts[1], false))
                .toList();
        assertThat(triggers(TextCodes.decode(markers, new TriggerDecoding(mask, shift))))
                .isEqualTo(events);
    }

    private static String triggers(List<Marker> markers) {
        return String.join(
                " ",
                markers.stream()
                        .filter(Marker::stimulus)
                        .map(marker -> marker.sample() + ":" + marker.code())
                        .toList());
    }
}
