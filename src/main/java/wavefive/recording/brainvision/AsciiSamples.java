package wavefive.recording.brainvision;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.DataFile;

/** Samples written as text. Text cannot be read by range, so it is copied once into a temporary binary file. */
final class AsciiSamples {
    private static final String SECTION = "ASCII Infos";
    private static final int MAX_WORD = 256;
    private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

    private final Path file;
    private final boolean multiplexed;
    private final int channels;
    private final int skipLines;
    private final int skipColumns;
    private final boolean decimalComma;
    private final StringBuilder word = new StringBuilder();
    private long line = 1;
    private long column;
    private long rows;
    private long rowLength;

    private AsciiSamples(Path file, BrainVisionText header, boolean multiplexed, int channels) {
        this.file = file;
        this.multiplexed = multiplexed;
        this.channels = channels;
        skipLines = (int) header.number("SkipLines", header.get(SECTION, "SkipLines", "0"), 0, 1e6);
        skipColumns = (int) header.number("SkipColumns", header.get(SECTION, "SkipColumns", "0"), 0, 1e6);
        decimalComma = header.get(SECTION, "DecimalSymbol", ".").equals(",");
        rowLength = multiplexed ? channels : 0;
    }

    static BinarySamples read(Path file, BrainVisionText header, boolean multiplexed, double[] scales) {
        var text = new AsciiSamples(file, header, multiplexed, scales.length);
        try {
            Path copy = Files.createTempFile("wavefive", ".eeg");
            try (InputStream in = Files.newInputStream(file);
                    var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
                text.convert(in, out);
            } catch (IOException | InputException e) {
                Files.delete(copy);
                throw e;
            }
            return new BinarySamples(
                    new DataFile(copy, READ, DELETE_ON_CLOSE),
                    new BinarySamples.Layout(
                            BinarySamples.Encoding.IEEE_FLOAT_32, ByteOrder.BIG_ENDIAN, multiplexed, scales));
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    private void convert(InputStream in, DataOutputStream out) throws IOException {
        byte[] block = new byte[1 << 16];
        int previous = 0;
        for (int length = in.read(block); length >= 0; length = in.read(block)) {
            for (int i = 0; i < length; i++) {
                char c = (char) (block[i] & 0xFF);
                if (c == '\r' || (c == '\n' && previous != '\r')) {
                    endWord(out);
                    endLine();
                } else if (c <= ' ' || c == ';') {
                    endWord(out);
                } else if (line > skipLines && word.append(c).length() > MAX_WORD) {
                    throw fault("line " + line + " is not a row of numbers");
                }
                previous = c;
            }
        }
        // A last row that is cut short ends inside a frame, which the caller warns of.
        boolean cutShort = multiplexed && column + (word.isEmpty() ? 0 : 1) < skipColumns + channels;
        if (!cutShort) {
            endWord(out);
            endLine();
        } else if (!word.isEmpty()) {
            out.writeByte(0);
        }
        if (!multiplexed && rows != channels) {
            throw fault("has " + Text.count(rows, "row") + " for " + Text.count(channels, "channel"));
        }
    }

    private void endWord(DataOutputStream out) throws IOException {
        if (!word.isEmpty() && column++ >= skipColumns) {
            String text = word.toString().replace(BYTE_ORDER_MARK, "");
            try {
                out.writeFloat(Float.parseFloat(decimalComma ? text.replace(',', '.') : text));
            } catch (NumberFormatException e) {
                throw fault("line " + line + " has \"" + text + "\" in column " + column + ", which is not a number");
            }
        }
        word.setLength(0);
    }

    private void endLine() {
        if (column > 0) {
            long values = Math.max(0, column - skipColumns);
            if (rows++ == 0 && !multiplexed) {
                rowLength = values;
            }
            if (values != rowLength) {
                throw fault("line " + line + " has " + Text.count(values, "value") + " instead of " + rowLength);
            }
        }
        column = 0;
        line++;
    }

    private InputException fault(String cause) {
        return new InputException(
                file, cause + ". Check SkipLines, SkipColumns and DecimalSymbol in the header, or export it again.");
    }
}
