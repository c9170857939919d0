package wavefive.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import wavefive.cli.Main;
import wavefive.session.Session;

/** {@code wavefive resume} in a child JVM that starts quickly, with nobody at the keyboard. */
public record Resumed(Session session, Process process, Path log) implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 120;

    public static Resumed start(Session session, Map<String, String> environment) throws IOException {
        Resumed run = startAttended(session, environment);
        run.process.getOutputStream().close();
        return run;
    }

    /** With somebody at the keyboard. */
    public static Resumed startAttended(Session session, Map<String, String> environment) throws IOException {
        Path log = session.folder().resolveSibling("log");
        var builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "resume",
                session.folder().toString(),
                "--headless");
        builder.environment().putAll(environment);
        Process process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        return new Resumed(session, process, log);
    }

    /** Types the line once so much has been printed. */
    public void typeAfter(Predicate<String> printed, String line) throws Exception {
        await(log, printed);
        process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    public ProcessHandle engine() {
        return process.children()
                .filter(child -> child.info().commandLine().orElse("").contains("TieredStop"))
                .findFirst()
                .orElseThrow();
    }

    public static void signal(ProcessHandle own, String name) throws Exception {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + own.pid())
                .start()
                .waitFor();
    }

    /** Waits until the journal's text is as wanted. */
    public void awaitJournal(Predicate<String> wanted) throws Exception {
        await(session.journalFile(), wanted);
    }

    private void await(Path file, Predicate<String> wanted) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (Files.notExists(file) || !wanted.test(Files.readString(file))) {
            if (!process.isAlive() || System.nanoTime() - deadline > 0) {
                throw new AssertionError(file.getFileName() + " did not come that far:\n" + Files.readString(log));
            }
            Thread.sleep(2);
        }
    }

    /** Waits for this exit status, and gives all that was printed. */
    public String awaitExit(int status) throws Exception {
        assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
        String printed = Files.readString(log);
        assertThat(process.exitValue()).as(printed).isEqualTo(status);
        return printed;
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
