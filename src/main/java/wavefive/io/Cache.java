package wavefive.io;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Files that are slow to make, named by a hash of all that they depend on. An entry appears whole or not at all, and
 * the folder may be deleted whenever the program is not running.
 */
public record Cache(Path folder) {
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
            SafeFiles.write(file, maker);
        }
        return file;
    }
}
