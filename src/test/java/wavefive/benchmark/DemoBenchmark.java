package wavefive.benchmark;

import java.io.IOException;
import java.nio.file.Path;

/** The whole demo through the launcher, by the clock. */
public final class DemoBenchmark {
    private static final double LIMIT_SECONDS = 40;

    private DemoBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Launch.data("demo");
        // The first launch after a build makes the class archive.
        Launch.time(folder, "", "--version");
        Launch.delete(folder);
        double seconds = Launch.time(folder, "", "demo", "--out", folder.resolve("session"));
        Launch.delete(folder);
        new Row("`demo` with an empty cache", "", "40 s").print(seconds <= LIMIT_SECONDS, "%.1f s", seconds);
        Row.exit();
    }
}
