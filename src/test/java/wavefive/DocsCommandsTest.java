package wavefive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import wavefive.testing.Cli;

/** Holds each command line of the manual against the help of the command that it names. */
class DocsCommandsTest {
    private static final Pattern COMMAND = Pattern.compile("(?:\\./|`)wavefive ((?:rig )?[a-z]+)([^`#\\n]*)");
    private static final Pattern OPTION = Pattern.compile("--[a-z][a-z0-9-]*");

    @Test
    void everyCommandAndOptionExists() throws IOException {
        var manual = new StringBuilder(Files.readString(Path.of("README.md")));
        try (Stream<Path> files = Files.list(Path.of("docs"))) {
            for (Path page : files.filter(Files::isRegularFile).toList()) {
                manual.append(Files.readString(page));
            }
        }
        assertThat(manual).containsPattern(COMMAND);
        assertThat(unknown(manual)).isEmpty();
    }

    @Test
    void aMissingCommandOrOptionWouldBeCaught() {
        assertThat(unknown("./wavefive rig tune\n./wavefive group results --out study --in x --exclud y"))
                .containsExactly("rig tune", "group --in", "group --exclud");
    }

    private static List<String> unknown(CharSequence text) {
        List<String> unknown = new ArrayList<>();
        for (MatchResult line : COMMAND.matcher(text).results().toList()) {
            String command = line.group(1);
            String help = Cli.run((Object[]) (command + " --help").split(" ")).out();
            if (!help.contains("Usage: wavefive " + command + " ")) {
                unknown.add(command);
            }
            List<String> known = options(help.replace("[no-]", ""));
            options(line.group(2)).stream()
                    .filter(option -> !known.contains(option))
                    .forEach(option -> unknown.add(command + " " + option));
        }
        return unknown;
    }

    private static List<String> options(String text) {
        return OPTION.matcher(text).results().map(MatchResult::group).toList();
    }
}
