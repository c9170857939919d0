package wavefive.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What a test needs from outside the clone. Where it is missing the test is skipped, but with CI=true it fails. */
public final class Needs {
    private Needs() {}

    /** A file or folder of the reference data. */
    public static Path shared(String name) {
        Path path = Path.of("..", "shared").resolve(name).toAbsolutePath().normalize();
        that(Files.exists(path), "the reference data ../shared/" + name);
        return path;
    }

    public static void programs(String... names) {
        String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator);
        for (String name : names) {
            that(Arrays.stream(folders).anyMatch(f -> Files.isExecutable(Path.of(f, name))), "the program " + name);
        }
    }

    public static void that(boolean present, String what) {
        if (present) {
            return;
        }
        if ("true".equals(System.getenv("CI"))) {
            fail("CI must provide " + what);
        }
        abort("Needs " + what);
    }
}
