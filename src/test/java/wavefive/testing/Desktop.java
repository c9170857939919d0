package wavefive.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A private display, on which a child JVM opens its windows. */
public final class Desktop implements AutoCloseable {
    private final Process server;
    private final String name;

    /** @param size such as 1280x720 */
    public Desktop(String size) throws IOException {
        Needs.programs("Xvfb");
        server = new ProcessBuilder("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", size + "x24")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String number = server.inputReader(UTF_8).readLine();
        assertThat(number).as("the display's number").isNotNull();
        name = ":" + number;
    }

    public String name() {
        return name;
    }

    /** Runs a JVM in this folder to a good end, and gives what it printed. */
    public static String succeeds(ProcessBuilder program, String display, Path home, int seconds) throws Exception {
        Path log = home.resolve("log");
        program.environment().put("DISPLAY", display);
        // So that no browser is found, even on a desktop.
        Stream.of("XDG_DATA_DIRS", "XDG_DATA_HOME", "XDG_CONFIG_DIRS", "XDG_CONFIG_HOME")
                .forEach(name -> program.environment().put(name, home.toString()));
        program.command().removeIf(word -> word.startsWith("-Djava.awt.headless"));
        int classPath = program.command().indexOf("-cp") + 1;
        program.command()
                .set(
                        classPath,
                        Arrays.stream(program.command().get(classPath).split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                                .collect(Collectors.joining(File.pathSeparator)));
        Process child = program.directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            boolean ended = child.waitFor(seconds, TimeUnit.SECONDS);
            assertThat(ended).as(Files.readString(log)).isTrue();
            assertThat(child.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            child.destroyForcibly();
        }
        assertThat(Files.readString(log)).doesNotContain("Exception");
        return Files.readString(log);
    }

    @Override
    public void close() {
        server.destroy();
    }
}
