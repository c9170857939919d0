package wavefive.analysis.clean;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.stats.Medians;

/**
 * The state of a few seconds of raw EEG.
 *
 * @param microvolts the RMS that an average of sweeps has to overcome: in the ABR's band, without the steady lines, and in the median moment
 * @param lines the steady interference, strongest first
 */
public record RawNoise(double microvolts, List<InterferenceLine> lines) {
    private static final int PIECE_SAMPLES = Waveform.RATE_HZ / 4;

    /** The filters settle in this time. */
    private static final int MARGIN_SAMPLES = Waveform.RATE_HZ / 2;

    private static final double NOTCH_HZ = 5;

    /** @param eeg at least 2 s of it */
    public static RawNoise of(float[] eeg, double rateHz) {
        float[] level = new float[eeg.length];
        for (int i = 0; i < eeg.length; i++) {
            level[i] = Float.isFinite(eeg[i] - eeg[0]) ? eeg[i] - eeg[0] : 0;
        }
        double[] signal = Signals.toDoubles(new Resampler(rateHz, Waveform.RATE_HZ, Resampler.QUICK).apply(level));
        List<InterferenceLine> lines = LineFinder.in(signal, List.of());
        for (InterferenceLine line : lines) {
            signal = IirFilter.notch(line.hertz(), NOTCH_HZ, Waveform.RATE_HZ).apply(signal);
        }
        double[] band = FilterBand.ABR.half().applyZeroPhase(signal);
        double power = Medians.of(IntStream.iterate(
                        MARGIN_SAMPLES,
                        from -> from + PIECE_SAMPLES + MARGIN_SAMPLES <= band.length,
                        from -> from + PIECE_SAMPLES)
                .mapToDouble(from -> Signals.variance(Arrays.copyOfRange(band, from, from + PIECE_SAMPLES))));
        return new RawNoise(
                Math.sqrt(power),
                lines.stream()
                        .sorted(Comparator.comparingDouble(InterferenceLine::microvolts)
                                .reversed())
                        .toList());
    }
}
