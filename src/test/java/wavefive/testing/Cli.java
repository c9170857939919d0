package wavefive.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import wavefive.cli.Main;
import wavefive.ui.Terminal;

/** One command as a user would give it, run in this JVM, and what came of it. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... args) {
        var out = new StringWriter();
        var err = new StringWriter();
        var terminal = new Terminal(
                new BufferedReader(new StringReader("")), new PrintWriter(out), new PrintWriter(err), false);
        int status = Main.run(terminal, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    public static Cli succeeds(Object... args) {
        Cli result = run(args);
        assertThat(result.status).as(result.err).isZero();
        return result;
    }

    /** The message with which the command refuses bad input. */
    public static String refusal(Object... args) {
        Cli result = run(args);
        assertThat(result.status).as(result.err).isEqualTo(2);
        assertThat(result.err).doesNotContain("Exception", "\tat ");
        return result.err;
    }

    public static JsonNode summary(Path folder) {
        try {
            return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static JsonNode response(Path folder, String condition, String regressor) {
        return summary(folder)
                .get("responses")
                .valueStream()
                .filter(r -> r.get("condition").asText().equals(condition)
                        && r.get("regressor").asText().equals(regressor))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No response to " + condition + " by " + regressor));
    }
}
