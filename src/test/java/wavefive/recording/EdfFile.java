package wavefive.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import wavefive.io.Text;

/** Builds the bytes of an EDF or BDF file with records of 1 s, in which a stored 1 is 0.01 µV. */
public final class EdfFile {
    private static final int ANNOTATION_SAMPLES = 60;

    private record Signal(String label, int perRecord, byte[] bytes) {}

    private final int width;
    private final String subtype;
    private final int records;
    private final List<Signal> signals = new ArrayList<>();
    private String transducer = "";
    private String prefiltering = "";

    /** @param subtype 24BIT makes a BDF file */
    public EdfFile(String subtype, int records) {
        this.width = subtype.equals("24BIT") ? 3 : 2;
        this.subtype = subtype;
        this.records = records;
    }

    /** For every signal. */
    public EdfFile describedAs(String transducerType, String filters) {
        transducer = transducerType;
        prefiltering = filters;
        return this;
    }

    public EdfFile signal(String label, int... stored) {
        byte[] bytes = new byte[stored.length * width];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (stored[i / width] >> (8 * (i % width)));
        }
        signals.add(new Signal(label, stored.length / records, bytes));
        return this;
    }

    /** One text for each record, with | for byte 20 and ; for byte 0. */
    EdfFile annotations(String... texts) {
        var bytes = new ByteArrayOutputStream();
        for (String text : texts) {
            bytes.writeBytes(Arrays.copyOf(
                    text.replace('|', (char) 20).replace(';', '\0').getBytes(UTF_8), ANNOTATION_SAMPLES * width));
        }
        signals.add(new Signal("EDF Annotations", ANNOTATION_SAMPLES, bytes.toByteArray()));
        return this;
    }

    public byte[] bytes() {
        return bytes(records);
    }

    byte[] bytes(int statedRecords) {
        String header = Text.format(
                        "%-168s01.01.2012.00.00%-8d%-44s%-8d%-8d%-4d",
                        width == 3 ? "\u00FFBIOSEMI" : "0",
                        256 * (signals.size() + 1),
                        subtype,
                        statedRecords,
                        1,
                        signals.size())
                + column(16, Signal::label)
                + column(80, signal -> transducer)
                + column(8, signal -> "µV")
                + column(8, signal -> -300)
                + column(8, signal -> 300)
                + column(8, signal -> -30_000)
                + column(8, signal -> 30_000)
                + column(80, signal -> prefiltering)
                + column(8, Signal::perRecord)
                + column(32, signal -> "");
        var out = new ByteArrayOutputStream();
        out.writeBytes(header.getBytes(ISO_8859_1));
        for (int record = 0; record < records; record++) {
            for (Signal signal : signals) {
                out.write(signal.bytes, record * signal.perRecord * width, signal.perRecord * width);
            }
        }
        return out.toByteArray();
    }

    private String column(int length, Function<Signal, Object> field) {
        var text = new StringBuilder();
        signals.forEach(signal -> text.append(Text.format("%-" + length + "s", field.apply(signal))));
        return text.toString();
    }
}
