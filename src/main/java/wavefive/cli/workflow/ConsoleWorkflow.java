package wavefive.cli.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.cli.common.ExitStatus;
import wavefive.cli.common.Home;
import wavefive.paradigm.Paradigm;
import wavefive.rig.bench.DeviceInventory;
import wavefive.rig.bench.RigFile;
import wavefive.rig.bench.RigPrompts;
import wavefive.rig.profile.RigProfile;
import wavefive.session.review.BugReport;
import wavefive.sound.Ear;
import wavefive.ui.Terminal;
import wavefive.ui.TerminalOperator;
import wavefive.ui.window.Console;
import wavefive.ui.window.Setup;
import wavefive.ui.window.booth.BoothSetup;

/** Joins the console to the workflow. */
public record ConsoleWorkflow(Console console) implements Setup, BoothSetup {
    /** @param first the job to begin with, or null to let the operator choose */
    public static int serve(Terminal terminal, @Nullable ToIntFunction<RunWorkflow> first) {
        var consoleWorkflow = new ConsoleWorkflow(Console.open(new TerminalOperator(terminal)));
        return consoleWorkflow.console.serve(
                consoleWorkflow,
                consoleWorkflow,
                first == null ? null : () -> consoleWorkflow.attempt(first),
                ExitStatus.INTERRUPTED);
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
        return RunWorkflow.RESULTS;
    }

    @Override
    public Remembered remembered() {
        return LastChoices.in(RunWorkflow.RESULTS);
    }

    @Override
    public Described describe(Path file) {
        Paradigm paradigm = Paradigm.read(file, Map.of());
        Map<String, String> values = new LinkedHashMap<>();
        paradigm.parameters()
                .forEach((name, value) -> values.put(name, value.isTextual() ? value.asText() : value.toString()));
        return new Described(paradigm.name(), Objects.requireNonNullElse(paradigm.description(), ""), values);
    }

    @Override
    public List<Earlier> earlierSessions() {
        return EarlierSessions.in(RunWorkflow.RESULTS);
    }

    @Override
    public void saveBugReport(Path zip, @Nullable Path session, @Nullable Path rig) {
        BugReport.write(zip, DeviceInventory.lines(), session, rig);
    }

    @Override
    public Path save(@Nullable Path old, RigProfile rig) {
        if (old == null) {
            return RigFile.create(Home.folder().resolve("hardware"), rig);
        }
        RigFile.update(old, rig);
        return old;
    }

    @Override
    public void calibrate(Path rig, boolean atEachFrequency, RigPrompts person) {
        new RigSteps(rig, person).calibrate(atEachFrequency);
    }

    @Override
    public boolean checkOut(Path rig, RigPrompts person) {
        return new RigSteps(rig, person).checkOut(null);
    }

    @Override
    public boolean checkTiming(Path rig, Map<Ear, String> inputs, RigPrompts person) {
        return new RigSteps(rig, person).checkTiming(inputs, null);
    }

    @Override
    public int controlRun(Path rig, String levelDb) {
        return attempt(runWorkflow -> ControlRun.of(rig, levelDb.isEmpty() ? null : levelDb, List.of(), console));
    }

    @Override
    public int begin(Setup.Choice choice) {
        LastChoices.keep(RunWorkflow.RESULTS, choice);
        var request =
                new Experiment.Request(choice.paradigm(), choice.rig(), choice.parameters(), choice.stimuli(), null);
        return attempt(runWorkflow -> runWorkflow.begin(request, choice.subject(), null, List.of()));
    }

    @Override
    public int resume(Path session, @Nullable Path rig) {
        return attempt(runWorkflow -> runWorkflow.resume(session, rig, List.of(), true));
    }

    private int attempt(ToIntFunction<RunWorkflow> job) {
        try {
            return job.applyAsInt(new RunWorkflow(console));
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
