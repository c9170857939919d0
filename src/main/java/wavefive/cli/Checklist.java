package wavefive.cli;

import java.util.ArrayList;
import java.util.List;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Schedule;
import wavefive.rig.profile.RigProfile;
import wavefive.session.run.Gains;
import wavefive.ui.Operator.Check;
import wavefive.ui.Operator.Grade;

/** The part of the pre-flight list that needs no device. */
final class Checklist {
    private Checklist() {}

    static List<Check> of(Schedule schedule, RigProfile rig, List<String> notes) {
        List<Check> checks = new ArrayList<>();
        checks.add(new Check(
                Grade.OK,
                "Plan",
                Text.count(schedule.trials().size(), "trial") + " and "
                        + Text.count(schedule.questionCount(), "question") + " in "
                        + Text.duration(schedule.seconds()) + ", plus the time to read and answer."));
        notes.forEach(note -> checks.add(new Check(Grade.NOTE, "Sounds", note)));
        try {
            Gains.requireHeadroom(schedule, rig);
            checks.add(new Check(Grade.OK, "Levels", "No sound would clip."));
        } catch (InputException e) {
            checks.add(new Check(Grade.FAILED, "Levels", String.valueOf(e.getMessage())));
        }
        return checks;
    }

    static boolean passes(List<Check> checks) {
        return checks.stream().noneMatch(check -> check.grade() == Grade.FAILED);
    }
}
