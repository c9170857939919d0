package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import wavefive.analysis.clean.EpochReader;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Vectors;

/**
 * The lags around wave V's search window, reduced to cosine components: ordinarily 2 to 15 ms and 77 to 770 Hz. Slower
 * ones are mostly cortical. Shapes that need no listener are removed first.
 */
final class TestWindow {
    /** No window starts before the one lag or ends after the other. */
    static final int FIRST_LAG = 20;

    static final int END_LAG = 185;
    static final int LAGS = 130;
    static final int COMPONENTS = 19;
    static final double LOW_HZ = 77;
    static final double HIGH_HZ = 770;
    /** The standard deviation of a Gaussian that has smoothed the response: a low-pass that does not ring. */
    static final double SMOOTHING_SAMPLES = 2.5;

    private static final int FIRST_COMPONENT = 2;
    private static final int RINGING = Waveform.RATE_HZ / 2;
    /** The window moves no further than it must: the earlier waves are evidence too. */
    private static final double AFTER_MS = 0.5;

    private static final double[][] COSINES = new double[COMPONENTS][LAGS];

    static {
        for (int q = 0; q < COMPONENTS; q++) {
            double turns = q + FIRST_COMPONENT;
            Arrays.setAll(COSINES[q], i -> Math.cos(Math.PI * turns * (i + 0.5) / LAGS));
        }
    }

    private final int firstLag;
    /** Orthonormal, in components. */
    private final List<double[]> ignored = new ArrayList<>();

    /** @param period of periodic pulses, in samples */
    TestWindow(AnalysisSettings settings, Traits traits, OptionalDouble period) {
        firstLag = endLag(traits) - LAGS;
        // The stimulus artefact comes before the window, but the notches ring on after it.
        double[] artefact = new double[RINGING];
        int peak = 2 * LAGS;
        Arrays.setAll(artefact, i -> Math.exp(-0.5 * Math.pow((i - peak) / SMOOTHING_SAMPLES, 2)));
        double[] ringing = EpochReader.filter(settings).apply(artefact);
        double start = peak + firstLag + settings.earphoneDelayMs() * Waveform.SAMPLES_PER_MS;
        double step = period.orElse(2.0 * RINGING);
        double[] shape = new double[LAGS];
        for (int i = 0; i < LAGS; i++) {
            for (double at = (start + i) % step; at < RINGING - 1; at += step) {
                shape[i] += ringing[(int) Math.round(at)];
            }
        }
        ignore(shape);
        period.ifPresent(samples -> ignoreHum(settings.mainsHz(), Waveform.RATE_HZ / samples));
    }

    static int endLag(Traits traits) {
        int needed = (int) Math.round((SearchWindow.of(traits).toMs() + AFTER_MS) * Waveform.SAMPLES_PER_MS);
        return Math.max(FIRST_LAG + LAGS, Math.min(END_LAG, needed));
    }

    /** Hum at a multiple of the click rate keeps its phase from click to click, and so does not average out. */
    private void ignoreHum(double mainsHz, double clicksHz) {
        for (double hertz = mainsHz; hertz < HIGH_HZ; hertz += mainsHz) {
            if (Math.abs(Math.IEEEremainder(hertz, clicksHz)) < 0.5) {
                double radians = 2 * Math.PI * hertz / Waveform.RATE_HZ;
                double[] shape = new double[LAGS];
                Arrays.setAll(shape, i -> Math.cos(radians * i));
                ignore(shape);
                Arrays.setAll(shape, i -> Math.sin(radians * i));
                ignore(shape);
            }
        }
    }

    /** @param response from {@link #FIRST_LAG} to at least the end of this window */
    double[] components(double[] response) {
        return reduce(Arrays.copyOfRange(response, firstLag - FIRST_LAG, firstLag - FIRST_LAG + LAGS));
    }

    private double[] reduce(double[] lags) {
        double[] components = new double[COMPONENTS];
        Arrays.setAll(components, q -> Vectors.dot(COSINES[q], lags));
        for (double[] shape : ignored) {
            double amount = Vectors.dot(shape, components);
            Arrays.setAll(components, q -> components[q] - amount * shape[q]);
        }
        return components;
    }

    private void ignore(double[] lags) {
        double[] rest = reduce(lags);
        double norm = Math.sqrt(Vectors.dot(rest, rest));
        if (norm > 1e-9) {
            ignored.add(Arrays.stream(rest).map(value -> value / norm).toArray());
        }
    }
}
