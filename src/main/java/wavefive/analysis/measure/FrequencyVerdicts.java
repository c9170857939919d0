package wavefive.analysis.measure;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.judge.Judge;
import wavefive.analysis.result.Measured;
import wavefive.io.Text;

/** The verdict on a response at one frequency. */
final class FrequencyVerdicts {
    static final String PHASE = "phase";
    static final String POWER = "power";

    /** With fewer, the noise is known too roughly. */
    static final int LEAST_EPOCHS = 8;

    static final String RULE =
            " Present: p ≤ 0.01, for each test by itself. Anything else is inconclusive, since no norm is known by which to rule a response out.";

    private static final String NOT_FOUND = "No response was found, and no norm is known by which to rule one out.";

    private FrequencyVerdicts() {}

    /** @param obstacle why no p could be trusted */
    static Measured.SteadyState of(
            String condition,
            double hertz,
            double p,
            String test,
            double microvolts,
            double noise,
            @Nullable String obstacle) {
        boolean present = obstacle == null && p <= Judge.ALPHA;
        return new Measured.SteadyState(
                condition,
                hertz,
                present ? "present" : "inconclusive",
                p,
                test,
                microvolts,
                noise,
                present ? null : Objects.requireNonNullElse(obstacle, NOT_FOUND));
    }

    /** Why a test of phase cannot be trusted, if it cannot. */
    static @Nullable String obstacle(
            SweepSet set, int epochs, double hertz, double seconds, boolean signed, AnalysisSettings settings) {
        if (epochs < LEAST_EPOCHS) {
            return "There are too few sweeps to test. Record for longer.";
        }
        return SweepSet.humNear(hertz, 2 / seconds, settings).anyMatch(hum -> set.keepsStepWith(hum, signed))
                ? "The sweeps keep step with the mains, so a response here cannot be told from hum. Change their interval, or add jitter."
                : null;
    }

    static String sentence(Measured.SteadyState state) {
        return Text.format(
                "%s at %s Hz: %s, %s µV in %s µV of noise (%s%s).%s",
                state.condition(),
                Text.significant(state.frequencyHz(), 5),
                state.verdict(),
                Text.significant(state.amplitudeMicrovolts(), 2),
                Text.significant(state.noiseMicrovolts(), 2),
                state.p() < 0.0001 ? "p < 0.0001" : Text.format("p = %.4f", state.p()),
                state.test().equals(POWER) ? ", by power" : "",
                state.reason() == null || state.reason().equals(NOT_FOUND) ? "" : " " + state.reason());
    }

    static String leakWarning(String condition, String because) {
        return "What follows \"" + condition + "\" in the EEG may be a stimulus artefact: " + because
                + ". A control run with the sound tube clamped would tell.";
    }
}
