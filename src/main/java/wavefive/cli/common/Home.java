package wavefive.cli.common;

import java.nio.file.Files;
import java.nio.file.Path;

/** The folder that WaveFive is installed in, with its shipped paradigms and rigs. */
public final class Home {
    private Home() {}

    public static Path folder() {
        return Path.of(System.getProperty("wavefive.home", ""));
    }

    /** The file as given, or else the shipped paradigm of that name. */
    public static Path paradigm(Path given) {
        return orShipped(given, "paradigms");
    }

    /** The file as given, or else the shipped rig of that name. */
    public static Path rig(Path given) {
        return orShipped(given, "hardware");
    }

    private static Path orShipped(Path given, String kind) {
        if (Files.isRegularFile(given) || given.isAbsolute()) {
            return given;
        }
        String name = given.toString().endsWith(".json") ? given.toString() : given + ".json";
        for (Path candidate :
                new Path[] {Path.of(name), folder().resolve(kind).resolve(name), folder().resolve(name)}) {
            if (Files.isRegularFile(candidate)) {
                return candidate;
            }
        }
        return given;
    }
}
