package wavefive.report.facts;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.session.task.TargetScore;

/** One condition's target detection, as {@code summary.json} has it. */
public record Detection(
        String condition,
        @Nullable Double dPrime,
        int targets,
        int hits,
        int distractors,
        int falseAlarms,
        int unprompted,
        @Nullable Double medianHitSeconds) {

    /** The same in words. */
    public record Row(
            String condition, String dPrime, String hits, String falseAlarms, int unprompted, String median) {}

    public static List<Detection> allOf(RunFacts.@Nullable Session session) {
        return session == null
                ? List.of()
                : session.targets().stream().map(Detection::of).toList();
    }

    private static Detection of(TargetScore score) {
        return new Detection(
                score.condition(),
                score.dPrime().isPresent() ? score.dPrime().getAsDouble() : null,
                score.targets(),
                score.hits(),
                score.distractors(),
                score.falseAlarms(),
                score.unprompted(),
                RunDescription.median(score.hitSeconds()));
    }

    public Row row() {
        return new Row(
                condition,
                FigureText.figure(dPrime, 2, ""),
                FigureText.outOf(hits, targets),
                distractors == 0 ? FigureText.NO_FIGURE : FigureText.outOf(falseAlarms, distractors),
                unprompted,
                FigureText.figure(medianHitSeconds, 2, " s"));
    }
}
