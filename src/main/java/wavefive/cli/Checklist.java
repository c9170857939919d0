package wavefive.cli;

import java.util.ArrayList;
import java.util.List;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Schedule;
import wavefive.session.safety.Preflight;
import wavefive.ui.Operator.Check;
import wavefive.ui.Operator.Grade;

/** The part of the pre-flight list that needs no device. */
final class Checklist {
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

    private static Grade gradeOf(Preflight.Status status) {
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
