package wavefive.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import wavefive.cli.SimulatedStudy;

/** The simulated sessions of the analysis rows, and the other processes that those rows need. */
final class Studies {
    static final int TRIALS = 480;

    private Studies() {}

    /** Made on first use, and then kept. */
    static Path session(int trials) throws IOException, InterruptedException {
        Path session = Launch.data("").resolve("study-" + trials);
        if (!Files.exists(session)) {
            System.err.println("Simulating a session of " + trials + " trials...");
            Path scratch = scratch("simulation");
            java(scratch, SimulatedStudy.class, scratch, scratch.resolve("session"), trials);
            Files.move(scratch.resolve("session"), session);
            Launch.delete(scratch);
        }
        return session;
    }

    /** An empty folder. */
    static Path scratch(String name) throws IOException {
        Launch.delete(Launch.data(name));
        return Launch.data(name);
    }

    /** Runs a class with this process's options and the launcher's heap, and with its cache in the folder. */
    static String java(Path folder, Class<?> main, Object... args) throws IOException, InterruptedException {
        List<Object> command = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java")));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-XX:MaxNewSize=128m", "-XX:MetaspaceSize=128m"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(args));
        return lastLine(folder, command.toArray());
    }

    /** Of the standard output of a command that must succeed. */
    static String lastLine(Path folder, Object... command) throws IOException, InterruptedException {
        Path log = folder.resolve("errors.txt");
        var builder = new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()).redirectError(log.toFile());
        builder.environment().put("WAVEFIVE_CACHE", folder.resolve("cache").toString());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        if (process.waitFor() != 0) {
            throw new IllegalStateException("The command failed:\n" + Files.readString(log));
        }
        return output.substring(output.lastIndexOf('\n') + 1);
    }

    /** A quick report is worth nothing unless it has every trial. */
    static void requireAllUsed(Path results, int trials) throws IOException {
        int used = new ObjectMapper()
                .readTree(results.resolve("summary.json").toFile())
                .at("/trials/used")
                .asInt();
        if (used != trials) {
            throw new IllegalStateException("The report in " + results + " uses " + used + " of " + trials + " trials");
        }
    }
}
