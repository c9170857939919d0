package wavefive.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import wavefive.session.Session;

/**
 * How long a prepared paradigm takes to be checked, and to reach its first trial in the virtual booth with a deaf
 * listener. Each figure is the median of three launches.
 */
public final class StartupBenchmark {
    private static final int LAUNCHES = 3;
    private static final double CHECK_SECONDS = 1.5;
    private static final double FIRST_SOUND_SECONDS = 3;

    private StartupBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path folder = Launch.data("startup");
        measure("the demo", Path.of("paradigms/demo.json"), folder);
        measure("490 trials of 12 s", Launch.noiseParadigm(folder, 490, 12), folder);
        Row.exit();
    }

    private static void measure(String name, Path paradigm, Path folder) throws Exception {
        // This one prepares whatever the cache lacks.
        secondsToFirstSound(paradigm, folder);
        double[] check = new double[LAUNCHES];
        double[] run = new double[LAUNCHES];
        for (int i = 0; i < LAUNCHES; i++) {
            check[i] = Launch.time(folder, "", "check", paradigm, "--rig", Launch.DEAF_RIG);
            run[i] = secondsToFirstSound(paradigm, folder);
        }
        new Row("`check` of " + name + ", prepared", "", "1.5 s")
                .print(median(check) <= CHECK_SECONDS, "%.2f s", median(check));
        new Row("`run` of " + name + " to its first sound", "", "3 s")
                .print(median(run) <= FIRST_SOUND_SECONDS, "%.2f s", median(run));
    }

    private static double secondsToFirstSound(Path paradigm, Path folder) throws IOException, InterruptedException {
        Path session = folder.resolve("session");
        Path journal = Session.journalIn(session);
        Launch.delete(session);
        try (Launch run =
                Launch.start(folder, "", "run", paradigm, "--rig", Launch.DEAF_RIG, "--subject", 1, "--out", session)) {
            while (!Files.exists(journal) || !Files.readString(journal).contains("trialStarted")) {
                if (!run.process().isAlive()) {
                    throw run.failure();
                }
                Thread.sleep(10);
            }
            return run.seconds();
        } finally {
            Launch.delete(session);
        }
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
