package wavefive.analysis.judge;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Vectors;
import wavefive.stats.Medians;

/**
 * How far a filtered response moves within the time from a wave V to its trough. Unlike a picked wave, this needs no
 * peak, no shape and no polarity, so it can bound a response that does not show.
 */
final class PeakToTrough {
    /** The normal deviate for a one-sided 95 % bound. */
    private static final double BOUND_DEVIATIONS = 1.645;

    /** Noise gives a swing of so many deviations somewhere in 800 ms less than once in 10,000 responses. */
    static final double CLEAR_DEVIATIONS = 6.5;

    /** Half of a normal distribution lies within so many deviations. */
    private static final double MEDIAN_DEVIATIONS = 0.6745;

    /** @param deviations its size over that of noise */
    record Swing(double lagMs, double deviations) {}

    private final Waveform abr;

    /** For each distance in samples, the standard deviation of the difference that noise makes across it. */
    private final double[] noise;

    /** The same from the median, which a response that lies in the baseline does not raise. */
    private final double[] robustNoise;

    /** @param gain by which the noise at the response's lags exceeds that of the baseline */
    PeakToTrough(Waveform abr, double[] baseline, double gain, double fallMs) {
        this.abr = abr;
        noise = new double[TestWindow.lag(fallMs) + 1];
        robustNoise = new double[noise.length];
        for (int d = 1; d < noise.length; d++) {
            double[] differences = new double[baseline.length - d];
            int distance = d;
            Arrays.setAll(differences, i -> Math.abs(baseline[i] - baseline[i + distance]));
            noise[d] = gain * Math.sqrt(Vectors.dot(differences, differences) / differences.length);
            robustNoise[d] = gain * Medians.of(Arrays.stream(differences)) / MEDIAN_DEVIATIONS;
        }
    }

    /**
     * A wave at any of these lags is smaller than this, with 95 % confidence: its own peak and trough are among the
     * pairs of lags that are tried.
     */
    double upperBound(LagWindow lags) {
        double[] x = abr.values();
        double bound = 0;
        for (int i = abr.indexAt(lags.fromMs()); i <= abr.indexAt(lags.toMs()); i++) {
            for (int d = 1; d < noise.length; d++) {
                bound = Math.max(bound, Math.abs(x[i] - x[i + d]) + BOUND_DEVIATIONS * noise[d]);
            }
        }
        return bound;
    }

    /** The clearest swing that starts at a lag which is allowed. It is placed at the higher of its two ends. */
    Swing clearest(DoublePredicate allowedMs) {
        double[] x = abr.values();
        var clearest = new Swing(0, 0);
        // The filter needs a while to settle at both ends.
        int margin = TestWindow.lag(10);
        for (int i = margin; i < x.length - margin; i++) {
            for (int d = allowedMs.test(abr.lagMs(i)) ? noise.length / 3 : noise.length; d < noise.length; d++) {
                double size = Math.abs(x[i] - x[i + d]);
                if (size > clearest.deviations * robustNoise[d] && robustNoise[d] > 0) {
                    clearest = new Swing(abr.lagMs(x[i] > x[i + d] ? i : i + d), size / robustNoise[d]);
                }
            }
        }
        return clearest;
    }
}
