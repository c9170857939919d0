package wavefive.stimulus;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;
import wavefive.io.Progress;

/**
 * Gives sounds a common long-term spectrum in third-octave bands (Shan, Cappelloni and Maddox 2024): measure each with
 * {@link #bandPowers}, take the {@link #mean}, and {@link #applyInPlace} it to each. A band is the difference of two
 * zero-phase sixth-order Butterworth high-passes, so the bands sum to the sound. They are applied by FFT, in blocks.
 */
public final class SpectralMatch {
    private static final double LOWEST_EDGE_HZ = 50;
    private static final int ORDER = 6;
    /** The slowest filter, at the lowest edge, has rung down by more than 150 dB after this time. */
    private static final double MARGIN_SECONDS = 0.25;

    private static final int MARGINS_PER_BLOCK = 10;

    public record Band(double lowHz, double highHz) {}

    /** @param capped the bands that needed more than the greatest gain, and so stay below the target */
    public record Matched(float[] samples, List<Band> capped) {}

    private final List<Band> bands;
    private final int margin;
    private final Fft fft;
    private final int hop;
    /** Of each edge and each bin: tan(π f / rate) to the power of twice the order. */
    private final double[] edgeTerms;

    private final double[] binTerms;

    private SpectralMatch(int rateHz) {
        bands = bands(rateHz);
        margin = (int) Math.ceil(MARGIN_SECONDS * rateHz);
        fft = new Fft(2 * Integer.highestOneBit(MARGINS_PER_BLOCK * margin));
        hop = fft.size() - 2 * margin;
        edgeTerms = bands.stream()
                .skip(1)
                .mapToDouble(band -> term(band.lowHz / rateHz))
                .toArray();
        binTerms = IntStream.range(0, fft.bins())
                .mapToDouble(bin -> term((double) bin / fft.size()))
                .toArray();
    }

    /** From 0 Hz to the Nyquist frequency: 28 of them at 44.1 and 48 kHz. */
    public static List<Band> bands(int rateHz) {
        List<Band> bands = new ArrayList<>();
        double low = 0;
        while (low < rateHz / 2.0) {
            double high = Math.min(rateHz / 2.0, LOWEST_EDGE_HZ * Math.pow(2, bands.size() / 3.0));
            bands.add(new Band(low, high));
            low = high;
        }
        return List.copyOf(bands);
    }

    /** The variance of each band, were the sound at the reference level. */
    public static double[] bandPowers(float[] x, int rateHz) {
        return bandPowers(x, rateHz, Progress.Part.SILENT);
    }

    public static double[] bandPowers(float[] x, int rateHz, Progress.Part progress) {
        return new SpectralMatch(rateHz).measure(x, progress);
    }

    /** In power, not in dB. */
    public static double[] mean(List<double[]> bandPowers) {
        double[] mean = new double[bandPowers.get(0).length];
        for (double[] powers : bandPowers) {
            requireBands(powers, mean.length);
            Arrays.setAll(mean, k -> mean[k] + powers[k] / bandPowers.size());
        }
        return mean;
    }

    /**
     * One pass towards the target, at the reference level. Bands overlap, so a pass leaves about 1 dB of difference.
     *
     * @param own the sound's {@link #bandPowers}
     * @param maxGainDb keeps a band that holds nothing but noise from being raised without limit
     */
    public static Matched applyInPlace(
            float[] x, int rateHz, double[] own, double[] target, double maxGainDb, Progress.Part progress) {
        var match = new SpectralMatch(rateHz);
        requireBands(own, match.bands.size());
        requireBands(target, match.bands.size());
        double maxGain = Signals.amplitudeRatio(maxGainDb);
        double[] gains = new double[own.length];
        List<Band> capped = new ArrayList<>();
        for (int k = 0; k < gains.length; k++) {
            double wanted = target[k] == own[k] ? 1 : Math.sqrt(target[k] / own[k]);
            gains[k] = Math.min(wanted, maxGain);
            if (wanted > maxGain) {
                capped.add(match.bands.get(k));
            }
        }
        match.filter(x, gains, progress);
        return new Matched(ReferenceRms.toReferenceInPlace(x), List.copyOf(capped));
    }

    private double[] measure(float[] x, Progress.Part progress) {
        double scale = Math.pow(ReferenceRms.gain(x), 2) / x.length / fft.size();
        double offset = new SampleRange(0, x.length).mean(x);
        // A band's energy is the sum of x times x filtered twice. That sum splits exactly into blocks: each
        // contributes the cross-spectrum of its core with itself and its margins.
        double[] density = new double[fft.bins()];
        for (long start = 0; start < x.length; start += hop) {
            progress.reach((double) start / x.length);
            double[] block = block(x, start, offset);
            double[] wide = fft.forward(block);
            Arrays.fill(block, 0, margin, 0);
            Arrays.fill(block, margin + hop, block.length, 0);
            double[] core = fft.forward(block);
            for (int bin = 0; bin < density.length; bin++) {
                density[bin] += wide[2 * bin] * core[2 * bin] + wide[2 * bin + 1] * core[2 * bin + 1];
            }
        }
        double[] powers = new double[bands.size()];
        double[] gains = new double[bands.size()];
        for (int bin = 0; bin < density.length; bin++) {
            double power = density[bin] * scale * (bin == 0 || bin == density.length - 1 ? 1 : 2);
            bandGainsAt(bin, gains);
            for (int k = 0; k < powers.length; k++) {
                powers[k] += power * gains[k] * gains[k];
            }
        }
        return Arrays.stream(powers).map(power -> Math.max(0, power)).toArray();
    }

    private void filter(float[] x, double[] weights, Progress.Part progress) {
        double[] response = new double[fft.bins()];
        double[] gains = new double[bands.size()];
        for (int bin = 0; bin < response.length; bin++) {
            bandGainsAt(bin, gains);
            for (int k = 0; k < gains.length; k++) {
                response[bin] += weights[k] * gains[k];
            }
        }
        // A constant offset is no part of the lowest band's variance, so it does not get that band's gain.
        double offset = new SampleRange(0, x.length).mean(x);
        double[] next = block(x, 0, offset);
        for (long start = 0; start < x.length; start += hop) {
            progress.reach((double) start / x.length);
            double[] spectrum = fft.forward(next);
            if (start + hop < x.length) {
                // Its margin reaches into the samples that are about to be replaced.
                next = block(x, start + hop, offset);
            }
            for (int i = 0; i < spectrum.length; i++) {
                spectrum[i] *= response[i / 2];
            }
            double[] filtered = fft.inverse(spectrum);
            int count = (int) Math.min(hop, x.length - start);
            for (int i = 0; i < count; i++) {
                x[(int) start + i] = (float) (filtered[margin + i] + offset);
            }
        }
    }

    /** One hop from {@code start} with a margin to each side, less the offset, and silent beyond the sound. */
    private double[] block(float[] x, long start, double offset) {
        double[] block = new double[fft.size()];
        int first = (int) (start - margin);
        int end = (int) Math.min(block.length, (long) x.length - first);
        for (int i = Math.max(0, -first); i < end; i++) {
            block[i] = x[first + i] - offset;
        }
        return block;
    }

    private void bandGainsAt(int bin, double[] gains) {
        double aboveLowEdge = 1;
        for (int k = 0; k < gains.length; k++) {
            double aboveHighEdge = k < edgeTerms.length ? binTerms[bin] / (binTerms[bin] + edgeTerms[k]) : 0;
            gains[k] = aboveLowEdge - aboveHighEdge;
            aboveLowEdge = aboveHighEdge;
        }
    }

    private static double term(double cyclesPerSample) {
        return Math.pow(Math.tan(Math.PI * cyclesPerSample), 2 * ORDER);
    }

    private static void requireBands(double[] powers, int count) {
        if (powers.length != count) {
            throw new IllegalArgumentException("Expected " + count + " bands, not " + powers.length);
        }
    }
}
