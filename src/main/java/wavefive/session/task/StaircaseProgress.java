package wavefive.session.task;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Threshold;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Adaptation;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.schedule.Rule;
import wavefive.paradigm.schedule.Schedule;
import wavefive.session.journal.Event;
import wavefive.session.journal.SessionState;

/** One staircase, with the answers that the journal has for it. */
public record StaircaseProgress(Adaptation.Staircase plan, List<Turn> turns, Rule.Course course) {
    /** A listener who says yes to more of the silent trials is guessing. */
    private static final double MOST_FALSE_ALARMS = 1.0 / 3;

    /** @param levelDb null for a catch trial */
    public record Turn(@Nullable Double levelDb, Event.Answered answer) {}

    public static StaircaseProgress of(Adaptation.Staircase plan, SessionState state) {
        Map<Integer, Event.Answered> answers = new HashMap<>();
        state.events(Event.Answered.class).forEach(answer -> answers.put(answer.step(), answer));
        List<Adaptation.Round> answered = plan.rounds().stream()
                .filter(round -> answers.containsKey(round.askStep()))
                .toList();
        Function<Adaptation.Round, Event.Answered> answerTo =
                round -> Objects.requireNonNull(answers.get(round.askStep()));
        Rule.Course course = plan.rule()
                .follow(
                        answered.stream()
                                .filter(round -> round.signalTrial() != null)
                                .map(round -> Boolean.TRUE.equals(
                                        answerTo.apply(round).correct()))
                                .toList(),
                        plan.startDb(),
                        plan.lowestDb(),
                        plan.highestDb());
        Iterator<Double> levels = course.levelsDb().iterator();
        return new StaircaseProgress(
                plan,
                answered.stream()
                        .map(round -> new Turn(
                                round.signalTrial() != null && levels.hasNext() ? levels.next() : null,
                                answerTo.apply(round)))
                        .toList(),
                course);
    }

    /** Those that have begun. */
    public static List<StaircaseProgress> allOf(Schedule schedule, SessionState state) {
        return schedule.adaptation().staircases().stream()
                .map(plan -> of(plan, state))
                .filter(track -> !track.turns.isEmpty())
                .toList();
    }

    public boolean isFinished() {
        return course.end() != Rule.End.NOT_YET;
    }

    public Threshold threshold() {
        boolean atLowest = course.end() == Rule.End.AT_LOWEST;
        boolean everRight =
                turns.stream().anyMatch(turn -> turn.levelDb != null && Boolean.TRUE.equals(turn.answer.correct()));
        List<Turn> catches = turns.stream().filter(turn -> turn.levelDb == null).toList();
        long alarms = catches.stream()
                .filter(turn -> Boolean.FALSE.equals(turn.answer.correct()))
                .count();
        String remark = (isFinished()
                        ? course.end() == Rule.End.AT_HIGHEST && everRight
                                ? "Some answers were right, but the track kept reaching its highest level."
                                : ""
                        : "The track did not come to its end.")
                + (alarms == 0
                        ? ""
                        : " The listener said yes to " + alarms + " of " + Text.count(catches.size(), "silent trial")
                                + (alarms > MOST_FALSE_ALARMS * catches.size() ? ", so it may be too low." : "."));
        return new Threshold(
                plan.name(),
                plan.rule().id(),
                plan.ear(),
                plan.frequencyHz(),
                plan.unit(),
                atLowest ? Double.valueOf(plan.lowestDb()) : course.thresholdDb(),
                atLowest,
                course.lowDb(),
                course.highDb(),
                course.end() == Rule.End.AT_HIGHEST ? Double.valueOf(plan.highestDb()) : null,
                plan.unit().equals(LevelKind.HL.unit()) ? Double.valueOf(0) : null,
                remark.isBlank() ? null : remark.strip());
    }
}
