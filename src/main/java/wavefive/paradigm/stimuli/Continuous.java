package wavefive.paradigm.stimuli;

import wavefive.paradigm.schedule.LevelKind;

/** A stimulus whose level is an RMS. */
public sealed interface Continuous extends Stimulus permits Tone, Noise {
    String FADE_HELP = "The raised-cosine fade at each end, within the trial.";

    double levelDbSpl();

    @Override
    default double levelDb() {
        return levelDbSpl();
    }

    @Override
    default LevelKind levelKind() {
        return LevelKind.SPL;
    }

    @Override
    default boolean hasPulses() {
        return false;
    }

    static void requireRoomForFades(double seconds, double fadeSeconds) {
        if (2 * fadeSeconds > seconds) {
            throw new IllegalArgumentException("\"fadeSeconds\" may be at most half of \"seconds\".");
        }
    }
}
