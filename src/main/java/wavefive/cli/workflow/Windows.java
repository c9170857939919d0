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
import wavefive.rig.bench.Dialogue;
import wavefive.rig.bench.Inventory;
import wavefive.rig.bench.RigFile;
import wavefive.rig.profile.RigProfile;
import wavefive.session.review.BugReport;
import wavefive.sound.Ear;
import wavefive.ui.Terminal;
import wavefive.ui.TerminalOperator;
import wavefive.ui.window.Console;
import wavefive.ui.window.Setup;
import wavefive.ui.window.booth.BoothSetup;

/** Joins the console to the workflow. */
public record Windows(Console console) implements Setup, BoothSetup {
    /** @param first the job to begin with, or null to let the operator choose */
    public static int serve(Terminal terminal, @Nullable ToIntFunction<Running> first) {
        var windows = new Windows(Console.open(new TerminalOperator(terminal)));
        return windows.console.serve(
                windows, windows, first == null ? null : () -> windows.attempt(first), ExitStatus.INTERRUPTED);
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
    public Remembered remembered() {
        return LastChoices.in(Running.RESULTS);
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
        return EarlierSessions.in(Running.RESULTS);
    }

    @Override
    public void saveBugReport(Path zip, @Nullable Path session, @Nullable Path rig) {
        BugReport.write(zip, Inventory.lines(), session, rig);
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
    public void calibrate(Path rig, boolean atEachFrequency, Dialogue person) {
        new RigSteps(rig, person).calibrate(atEachFrequency);
    }

    @Override
    public boolean checkOut(Path rig, Dialogue person) {
        return new RigSteps(rig, person).checkOut(null);
    }

    @Override
    public boolean checkTiming(Path rig, Map<Ear, String> inputs, Dialogue person) {
        return new RigSteps(rig, person).checkTiming(inputs, null);
    }

    @Override
    public int controlRun(Path rig, String levelDb) {
        return attempt(running -> ControlRun.of(rig, levelDb.isEmpty() ? null : levelDb, List.of(), console));
    }

    @Override
    public int begin(Setup.Choice choice) {
        LastChoices.keep(Running.RESULTS, choice);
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
