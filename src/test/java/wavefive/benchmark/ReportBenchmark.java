package wavefive.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import wavefive.cli.EndOfRun;

/** From the end of a long session's last trial to its report, each time in a new process. */
public final class ReportBenchmark {
    private ReportBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path session = Studies.session(Studies.TRIALS);
        Path folder = Studies.scratch("report");
        measure(session, folder, "file", "from a file", 10);
        measure(session, folder, "live", "with live EEG", 3);
        Launch.delete(folder);
        Row.exit();
    }

    private static void measure(Path session, Path folder, String mode, String words, int limitSeconds)
            throws IOException, InterruptedException {
        Path copy = folder.resolve(mode);
        link(session, copy);
        double seconds = Double.parseDouble(Studies.java(folder, EndOfRun.class, session, copy, mode));
        Studies.requireAllUsed(copy, Studies.TRIALS);
        new Row("Last of 480 trials to the ABR report, " + words, "none does it", limitSeconds + " s")
                .print(seconds <= limitSeconds, "%.1f s", seconds);
    }

    /** The original stays as it is, since files are replaced whole and never written into. */
    private static void link(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.createLink(copy, file);
            }
        }
    }
}
