package wavefive.analysis.clean;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;

/** Turns one trial's raw EEG into an epoch: finds its interference, filters, and fades the ends. */
public final class Cleaning {
    /** Six time constants of the high-pass and of the narrowest notch, in which they settle. */
    static final int SETTLING = Waveform.RATE_HZ;

    private static final int FADE = Waveform.RATE_HZ / 10;
    private static final double MAINS_NOTCH_HZ = 5;

    /** Narrower, since the frequency is measured, and there may be many. */
    private static final double LINE_NOTCH_HZ = 2;

    /** More would not be read in a report, and each costs time. */
    private static final int MOST_CHANNELS_APART = 8;

    private Cleaning() {}

    /** Causal, since a zero-phase filter this slow would leak cortical activity into brainstem latencies. */
    public static IirFilter filter(AnalysisSettings settings, List<InterferenceLine> lines) {
        IirFilter filter = IirFilter.highPass(1, 1, Waveform.RATE_HZ);
        for (int harmonic : settings.mainsHarmonics()) {
            double hertz = harmonic * settings.mainsHz();
            if (hertz < Waveform.RATE_HZ / 2.0) {
                filter = filter.then(IirFilter.notch(hertz, MAINS_NOTCH_HZ, Waveform.RATE_HZ));
            }
        }
        for (InterferenceLine line : lines) {
            if (!hasMainsNotch(settings, line.hertz())) {
                filter = filter.then(IirFilter.notch(line.hertz(), LINE_NOTCH_HZ, Waveform.RATE_HZ));
            }
        }
        return filter;
    }

    public static boolean hasMainsNotch(AnalysisSettings settings, double hertz) {
        return settings.mainsHarmonics().stream()
                .anyMatch(harmonic -> Math.abs(harmonic * settings.mainsHz() - hertz) < MAINS_NOTCH_HZ / 10);
    }

    static boolean keepsApart(int channels) {
        return channels > 1 && channels <= MOST_CHANNELS_APART;
    }

    /**
     * The arrays are used up. They begin {@link #SETTLING} samples before the epoch.
     *
     * @param channels each by itself; empty if only their mean is wanted
     */
    static Epoch clean(
            double[] mean, Map<String, double[]> channels, AnalysisSettings settings, List<Stimulation> stimulations) {
        List<InterferenceLine> lines = LineFinder.in(mean, stimulations);
        IirFilter filter = filter(settings, lines);
        return new Epoch(mean, channels, lines, new BitSet(), 1, new BitSet(), null).map(raw -> {
            filter.start().filterInPlace(raw, raw.length);
            return faded(Arrays.copyOfRange(raw, SETTLING, raw.length));
        });
    }

    private static double[] faded(double[] eeg) {
        for (int inside = 0; inside < FADE; inside++) {
            double gain = (1 - Math.cos(Math.PI * inside / FADE)) / 2;
            eeg[inside] *= gain;
            eeg[eeg.length - 1 - inside] *= gain;
        }
        return eeg;
    }
}
