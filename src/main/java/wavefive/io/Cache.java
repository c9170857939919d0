package wavefive.io;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;

/**
 * Files that are slow to make, named by a hash of all that they depend on. An entry appears whole or not at all, and
 * the folder may be deleted whenever the program is not running.
 */
public record Cache(Path folder) {
    /** No program takes this long over one entry, so an older unfinished file belongs to one that was killed. */
    private static final Duration ABANDONED = Duration.ofHours(12);

    /** {@code WAVEFIVE_CACHE}, or else a {@code wavefive} folder in the system's place for caches. */
    public static Cache standard() {
        Path chosen = Path.of(System.getenv().getOrDefault("WAVEFIVE_CACHE", ""));
        if (!chosen.toString().isBlank()) {
            return new Cache(chosen);
        }
        for (String variable : new String[] {"XDG_CACHE_HOME", "LOCALAPPDATA"}) {
            String base = System.getenv(variable);
            if (base != null && !base.isBlank()) {
                return new Cache(Path.of(base, "wavefive"));
            }
        }
        return new Cache(Path.of(System.getProperty("user.home"), ".cache", "wavefive"));
    }

    /** Where the entry is, or would be. The key comes from {@link Hashes}; the ending is like {@code .npy}. */
    public Path locate(String key, String ending) {
        return folder.resolve(key.substring(0, 2)).resolve(key + ending);
    }

    /** The entry's file, made first if it is missing. */
    public Path get(String key, String ending, SafeFiles.Content maker) {
        Path file = locate(key, ending);
        if (!Files.isRegularFile(file)) {
            put(key, ending, maker);
        }
        return file;
    }

    /** Makes the entry, in place of any that is there. */
    public Path put(String key, String ending, SafeFiles.Content maker) {
        Path file = locate(key, ending);
        SafeFiles.write(file, scratchFolder(), maker);
        return file;
    }

    /** As {@link Hashes#ofFile}, but a file that has not changed since an earlier call, in any run, is not read. */
    public String hashOf(Path file) {
        return new KnownHashes(this).hashOf(file, Instant.now());
    }

    /** The folder for unfinished files, cleared of abandoned ones. It may not exist yet. */
    public Path scratchFolder() {
        Path workshop = folder.resolve("unfinished");
        long oldest = Instant.now().minus(ABANDONED).toEpochMilli();
        File[] abandoned = workshop.toFile().listFiles(file -> file.lastModified() < oldest);
        if (abandoned != null) {
            Arrays.stream(abandoned).forEach(File::delete);
        }
        return workshop;
    }
}
