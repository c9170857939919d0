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
import wavefive.session.live.InterimLooks;
import wavefive.session.safety.Preflight;
import wavefive.session.safety.Preflight.Status;

/** The part of the pre-flight list that needs no device. */
public final class PreflightList {
    private PreflightList() {}

    static List<Preflight.Item> of(Schedule schedule, Preflight preflight, List<String> notes) {
        List<Preflight.Item> checks = new ArrayList<>();
        checks.add(new Preflight.Item(
                Status.OK,
                "Plan",
                Text.count(schedule.trials().size(), "trial") + " and "
                        + Text.count(schedule.questionCount(), "question") + " in "
                        + Text.duration(schedule.seconds()) + ", plus the time to read and answer."));
        notes.forEach(note -> checks.add(new Preflight.Item(Status.NOTE, "Sounds", note)));
        checks.addAll(preflight.items());
        return checks;
    }

    /** What a stopping rule will do on this rig. Empty without one. */
    public static Optional<Preflight.Item> stopping(Paradigm paradigm, Schedule schedule, RigProfile rig) {
        Collection<InterimLooks> looks = InterimLooks.of(paradigm, schedule).values();
        if (looks.isEmpty()) {
            return Optional.empty();
        }
        if (!rig.simulated() && rig.eeg().stream() == null) {
            return Optional.of(
                    new Preflight.Item(
                            Status.NOTE,
                            "Stopping",
                            "This rig has no live EEG, so the maximum will be played. Set eeg.stream in its profile to finish early."));
        }
        String plans = looks.stream()
                .collect(Collectors.groupingBy(
                        InterimLooks::afterTrials,
                        LinkedHashMap::new,
                        Collectors.mapping(InterimLooks::condition, Collectors.joining(", "))))
                .entrySet()
                .stream()
                .map(alike -> alike.getValue() + " after "
                        + alike.getKey().stream().map(String::valueOf).collect(Collectors.joining(", ")) + " trials")
                .collect(Collectors.joining("; "));
        return Optional.of(
                new Preflight.Item(Status.OK, "Stopping", "The plan is the maximum. Looks at " + plans + "."));
    }

    /** Empty unless a further analysis needs a cap that the rig may lack. */
    public static Optional<Preflight.Item> cap(Paradigm paradigm, RigProfile rig) {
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
        return Optional.of(new Preflight.Item(
                Status.NOTE,
                "Cap",
                "For " + titles + ", record a cap of four or more scalp channels. The ABR does not need it."
                        + (rig.simulated() ? " This rig has none, and virtual-32 has one." : "")));
    }

    static boolean passes(List<Preflight.Item> checks) {
        return checks.stream().noneMatch(check -> check.status() == Status.FAILED);
    }
}
