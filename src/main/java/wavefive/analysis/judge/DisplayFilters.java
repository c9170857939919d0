package wavefive.analysis.judge;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;

/** The filters through which a response is shown and measured. */
public final class DisplayFilters {
    static final double MIDDLE_TO_MS = 80;
    static final double LATE_TO_MS = 500;

    private static final IirFilter WIDE =
            IirFilter.highPass(1, 1, Waveform.RATE_HZ).then(IirFilter.lowPass(1, 1500, Waveform.RATE_HZ));

    private static final Map<FilterBand, IirFilter> FILTERS = new ConcurrentHashMap<>();

    private DisplayFilters() {}

    /** 1 to 1500 Hz, first order and causal: the view on which the published SNR and correlations rest. */
    public static Waveform wide(Waveform raw) {
        double[] x = raw.values();
        return new Waveform(
                raw.firstSample(),
                WIDE.apply(Arrays.stream(x).map(v -> v - x[0]).toArray()));
    }

    /** First order and causal, like {@link #late}: the views of Maddox and Lee (2018, figure 7). */
    static Waveform middle(Waveform raw) {
        return lowPassed(raw, Detail.MIDDLE_LOW_PASS_HZ).between(-10, MIDDLE_TO_MS);
    }

    static Waveform late(Waveform raw) {
        return lowPassed(raw, Detail.LATE_LOW_PASS_HZ).between(-100, LATE_TO_MS);
    }

    private static Waveform lowPassed(Waveform raw, double hertz) {
        double rest = Signals.mean(raw.between(-100, -5).values());
        double[] centred = Arrays.stream(raw.values()).map(v -> v - rest).toArray();
        return new Waveform(
                raw.firstSample(), IirFilter.lowPass(1, hertz, Waveform.RATE_HZ).apply(centred));
    }

    /**
     * With zero phase, since a causal high-pass pulls a broad wave V forward by over 0.1 ms. Its reach
     * is a few milliseconds, too short to bring in cortical waves.
     */
    public static Waveform abr(Waveform raw, FilterBand band) {
        double[] x = raw.values();
        double slope = (x[x.length - 1] - x[0]) / (x.length - 1);
        double[] level = new double[x.length];
        Arrays.setAll(level, i -> x[i] - x[0] - slope * i);
        return new Waveform(
                raw.firstSample(),
                FILTERS.computeIfAbsent(band, FilterBand::half).applyZeroPhase(level));
    }
}
