package wavefive.cli.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.cli.common.ExitStatus;
import wavefive.cli.common.Home;
import wavefive.paradigm.Paradigm;
import wavefive.ui.Terminal;
import wavefive.ui.TerminalOperator;
import wavefive.ui.window.Console;
import wavefive.ui.window.Setup;

/** Joins the console to the workflow. */
public record Windows(Console console) implements Setup {
    /** @param first the job to begin with, or null to let the operator choose */
    public static int serve(Terminal terminal, @Nullable ToIntFunction<Running> first) {
        var windows = new Windows(Console.open(new TerminalOperator(terminal)));
        return windows.console.serve(
                windows, first == null ? null : () -> windows.attempt(first), ExitStatus.INTERRUPTED);
    }

    @Override
    public List<Path> paradigms() {
        return offered("paradigms");
    }

    @Override
    public List<Path> rigs() {
        return offered("hardware");
    }

    @Override
    public Path results() {
        return Running.RESULTS;
    }

    @Override
    public Map<String, String> parametersOf(Path paradigm) {
        Map<String, String> values = new LinkedHashMap<>();
        Paradigm.read(paradigm, Map.of())
                .parameters()
                .forEach((name, value) -> values.put(name, value.isTextual() ? value.asText() : value.toString()));
        return values;
    }

    @Override
    public int begin(Choice choice) {
        var request =
                new Experiment.Request(choice.paradigm(), choice.rig(), choice.parameters(), choice.stimuli(), null);
        return attempt(running -> running.begin(request, choice.subject(), null, List.of()));
    }

    @Override
    public int resume(Path session, @Nullable Path rig) {
        return attempt(running -> running.resume(session, rig, List.of(), true));
    }

    private int attempt(ToIntFunction<Running> job) {
        try {
            return job.applyAsInt(new Running(console));
        } catch (RuntimeException | Error e) {
            List<String> lines = new ArrayList<>();
            int status = ExitStatus.ofFailure(lines::add, e);
            console.alert(String.join(" ", lines));
            return status;
        }
    }

    private static List<Path> offered(String kind) {
        try (Stream<Path> files = Files.list(Home.folder().resolve(kind))) {
            return files.filter(file -> file.toString().endsWith(".json")
                            && !file.toString().endsWith(".schema.json"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            // The operator can still browse for a file.
            return List.of();
        }
    }
}
