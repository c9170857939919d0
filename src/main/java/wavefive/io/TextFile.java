package wavefive.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one place where a text file that a person saved becomes a string. */
public final class TextFile {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /**
     * Western words have an accent here and there. Three such bytes in a row come from another script, an unassigned one
     * from another code page, and a UTF-8 pair from a file that mixes encodings.
     */
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[^\\x00-\\x7F\\xA0]{3}|\\uFFFD|[\\xC2\\xC3][^\\x00-\\x7F\\xC0-\\xFF]");

    private TextFile() {}

    /**
     * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252 where that looks right. Every
     * line ending becomes {@code \n}.
     */
    public static String read(Path file, int maxMegabytes) {
        return read(file, maxMegabytes, true);
    }

    /** For a file that must not be saved anew, such as a recording's header: any code page passes for Windows-1252. */
    public static String readAnyCodePage(Path file, int maxMegabytes) {
        return read(file, maxMegabytes, false);
    }

    private static String read(Path file, int maxMegabytes, boolean westernOnly) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so the count of what was read is checked too.
            requireAtMost(maxMegabytes, Files.size(file), file);
            bytes = in.readNBytes((maxMegabytes << 20) + 1);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
        requireAtMost(maxMegabytes, bytes.length, file);
        String text = decode(file, bytes, westernOnly);
        if (text.indexOf('\0') >= 0) {
            throw new InputException(file, "is not a text file. Save it as plain text, best in UTF-8.");
        }
        int start = text.startsWith("\uFEFF") ? 1 : 0;
        // DOS programs end a file with Ctrl-Z.
        int end = text.length() - (text.endsWith("\u001A") ? 1 : 0);
        return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
    }

    private static void requireAtMost(int megabytes, long bytes, Path file) {
        if (bytes > (long) megabytes << 20) {
            throw new InputException(file, "is over the limit of " + megabytes + " MB. Is it the right file?");
        }
    }

    private static String decode(Path file, byte[] bytes, boolean westernOnly) {
        try {
            return unicodeForm(bytes)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            String text = new String(bytes, WINDOWS_1252);
            Matcher foreign = NOT_WESTERN.matcher(text);
            if (westernOnly && text.indexOf('\0') < 0 && foreign.find()) {
                throw new InputException(
                        file + ", line "
                                + text.substring(0, foreign.end()).lines().count()
                                + ": the encoding is neither Unicode nor Western European, and cannot be told."
                                + " Save the file as UTF-8.",
                        e);
            }
            return text;
        }
    }

    /** Without a mark, the zero bytes of a first Latin letter give the form away. */
    private static Charset unicodeForm(byte[] bytes) {
        if (bytes.length < 4) {
            return StandardCharsets.UTF_8;
        }
        int start = ByteBuffer.wrap(bytes).getInt();
        if (start >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((start & 0xFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (start >>> 16 == 0xFEFF || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return start >>> 16 == 0xFFFE || bytes[1] == 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
