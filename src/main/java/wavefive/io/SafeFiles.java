package wavefive.io;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;

/** Writes files so that a crash leaves the old content or the new, never a part. */
public final class SafeFiles {
    private static final int TRIES = 20;
    private static final long RETRY_NANOS = 100_000_000;

    private SafeFiles() {}

    /** Fills the file that it is given. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    /** Half a surrogate pair, which JSON can spell, becomes a question mark and does not cost the file. */
    public static void writeText(Path file, String text) {
        write(file, partial -> Files.write(partial, text.getBytes(StandardCharsets.UTF_8)));
    }

    /** Makes missing folders, and replaces the file if it exists. */
    public static void write(Path file, Content content) {
        write(file, folderOf(file), content);
    }

    /** @param workshop where the file lies until it is whole, on the same disk */
    static void write(Path file, Path workshop, Content content) {
        Path partial = workshop.resolve("." + UUID.randomUUID() + ".partial");
        removeAtExit(partial);
        try {
            Files.createDirectories(workshop);
            Files.createDirectories(folderOf(file));
            try {
                content.writeTo(partial);
                try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                    channel.force(false);
                }
                replace(file, partial);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            // If the exit has just removed the file, there is no fault to report.
            removeAtExit(partial);
            throw InputException.unwritable(file, e);
        }
    }

    /** Windows moves no file that another program has open. A virus scanner soon lets go, and a spreadsheet does not. */
    private static void replace(Path file, Path partial) throws IOException {
        for (int tried = 1; ; tried++) {
            try {
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (FileSystemException e) {
                if (File.separatorChar != '\\' || e instanceof NoSuchFileException || Files.isDirectory(file)) {
                    throw e;
                }
                if (tried == TRIES) {
                    throw new InputException(
                            file + ": is read-only, or open in another program such as a spreadsheet."
                                    + " Close it there, and try again. The old file is unchanged.",
                            e);
                }
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    /** Ctrl-C runs no finally block. Unlike a shutdown hook, this waits until a stopping session has saved its files. */
    private static void removeAtExit(Path partial) {
        try {
            partial.toFile().deleteOnExit();
        } catch (IllegalStateException halting) {
            while (true) {
                LockSupport.park();
            }
        }
    }

    /** Keeps a slip in an {@code --out} option from replacing a recording or a sound. */
    public static void requireEnding(Path file, String ending) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(ending)) {
            throw new InputException(file, "must end in " + ending + ". Choose another name.");
        }
    }

    /** A file that is dragged onto a terminal arrives in quotes. */
    public static Path typedPath(String typed) {
        return Path.of(typed.replaceFirst("^([\"'])(.*)\\1$", "$2"));
    }

    public static Path folderOf(Path file) {
        Path absolute = file.toAbsolutePath();
        Path parent = absolute.getParent();
        return parent == null ? absolute : parent;
    }

    /** User text as one harmless part of a file name: no separator, no leading dot, at most 60 characters. */
    public static String namePart(String text) {
        String plain = text.replaceAll("[^A-Za-z0-9_-]+", "_");
        return plain.isEmpty() ? "_" : plain.substring(0, Math.min(60, plain.length()));
    }

    /** As {@link #namePart}, but text that had to be changed gains a hash, so that two texts never share a name. */
    public static String distinctNamePart(String text) {
        // Keyboards differ in whether an accent is a character of its own.
        String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
        String plain = namePart(composed);
        return plain.equals(composed)
                ? plain
                : plain + "+" + Hashes.of(composed).substring(0, 12);
    }
}
