package wavefive.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;

/** Remembers each file's hash in the cache, under all that the file system tells of the file's state. */
record KnownHashes(Cache cache) {
    /** FAT counts time in steps of 2 s. A younger file could change again and keep its time. */
    static final Duration SETTLING = Duration.ofSeconds(3);

    private static final Pattern WHOLE_HASH = Pattern.compile("[0-9a-f]{64}");

    private record State(String key, Instant changed) {}

    /** @param now no later than the call */
    String hashOf(Path file, Instant now) {
        boolean own = file.toAbsolutePath()
                .normalize()
                .startsWith(cache.folder().toAbsolutePath().normalize());
        State state = stateOf(file, own);
        Path entry = cache.locate(state.key, ".sha256");
        return readCached(entry).orElseGet(() -> {
            String hash = Hashes.ofFile(file);
            // The cache replaces its own files whole, so they need no time to settle.
            if ((own || state.changed.plus(SETTLING).isBefore(now)) && state.equals(stateOf(file, own))) {
                remember(entry, hash);
            }
            return hash;
        });
    }

    /**
     * Programs can set a file's time of modification back, but not Unix's time of change. That is left out for the
     * cache's own files, since it also moves whenever a session links to one.
     */
    private static State stateOf(Path file, boolean own) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
            FileTime modified = attributes.lastModifiedTime();
            FileTime changed = unix && !own ? (FileTime) Files.getAttribute(file, "unix:ctime") : modified;
            Object identity = attributes.fileKey() == null ? attributes.creationTime() : attributes.fileKey();
            return new State(
                    Hashes.of("file", file.toAbsolutePath(), identity, attributes.size(), modified, changed),
                    changed.toInstant());
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    private static Optional<String> readCached(Path entry) {
        try {
            return Optional.of(Files.readString(entry)).filter(WHOLE_HASH.asMatchPredicate());
        } catch (IOException unknown) {
            return Optional.empty();
        }
    }

    /** Not forced to disk, which would cost more than hashing: a torn entry is too short to be recalled. */
    private static void remember(Path entry, String hash) {
        try {
            Files.createDirectories(SafeFiles.folderOf(entry));
            Files.writeString(entry, hash);
        } catch (IOException ignored) {
            // With a full or read-only cache, the file is hashed again next time.
        }
    }
}
