package wavefive.analysis.result;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.section.Section;

/**
 * What a measure adds to a result, beyond the judged brainstem responses.
 *
 * @param steadyStates the tests at single frequencies, of an ASSR or an FFR
 * @param sections the plots and tables of the report
 * @param thresholds of the ABR's level series
 */
public record Measured(
        List<Average> averages, List<SteadyState> steadyStates, List<Section> sections, List<Threshold> thresholds) {
    public static final Measured NONE = new Measured(List.of(), List.of(), List.of());

    public Measured(List<Average> averages, List<SteadyState> steadyStates, List<Section> sections) {
        this(averages, steadyStates, sections, List.of());
    }

    /**
     * The mean of a condition's sweeps, or a sum or difference of such means. Nobody writes to the arrays.
     *
     * @param derived whether it is a difference, or one polarity
     * @param sweeps those that went into it
     * @param rejected those that were too large, flat, or cut short
     * @param channels each by itself; empty but for an ERP
     */
    public record Average(
            String condition,
            boolean derived,
            int sweeps,
            int rejected,
            double firstMs,
            double stepMs,
            double[] microvolts,
            Map<String, double[]> channels,
            List<Value> values) {
        public double[] lagsMs() {
            // To a nanosecond, so that files show no rounding error.
            return IntStream.range(0, microvolts.length)
                    .mapToDouble(i -> Math.rint(1e6 * (firstMs + i * stepMs)) / 1e6)
                    .toArray();
        }

        /** Of the nearest sample, within the waveform. */
        public int indexAt(double lagMs) {
            return (int) Math.max(0, Math.min(microvolts.length - 1, Math.round((lagMs - firstMs) / stepMs)));
        }

        public Average with(List<Value> figures) {
            return new Average(condition, derived, sweeps, rejected, firstMs, stepMs, microvolts, channels, figures);
        }
    }

    /**
     * One figure of an average, which a study can compare.
     *
     * @param id its name in tables
     */
    public record Value(String id, String label, String unit, double value) {}

    /**
     * @param verdict "present" or "inconclusive": no norm is known by which to rule a response out
     * @param test "phase" or "power"
     * @param noiseMicrovolts the amplitude that noise alone would leave
     * @param reason why it is inconclusive
     */
    public record SteadyState(
            String condition,
            double frequencyHz,
            String verdict,
            double p,
            String test,
            double amplitudeMicrovolts,
            double noiseMicrovolts,
            @Nullable String reason) {
        public boolean isPresent() {
            return verdict.equals("present");
        }
    }
}
