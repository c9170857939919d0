package wavefive.session.run;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.play.Cue;
import wavefive.sound.Levels;
import wavefive.sound.Loudness;

/** Measures what the device is playing. */
final class OutputMeters {
    private record Begun(Step.Trial trial, Cue cue) {}

    private final Schedule schedule;
    /** The writer is ahead of the device, so the trial that is heard may not be the latest. */
    private final Deque<Begun> unheard = new ArrayDeque<>();

    OutputMeters(Schedule schedule) {
        this.schedule = schedule;
    }

    void begin(Step.Trial trial, Cue cue) {
        unheard.add(new Begun(trial, cue));
    }

    RunStatus read(long playedFrames, double dosePercent) {
        unheard.removeIf(
                begun -> begun.cue.wasCut() || begun.cue.startFrame() + begun.cue.trialFrames() < playedFrames);
        return new RunStatus(unheard.isEmpty() ? null : sounding(unheard.getFirst(), playedFrames), dosePercent);
    }

    private RunStatus.@Nullable Sounding sounding(Begun begun, long playedFrames) {
        long to = playedFrames - begun.cue.startFrame();
        if (to <= 0) {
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
