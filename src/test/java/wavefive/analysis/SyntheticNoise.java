package wavefive.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import wavefive.analysis.clean.Cleaning;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;

/**
 * An epoch of EEG with no response: 1/f activity of 4.6 µV, and muscle noise of 2.5 µV from 30 to 300 Hz. If restless,
 * the muscles tense every 8 s on average, for 0.3 to 2.5 s, by a median of 4 times more; and blinks of 60 µV come every 5 s.
 */
public final class SyntheticNoise {
    private static final int RATE_HZ = 10_000;
    private static final double[] CORNERS_HZ = {0.5, 2, 8, 32};
    private static final IirFilter MUSCLE = IirFilter.highPass(2, 30, RATE_HZ).then(IirFilter.lowPass(2, 300, RATE_HZ));

    private SyntheticNoise() {}

    public static double[] cleaned(double soundSeconds, boolean restless, SplittableRandom random) {
        return clean(raw(soundSeconds, restless, random));
    }

    /** Filtered and faded as the analysis does it. */
    static double[] clean(double[] raw) {
        double[] eeg = Cleaning.filter(AnalysisSettings.DEFAULTS, List.of()).apply(raw);
        for (int i = 0; i < 1000; i++) {
            double fade = (1 - Math.cos(Math.PI * i / 1000)) / 2;
            eeg[i] *= fade;
            eeg[eeg.length - 1 - i] *= fade;
        }
        return eeg;
    }

    static double[] raw(double soundSeconds, boolean restless, SplittableRandom random) {
        double[] eeg = new double[Epoch.samplesFor(soundSeconds)];
        double[] tension = new double[eeg.length];
        double seconds = (double) eeg.length / RATE_HZ;
        if (restless) {
            for (double at = 8 * random.nextExponential() - 2.5; at < seconds; at += 8 * random.nextExponential()) {
                addBump(tension, at, random.nextDouble(0.3, 2.5), 4 * Math.exp(0.6 * random.nextGaussian()));
            }
            for (double at = 5 * random.nextExponential(); at < seconds; at += 5 * random.nextExponential()) {
                addBump(eeg, at, 0.3, 60);
            }
        }
        double[] white = new double[eeg.length];
        Arrays.setAll(white, i -> random.nextDouble() - 0.5);
        double[] muscle = MUSCLE.apply(white);
        double gain = 2.5 / Math.sqrt(Signals.variance(muscle));
        Arrays.setAll(eeg, i -> eeg[i] + gain * (1 + tension[i]) * muscle[i]);
        for (double hertz : CORNERS_HZ) {
            double pole = Math.exp(-2 * Math.PI * hertz / RATE_HZ);
            double drive = 4.6 * Math.sqrt(12 * (1 - pole * pole) / CORNERS_HZ.length);
            double state = 0;
            for (int i = 0; i < eeg.length; i++) {
                state = pole * state + drive * (random.nextDouble() - 0.5);
                eeg[i] += state;
            }
        }
        return eeg;
    }

    private static void addBump(double[] x, double atSeconds, double seconds, double height) {
        int first = (int) (atSeconds * RATE_HZ);
        int length = (int) (seconds * RATE_HZ);
        for (int i = Math.max(0, first); i < Math.min(x.length, first + length); i++) {
            x[i] += height * (1 - Math.cos(2 * Math.PI * (i - first) / length)) / 2;
        }
    }
}
