package wavefive.session.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.journal.History;
import wavefive.session.play.Cue;
import wavefive.sound.Levels;
import wavefive.sound.Loudness;

/** Keeps the figures of a {@link RunStatus} at a cost that does not grow with the session. */
final class Gauges {
    private record Begun(Step.Trial trial, Cue cue) {}

    private final Schedule schedule;
    private final int trialsPlanned;
    /** The writer is ahead of the device, so the trial that is heard may not be the latest. */
    private final Deque<Begun> unheard = new ArrayDeque<>();

    private int correct;
    private int scored;

    Gauges(Schedule schedule, History history) {
        this.schedule = schedule;
        this.trialsPlanned = schedule.trials().size();
        List<Event.Answered> answers = history.events(Event.Answered.class);
        answers.forEach(this::score);
    }

    void begin(Step.Trial trial, Cue cue) {
        unheard.add(new Begun(trial, cue));
    }

    void score(Event.Answered answer) {
        scored += answer.correct() == null ? 0 : 1;
        correct += Boolean.TRUE.equals(answer.correct()) ? 1 : 0;
    }

    RunStatus read(long playedFrames, int trialsCompleted, long framesToBegin, double dosePercent) {
        unheard.removeIf(begun -> begun.cue.wasCut() || begun.cue.endFrame() <= playedFrames);
        long framesLeft =
                framesToBegin + (unheard.isEmpty() ? 0 : unheard.getLast().cue.endFrame() - playedFrames);
        return new RunStatus(
                trialsCompleted,
                trialsPlanned,
                (double) framesLeft / schedule.rateHz(),
                unheard.isEmpty() ? null : sounding(unheard.getFirst(), playedFrames),
                correct,
                scored,
                dosePercent);
    }

    private RunStatus.@Nullable Sounding sounding(Begun begun, long playedFrames) {
        long to = playedFrames - begun.cue.startFrame();
        if (to <= 0 || to > begun.cue.trialFrames()) {
            return null;
        }
        long from = Math.max(0, to - (long) schedule.rateHz() * Loudness.WINDOW_MILLIS / 1000);
        double levelDb = schedule.clipOf(begun.trial).levelDb();
        return new RunStatus.Sounding(
                begun.trial.number(),
                begun.trial.condition(),
                dbSpl(begun.cue.leftRms(from, to), levelDb),
                dbSpl(begun.cue.rightRms(from, to), levelDb),
                begun.cue.lastCode(from, to));
    }

    private static double dbSpl(double storedRms, double levelDb) {
        return Math.max(0, levelDb + Signals.decibels(storedRms / Levels.REFERENCE_RMS));
    }
}
