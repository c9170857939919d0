package wavefive.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import wavefive.io.Text;

/** {@code analyze} from an empty cache against a SciPy script, and against a tenth of the trials. It needs Linux. */
public final class AnalyzeBenchmark {
    private static final String PYTHON = "/usr/bin/python3";
    private static final String PEER = "benchmarks/analyze.py";
    private static final Pattern FULL_COLLECTION = Pattern.compile("Pause Full .*->(\\d+)M");

    /** The trials being worked on at the moment of a collection differ by this much. */
    private static final int MAX_GROWTH_MEGABYTES = 40;

    private record Cost(double seconds, int residentMegabytes, int heapMegabytes) {}

    private AnalyzeBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path small = Studies.session(Studies.TRIALS / 10);
        Path large = Studies.session(Studies.TRIALS);
        Path folder = Studies.scratch("analyze");
        Launch.time(folder, "", "--version");
        Cost few = cost(small, folder.resolve("few"), "", Studies.TRIALS / 10);
        // So short a run fills no ordinary heap, and only a full collection shows what is in use.
        Cost tight = cost(small, folder.resolve("tight"), "-Xms300m -Xmx300m -Xmn48m", Studies.TRIALS / 10);
        Cost many = cost(large, folder.resolve("many"), "", Studies.TRIALS);

        Path responses = folder.resolve("peer.npz");
        long start = System.nanoTime();
        Studies.lastLine(folder, PYTHON, PEER, large, responses);
        double peer = (System.nanoTime() - start) / 1e9;
        String[] agreement = Studies.lastLine(
                        folder, PYTHON, PEER, "--compare", responses, folder.resolve("many/responses.csv"))
                .split(" ", -1);
        double r = Double.parseDouble(agreement[0]);
        double error = Double.parseDouble(agreement[1]);

        new Row(
                        "`analyze --regressor hwr` from cold, 480 trials of 12 s",
                        Text.format("SciPy, no report: %.1f s", peer),
                        "half its time, 800 MB resident")
                .print(
                        many.seconds <= peer / 2 && many.residentMegabytes <= 800,
                        "%.1f s (%.2f of it), %d MB",
                        many.seconds,
                        many.seconds / peer,
                        many.residentMegabytes);
        new Row("Its 13 responses against SciPy's", "", "r of 0.99, heights within 3%")
                .print(r >= 0.99 && error <= 0.03, "at worst r = %.4f, %.1f%%", r, 100 * error);
        double ratio = many.seconds / few.seconds;
        new Row("`analyze` of 480 trials against 48", "", "11 times the time, a level heap")
                .print(
                        ratio <= 11
                                && many.heapMegabytes > 0
                                && many.heapMegabytes - tight.heapMegabytes <= MAX_GROWTH_MEGABYTES,
                        "%.1f times (%.1f s, %.1f s); heap %d MB, %d MB",
                        ratio,
                        many.seconds,
                        few.seconds,
                        many.heapMegabytes,
                        tight.heapMegabytes);
        Launch.delete(folder);
        Row.exit();
    }

    /** The heap is the most left after a full collection, or 0 if there was none. */
    private static Cost cost(Path session, Path folder, String javaOptions, int trials)
            throws IOException, InterruptedException {
        try (Launch launch = Launch.start(
                folder, javaOptions + " -Xlog:gc", "analyze", session, "--regressor", "hwr", "--out", folder)) {
            int megabytes = launch.awaitResidentMegabytes(() -> {});
            double seconds = launch.seconds();
            Studies.requireAllUsed(folder, trials);
            return new Cost(seconds, megabytes, Launch.largest(FULL_COLLECTION, Files.readString(launch.log())));
        }
    }
}
