package wavefive.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import wavefive.io.Text;

/** One command given to the real launcher, timed by the clock from before its process starts. */
record Launch(Process process, Path log, long startNanos) implements AutoCloseable {
    static final String DEAF_RIG = "hardware/virtual-deaf.json";
    private static final Pattern PEAK_RESIDENT = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    /** Generated sounds are kept here between runs. */
    static Path data(String name) throws IOException {
        return Files.createDirectories(
                Path.of(System.getenv().getOrDefault("WAVEFIVE_BENCHMARK_DATA", "target/benchmark-data"), name));
    }

    /** The cache and the log go into the folder. */
    static Launch start(Path folder, String javaOptions, Object... args) throws IOException {
        List<String> command = new ArrayList<>(List.of("./wavefive"));
        Stream.of(args).map(String::valueOf).forEach(command::add);
        Path log = Files.createDirectories(folder).resolve("log.txt");
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("WAVEFIVE_CACHE", folder.resolve("cache").toString());
        builder.environment().put("WAVEFIVE_JAVA_OPTIONS", javaOptions);
        long start = System.nanoTime();
        Process process = builder.start();
        process.getOutputStream().close();
        return new Launch(process, log, start);
    }

    /** The seconds that a command takes to succeed. */
    static double time(Path folder, String javaOptions, Object... args) throws IOException, InterruptedException {
        try (Launch launch = start(folder, javaOptions, args)) {
            if (launch.process.waitFor() != 0) {
                throw launch.failure();
            }
            return launch.seconds();
        }
    }

    /** A paradigm of shuffled noise trials, each with a sound of its own, analysed by rectification. */
    static Path noiseParadigm(Path folder, int trials, int seconds) throws IOException {
        return Files.writeString(
                Files.createDirectories(folder).resolve("paradigm.json"), Text.format("""
                { "name": "Noise", "stimuli": { "noise": { "noise": { "seconds": %d, "count": %d } } },
                  "sequence": [{ "play": ["noise"], "order": "shuffled" }], "analysis": { "regressors": ["hwr"] } }
                """, seconds, trials));
    }

    static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Waits for it to succeed, and gives the most memory that it held. It needs Linux. */
    int awaitResidentMegabytes(Runnable meanwhile) throws IOException, InterruptedException {
        int kilobytes = 0;
        while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
            kilobytes = Math.max(kilobytes, largest(PEAK_RESIDENT, status()));
            meanwhile.run();
        }
        if (process.exitValue() != 0 || kilobytes == 0) {
            throw failure();
        }
        return kilobytes / 1000;
    }

    /** Empty once the process has ended. */
    private String status() {
        try {
            return Files.readString(Path.of("/proc/" + process.pid() + "/status"));
        } catch (IOException ended) {
            return "";
        }
    }

    static int largest(Pattern number, String text) {
        return number.matcher(text)
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .max()
                .orElse(0);
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    IllegalStateException failure() throws IOException {
        return new IllegalStateException("The command failed:\n" + Files.readString(log));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
