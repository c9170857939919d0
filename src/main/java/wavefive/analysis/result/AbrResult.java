package wavefive.analysis.result;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;

/**
 * All that an analysis found.
 *
 * @param responses by condition in order of first playing, then the pooled conditions
 * @param channels those that were averaged
 * @param warnings whole sentences for the user
 * @param interference the steady lines that were found and removed, by frequency
 * @param notes what the analysis found out or assumed, in whole sentences
 * @param ofSweeps whether sweeps without a sound were analysed, each of which then counts as a trial
 * @param measured the averages of another measure than the ABR, or the ABR's by polarity and its differences
 */
public record AbrResult(
        AnalysisSettings settings,
        List<Response> responses,
        List<Comparison> comparisons,
        Trials trials,
        Markers markers,
        Drift drift,
        List<String> channels,
        List<String> warnings,
        List<Interference> interference,
        List<String> notes,
        boolean ofSweeps,
        Measured measured) {

    public AbrResult(
            AnalysisSettings settings,
            List<Response> responses,
            List<Comparison> comparisons,
            Trials trials,
            Markers markers,
            Drift drift,
            List<String> channels,
            List<String> warnings) {
        this(
                settings,
                responses,
                comparisons,
                trials,
                markers,
                drift,
                channels,
                warnings,
                List.of(),
                List.of(),
                false,
                Measured.NONE);
    }

    /**
     * @param microvolts its amplitude
     * @param share of the trials that showed it; 0 if only an average did
     */
    public record Interference(double hertz, double microvolts, double share) {
        /** Such as "1000 Hz (0.8 µV)". */
        public String label() {
            return Text.format("%.0f Hz (%s µV)", hertz, Text.significant(microvolts, 2));
        }
    }

    /**
     * @param practice those played for practice, which are neither used nor excluded
     * @param excluded presentations that were played but could not be used
     */
    public record Trials(int planned, int used, int practice, List<Exclusion> excluded) {}

    public record Exclusion(int trial, String reason) {}

    /** Found are all markers of a kind in the recordings, so spurious ones count too. */
    public record Markers(Count onset, Count identity, Count drift) {}

    public record Count(int expected, int found) {}

    /** @param ppm positive when the EEG clock runs fast; null if it could not be measured */
    public record Drift(@Nullable Double ppm, List<TrialDrift> perTrial) {}

    /** One trial's own measure, which is no finer than one EEG sample in the trial's length. */
    public record TrialDrift(int trial, double ppm) {}

    /**
     * @param r the correlation of the two responses from 0 to 15 ms
     * @param splitHalfR what noise alone leaves of a perfect match: the correlation of two halves that each hold half
     *     of both conditions
     */
    public record Comparison(String first, String second, RegressorKind regressor, double r, double splitHalfR) {
        /** Below it, two halves of the same data hardly resemble each other. */
        private static final double LEAST_CEILING = 0.3;

        /** The correlation over its ceiling (Shan, Cappelloni and Maddox 2024); null if the ceiling is too low to divide by. */
        public @Nullable Double noiseAdjustedR() {
            return isNoisy() ? null : r / splitHalfR;
        }

        public boolean isNoisy() {
            return !(splitHalfR >= LEAST_CEILING);
        }
    }

    public Optional<Response> response(String condition, RegressorKind regressor) {
        return responses.stream()
                .filter(response -> response.condition().equals(condition) && response.regressor() == regressor)
                .findFirst();
    }
}
