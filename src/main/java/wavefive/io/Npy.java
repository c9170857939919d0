package wavefive.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NumPy's array file, format 1.0: little-endian float32 in row order. */
public final class Npy {
    private static final String MAGIC = "\u0093NUMPY\u0001\u0000";
    private static final int PREAMBLE_BYTES = MAGIC.length() + Short.BYTES;
    private static final Pattern HEADER =
            Pattern.compile("\\{'descr': '<f4', 'fortran_order': False, 'shape': \\((\\d{1,9}),(?: (\\d{1,9}))?\\)");

    private Npy() {}

    /** Reads rows × columns. An array of one dimension is one row. */
    public static float[][] read(Path file) {
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(file);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
        String start = new String(bytes, 0, Math.min(bytes.length, 256), StandardCharsets.ISO_8859_1);
        Matcher header = HEADER.matcher(start);
        if (!start.startsWith(MAGIC) || !header.find()) {
            throw new InputException(file, "is not a float32 NumPy array of one or two dimensions.");
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int dataStart = PREAMBLE_BYTES + Short.toUnsignedInt(buffer.getShort(MAGIC.length()));
        int rows = header.group(2) == null ? 1 : Integer.parseInt(header.group(1));
        int columns = Integer.parseInt(header.group(header.group(2) == null ? 1 : 2));
        if ((long) rows * columns * Float.BYTES != bytes.length - dataStart) {
            throw new InputException(file, "is not as long as its header says. Delete it, and make it again.");
        }
        var values = buffer.position(dataStart).asFloatBuffer();
        float[][] array = new float[rows][columns];
        Arrays.stream(array).forEach(values::get);
        return array;
    }

    /** Writes one or more rows of equal length. */
    public static void write(Path file, float[][] rows) throws IOException {
        String header = Text.format(
                "{'descr': '<f4', 'fortran_order': False, 'shape': (%d, %d), }", rows.length, rows[0].length);
        // The format asks that the data start at a multiple of 64 bytes.
        header += " ".repeat(Math.floorMod(-(PREAMBLE_BYTES + header.length() + 1), 64)) + "\n";
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(MAGIC.getBytes(StandardCharsets.ISO_8859_1));
            out.write(new byte[] {(byte) header.length(), (byte) (header.length() >> 8)});
            out.write(header.getBytes(StandardCharsets.ISO_8859_1));
            ByteBuffer buffer =
                    ByteBuffer.allocate(rows[0].length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (float[] row : rows) {
                buffer.asFloatBuffer().put(row);
                out.write(buffer.array());
            }
        }
    }
}
