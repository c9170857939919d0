package wavefive.simulation.listener;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import wavefive.regressor.nerve.NerveModel;

/**
 * The scalp potential that follows one spike of the auditory nerve model: a sum of Gaussian waves. Its sizes and times
 * were set by hand so that responses to clicks resemble those of Maddox and Lee (2018).
 */
public final class ResponseKernel {
    /** The rate at which responses are computed, on the sound's clock. */
    public static final int RATE_HZ = NerveModel.OUTPUT_RATE_HZ;

    private static final double LENGTH_MS = 500;
    /** The height of wave V. */
    private static final double MICROVOLTS_PER_SPIKE = 0.036;

    private static final double WAVE_V_MS = 4.4;
    private static final double N1_HEIGHT = -0.025;

    private record GaussianWave(double peakMs, double widthMs, double height) {
        double at(double ms) {
            double distance = (ms - peakMs) / widthMs;
            return height * Math.exp(-distance * distance / 2);
        }

        /** A delay builds up along the brainstem, and is complete at wave V. */
        GaussianWave shifted(double shiftMs) {
            return new GaussianWave(peakMs + shiftMs * Math.min(1, peakMs / WAVE_V_MS), widthMs, height);
        }
    }

    /** Times count from the nerve's firing, which is itself about 2 ms after the sound. */
    private static final List<GaussianWave> WAVES = List.of(
            new GaussianWave(0.45, 0.17, 0.55), // I
            new GaussianWave(1.1, 0.3, -0.3),
            new GaussianWave(2.4, 0.22, 0.65), // III
            new GaussianWave(3.1, 0.3, -0.25),
            new GaussianWave(WAVE_V_MS, 0.35, 1), // V
            new GaussianWave(6.0, 0.9, -0.3),
            new GaussianWave(16, 3, -0.1), // Na
            new GaussianWave(27, 4, 0.1), // Pa
            new GaussianWave(39, 5, -0.05), // Nb
            new GaussianWave(58, 10, 0.025), // P1
            new GaussianWave(100, 18, N1_HEIGHT), // N1
            new GaussianWave(175, 30, 0.012)); // P2

    private static final double CORTEX_FROM_MS = 50;
    private static final DoubleUnaryOperator TYPICAL = kernel(0, 1);

    /** At 130 ms after the sound, with 99 % of its area between 100 and 160 ms. */
    private static final GaussianWave ATTENTION = new GaussianWave(128, 11, N1_HEIGHT);

    private ResponseKernel() {}

    /** Microvolts per spike, this long after it. */
    static double at(double ms) {
        return TYPICAL.applyAsDouble(ms);
    }

    private static DoubleUnaryOperator kernel(double shiftMs, double corticalGain) {
        List<GaussianWave> waves = WAVES.stream()
                .map(wave -> wave.peakMs < CORTEX_FROM_MS
                        ? wave
                        : new GaussianWave(wave.peakMs, wave.widthMs, corticalGain * wave.height))
                .map(wave -> wave.shifted(shiftMs))
                .toList();
        // N2 is as deep as it takes for steady firing to leave no potential.
        double area =
                waves.stream().mapToDouble(wave -> wave.height * wave.widthMs).sum();
        GaussianWave balance = new GaussianWave(280, 45, -area / 45).shifted(shiftMs);
        return ms -> MICROVOLTS_PER_SPIKE
                * (balance.at(ms)
                        + waves.stream().mapToDouble(wave -> wave.at(ms)).sum());
    }

    /** The filter from spikes per second to microvolts, at {@link #RATE_HZ}, made later by any delay. */
    public static double[] taps(double delayMs, double latencyShiftMs, double corticalGain) {
        return sampled(kernel(latencyShiftMs, corticalGain), delayMs);
    }

    /** The same for what attention adds. */
    static double[] attentionTaps(double delayMs, double strength) {
        return sampled(ms -> MICROVOLTS_PER_SPIKE * strength * ATTENTION.at(ms), delayMs);
    }

    private static double[] sampled(DoubleUnaryOperator microvoltsAtMs, double delayMs) {
        double[] taps = new double[(int) Math.ceil((LENGTH_MS + delayMs) * RATE_HZ / 1000)];
        for (int i = 0; i < taps.length; i++) {
            taps[i] = microvoltsAtMs.applyAsDouble(1000.0 * i / RATE_HZ - delayMs) / RATE_HZ;
        }
        return taps;
    }
}
