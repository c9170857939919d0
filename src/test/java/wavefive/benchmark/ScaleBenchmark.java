package wavefive.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * {@code prepare} from an empty cache, and {@code run} to its report, at 50 and at 500 trials. The heap is collected in
 * full every second, and its figure is the most that any such collection leaves.
 */
public final class ScaleBenchmark {
    private static final int TRIALS = 50;
    private static final int TRIAL_SECONDS = 2;
    private static final double MAX_TIME_RATIO = 11;

    /** Under a tenth of the 170 MB of sound that the further trials bring. */
    private static final int MAX_GROWTH_MEGABYTES = 16;

    /** With these, the signal QUIT makes Java collect in full and log what is left. */
    private static final String WATCHED = "-XX:+PrintClassHistogram -Xlog:gc";

    private static final Pattern FULL_COLLECTION = Pattern.compile("Pause Full.*->(\\d+)M");

    private record Cost(double seconds, int heapMegabytes) {}

    private record Costs(Cost prepare, Cost run) {}

    private ScaleBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path folder = Launch.data("scale");
        // The launcher's own first start is not to be timed.
        Launch.time(folder, "", "--version");
        Costs few = measure(folder, TRIALS);
        Costs many = measure(folder, 10 * TRIALS);
        print("prepare", few.prepare, many.prepare);
        print("run", few.run, many.run);
        Row.exit();
    }

    private static Costs measure(Path folder, int trials) throws IOException, InterruptedException {
        Launch.delete(folder);
        Path paradigm = Launch.noiseParadigm(folder, trials, TRIAL_SECONDS);
        var costs = new Costs(
                cost(folder, "prepare", paradigm, "--rig", Launch.DEAF_RIG, "--out", folder.resolve("preview.html")),
                cost(
                        folder,
                        "run",
                        paradigm,
                        "--rig",
                        Launch.DEAF_RIG,
                        "--subject",
                        1,
                        "--out",
                        folder.resolve("session")));
        Launch.delete(folder);
        return costs;
    }

    private static Cost cost(Path folder, Object... args) throws IOException, InterruptedException {
        double seconds;
        try (Launch launch = Launch.start(folder, WATCHED, args)) {
            Process process = launch.process();
            while (!process.waitFor(1, TimeUnit.SECONDS)) {
                // Until Java is up, the signal would end the process.
                if (Files.readString(launch.log()).contains("Pause Young")) {
                    new ProcessBuilder("sh", "-c", "kill -QUIT " + process.pid())
                            .start()
                            .waitFor();
                }
            }
            if (process.exitValue() != 0) {
                throw launch.failure();
            }
            seconds = launch.seconds();
        }
        return new Cost(
                seconds,
                FULL_COLLECTION
                        .matcher(Files.readString(folder.resolve("log.txt")))
                        .results()
                        .mapToInt(found -> Integer.parseInt(found.group(1)))
                        .max()
                        .orElseThrow(() -> new IllegalStateException("The heap was never collected in full")));
    }

    private static void print(String command, Cost few, Cost many) {
        double ratio = many.seconds / few.seconds;
        new Row("`" + command + "` of 500 trials of 2 s against 50", "", "11 times the time, a level heap")
                .print(
                        ratio <= MAX_TIME_RATIO && many.heapMegabytes - few.heapMegabytes <= MAX_GROWTH_MEGABYTES,
                        "%.1f times (%.1f s, %.1f s); heap %d MB, %d MB",
                        ratio,
                        many.seconds,
                        few.seconds,
                        many.heapMegabytes,
                        few.heapMegabytes);
    }
}
