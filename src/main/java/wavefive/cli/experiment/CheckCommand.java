package wavefive.cli.experiment;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import wavefive.cli.common.BaseCommand;
import wavefive.cli.common.ExitStatus;
import wavefive.cli.workflow.Experiment;
import wavefive.cli.workflow.PreflightList;
import wavefive.io.Text;
import wavefive.paradigm.ImplausibleValues;
import wavefive.paradigm.MainsLock;
import wavefive.paradigm.plan.Randomisation;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Schedule;
import wavefive.session.safety.Ceiling;
import wavefive.session.safety.Preflight;

@Command(
        name = "check",
        description = "Validates a paradigm, and shows its duration, trials, levels and noise dose.",
        footer = "  wavefive check paradigms/demo.json --rig hardware/virtual.json")
public final class CheckCommand extends BaseCommand {
    @Mixin
    private ParadigmOptions options;

    @Option(
            names = "--subject",
            paramLabel = "CODE",
            description = "Whose counterbalanced order to show. Default: subject 1's.")
    private String subject = Randomisation.FIRST_SUBJECT;

    @Override
    public Integer call() {
        Experiment experiment =
                Experiment.prepare(options.request(), subject, terminal().progress());
        Schedule schedule = experiment.schedule();
        PrintWriter out = terminal().out();
        out.println(experiment.paradigm().name() + " on " + experiment.rig().name());
        out.println(Text.count(schedule.trials().size(), "trial") + " and "
                + Text.count(schedule.questionCount(), "question") + " take " + Text.duration(schedule.seconds())
                + ", plus the time to read and answer.");
        out.println();
        printConditions(schedule, out);
        if (experiment.paradigm().isCounterbalanced()) {
            out.println(
                    "Note: The order is counterbalanced, so each subject's code needs a number. Conditions are listed as subject "
                            + subject + " first meets them; --subject shows another's.");
        }
        PreflightList.stopping(experiment.paradigm(), schedule, experiment.rig())
                .ifPresent(check -> out.println("Note: " + check.text()));
        PreflightList.cap(experiment.paradigm(), experiment.rig())
                .ifPresent(check -> out.println("Note: " + check.text()));
        experiment.stimuli().notes().forEach(note -> out.println("Note: " + note));
        ImplausibleValues.of(experiment.paradigm(), schedule).forEach(remark -> out.println("Warning: " + remark));
        List<Integer> mainsHz =
                options.namesRig() ? List.of(experiment.rig().eeg().mainsHz()) : MainsLock.ANY_MAINS_HZ;
        MainsLock.warnings(experiment.paradigm(), mainsHz).forEach(warning -> out.println("Warning: " + warning));
        out.println();
        Preflight preflight = Preflight.ofPlan(schedule, experiment.rig())
                .withResolution(schedule, experiment.stimuli()::locate, experiment.rig());
        for (Preflight.Item item : preflight.items()) {
            // The refusal below gives the reasons.
            String text = item.status() == Preflight.Status.FAILED ? "see below" : item.text();
            out.println(Text.format("%-6s  %s: %s", item.status(), item.title(), text));
        }
        out.flush();
        preflight.requirePassed();
        return ExitStatus.DONE;
    }

    private static void printConditions(Schedule schedule, PrintWriter out) {
        Set<Integer> tracked = schedule.adaptation().staircases().stream()
                .flatMap(track -> track.rounds().stream())
                .flatMap(round -> round.trials().stream())
                .collect(Collectors.toSet());
        Map<String, List<Clip>> played = schedule.trials().stream()
                .collect(Collectors.groupingBy(
                        trial -> trial.condition()
                                + (tracked.contains(trial.number())
                                        ? " (track)"
                                        : trial.practice() ? " (practice)" : ""),
                        LinkedHashMap::new,
                        Collectors.mapping(schedule::clipOf, Collectors.toList())));
        int width = Math.max(
                9, played.keySet().stream().mapToInt(String::length).max().orElse(0));
        String row = "%-" + width + "s  %6s  %12s  %11s  %11s  %s";
        out.println(Text.format(row, "Condition", "Trials", "Sound", "RMS dB SPL", "Peak dB SPL", "Level"));
        played.forEach((condition, clips) -> out.println(Text.format(
                row,
                condition,
                clips.size(),
                Text.duration((double) clips.stream().mapToLong(Clip::frames).sum() / schedule.rateHz()),
                highest(Ceiling.RMS, clips),
                highest(Ceiling.PEAK, clips),
                clips.stream().map(Clip::levelInWords).distinct().collect(Collectors.joining(", ")))));
    }

    private static String highest(Ceiling measure, List<Clip> clips) {
        return Text.format(
                "%.1f", clips.stream().mapToDouble(measure::dbSpl).max().orElseThrow());
    }
}
