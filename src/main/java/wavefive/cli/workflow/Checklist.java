package wavefive.cli.workflow;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import wavefive.analysis.further.Further;
import wavefive.io.Text;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.schedule.Schedule;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.session.live.Looks;
import wavefive.session.safety.Preflight;
import wavefive.ui.Operator.Check;
import wavefive.ui.Operator.Grade;

/** The part of the pre-flight list that needs no device. */
public final class Checklist {
    private Checklist() {}

    static List<Check> of(Schedule schedule, Preflight preflight, List<String> notes) {
        List<Check> checks = new ArrayList<>();
        checks.add(new Check(
                Grade.OK,
                "Plan",
                Text.count(schedule.trials().size(), "trial") + " and "
                        + Text.count(schedule.questionCount(), "question") + " in "
                        + Text.duration(schedule.seconds()) + ", plus the time to read and answer."));
        notes.forEach(note -> checks.add(new Check(Grade.NOTE, "Sounds", note)));
        checks.addAll(of(preflight.items()));
        return checks;
    }

    static List<Check> of(List<Preflight.Item> items) {
        return items.stream()
                .map(item -> new Check(gradeOf(item.status()), item.title(), item.text()))
                .toList();
    }

    /** What a stopping rule will do on this rig. Empty without one. */
    public static Optional<Check> stopping(Paradigm paradigm, Schedule schedule, RigProfile rig) {
        Collection<Looks> looks = Looks.of(paradigm, schedule).values();
        if (looks.isEmpty()) {
            return Optional.empty();
        }
        if (!rig.simulated() && rig.eeg().stream() == null) {
            return Optional.of(
                    new Check(
                            Grade.NOTE,
                            "Stopping",
                            "This rig has no live EEG, so the maximum will be played. Set eeg.stream in its profile to finish early."));
        }
        String plans = looks.stream()
                .collect(Collectors.groupingBy(
                        Looks::afterTrials,
                        LinkedHashMap::new,
                        Collectors.mapping(Looks::condition, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(alike -> alike.getValue() + " after "
                        + alike.getKey().stream().map(String::valueOf).collect(Collectors.joining(", ")) + " trials")
                .collect(Collectors.joining("; "));
        return Optional.of(new Check(Grade.OK, "Stopping", "The plan is the maximum. Looks at " + plans + "."));
    }

    /** Empty unless a further analysis needs a cap that the rig may lack. */
    public static Optional<Check> cap(Paradigm paradigm, RigProfile rig) {
        String titles = paradigm.analysis().further().stream()
                .filter(Further::needsCap)
                .map(analysis -> '"' + analysis.title() + '"')
                .distinct()
                .collect(Collectors.joining(" and "));
        if (titles.isEmpty()
                || (rig.output() instanceof Output.Virtual booth
                        && !booth.amplifier().scalpChannels().isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(new Check(
                Grade.NOTE,
                "Cap",
                "For " + titles + ", record a cap of four or more scalp channels. The ABR does not need it."
                        + (rig.simulated() ? " This rig has none, and virtual-32 has one." : "")));
    }

    public static Grade gradeOf(Preflight.Status status) {
        return switch (status) {
            case PASS -> Grade.OK;
            case WARNING -> Grade.NOTE;
            case FAIL -> Grade.FAILED;
        };
    }

    static boolean passes(List<Check> checks) {
        return checks.stream().noneMatch(check -> check.grade() == Grade.FAILED);
    }
}
