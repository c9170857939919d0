package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.WeightedSweeps;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;

/**
 * One trial cut into segments of about half a second, each with a small response of its own in the test window. The
 * regressor is whitened by its own smoothed spectrum, so a trial needs nothing from those that follow it.
 *
 * @param responses from {@code firstLag} on, weighted by the inverse of the noise power
 * @param precision the sum of seconds over noise power, in s/µV²
 */
public record Segments(int firstLag, List<double[]> responses, double precision) {
    private static final int SAMPLES = Waveform.RATE_HZ / 2;
    private static final double RESOLUTION_HZ = 20;
    /** Keeps the whitening from lifting bands that hold next to nothing. */
    private static final double POWER_FLOOR = 1e-3;
    /** A regressor smoothed over so many samples has so little above 1.7 kHz that every fourth sample serves. */
    private static final double SMOOTHING_FOR_STRIDE = 2.4;

    private static final int WIDE_STRIDE = 4;

    private static final IirFilter NOISE_BAND =
            IirFilter.highPass(2, 150, Waveform.RATE_HZ).then(IirFilter.lowPass(2, 1500, Waveform.RATE_HZ));

    /** A fake train serves every band, whatever its window. */
    public static Segments ofFake(Observation observation, AnalysisSettings settings) {
        return of(observation, settings, ResponseWindow.widest(settings));
    }

    static Segments of(Observation observation, AnalysisSettings settings, LagWindow window) {
        int firstLag = TestWindow.lag(window.fromMs());
        int length = TestWindow.lag(window.toMs()) - firstLag;
        return observation.stream().periodic()
                ? averaged(observation, observation.sweeps(window), firstLag, length)
                : correlated(observation, ResponseWindow.of(settings, null), firstLag, length);
    }

    private static int count(long samples) {
        return Math.max(1, (int) (samples / SAMPLES));
    }

    /** With the weights of the average itself, so that a noisy sweep costs the test no more than the waveform. */
    private static Segments averaged(Observation observation, WeightedSweeps sweeps, int firstLag, int length) {
        double[] eeg = observation.epoch().microvolts();
        long samples = observation.epoch().soundSamples();
        double[][] responses = new double[count(samples)][length];
        for (int k = 0; k < sweeps.samples().length; k++) {
            int at = sweeps.samples()[k];
            double[] sum = responses[(int) ((long) (at - Epoch.LEAD) * responses.length / samples)];
            Vectors.add(sum, sweeps.weights()[k], Arrays.copyOfRange(eeg, at + firstLag, at + firstLag + length));
        }
        return new Segments(
                firstLag,
                List.of(responses),
                Arrays.stream(sweeps.weights()).average().orElse(0) * samples / Waveform.RATE_HZ);
    }

    /** @param ordinary the same for all streams of a trial, since their fake trains must be treated alike */
    private static Segments correlated(Observation observation, ResponseWindow ordinary, int firstLag, int length) {
        int reach = TestWindow.lag(ordinary.tested().toMs() - ordinary.tested().fromMs());
        int stride = TestWindow.smoothingSamples(ordinary.testedBand()) >= SMOOTHING_FOR_STRIDE ? WIDE_STRIDE : 1;
        double[] regressor = whitened(observation, ordinary.testedBand());
        double[] eeg = observation.epoch().microvolts();
        double[] noise = NOISE_BAND.apply(eeg);
        long samples = observation.epoch().soundSamples();
        int count = count(samples);
        List<double[]> responses = new ArrayList<>();
        double precision = 0;
        for (int s = 0; s < count; s++) {
            int from = Epoch.LEAD + (int) (s * samples / count);
            int to = Epoch.LEAD + (int) ((s + 1) * samples / count);
            double power = Signals.variance(Arrays.copyOfRange(noise, from, to + reach));
            // Under a nanovolt, the amplifier was at its rail: that is no quiet moment.
            double weight = power > 1e-6 && !observation.epoch().isZeroed(from, to) ? 1 / power : 0;
            // The first segment reaches back, to keep the whole of a pulse on the sound's first sample.
            int first = s == 0 ? from - reach : from;
            double[] lags = new double[length];
            correlate(regressor, weight, eeg, first / stride * stride, to / stride * stride, stride, firstLag, lags);
            responses.add(lags);
            precision += weight * (to - from) / Waveform.RATE_HZ;
        }
        return new Segments(firstLag, responses, precision);
    }

    private static void correlate(
            double[] regressor,
            double weight,
            double[] eeg,
            int from,
            int to,
            int stride,
            int firstLag,
            double[] lags) {
        int length = lags.length;
        int t = from;
        // Four samples in one pass spare most of the traffic to the sums.
        for (; t + 3 * stride < to; t += 4 * stride) {
            double a = weight * regressor[t];
            double b = weight * regressor[t + stride];
            double c = weight * regressor[t + 2 * stride];
            double d = weight * regressor[t + 3 * stride];
            for (int i = 0; i < length; i++) {
                int at = t + firstLag + i;
                lags[i] += (a * eeg[at] + b * eeg[at + stride]) + (c * eeg[at + 2 * stride] + d * eeg[at + 3 * stride]);
            }
        }
        for (; t < to; t += stride) {
            for (int i = 0; i < length; i++) {
                lags[i] += weight * regressor[t] * eeg[t + firstLag + i];
            }
        }
    }

    /** These less the mean of others from the same EEG, segment by segment. */
    Segments minusMeanOf(List<Segments> others) {
        List<double[]> rest = responses.stream().map(double[]::clone).toList();
        for (Segments other : others) {
            for (int s = 0; s < rest.size(); s++) {
                for (int q = 0; q < rest.get(s).length; q++) {
                    rest.get(s)[q] -= other.responses.get(s)[q + firstLag - other.firstLag] / others.size();
                }
            }
        }
        return new Segments(firstLag, rest, precision);
    }

    /** The sum of the rows, in which the stimulus artefact cancels, divided by its smoothed power spectrum. */
    private static double[] whitened(Observation observation, FilterBand tested) {
        double[] sum = observation.rows()[0].clone();
        for (int r = 1; r < observation.rows().length; r++) {
            Vectors.add(sum, 1, observation.rows()[r]);
        }
        double[] spectrum = observation.fft().forward(sum);
        int width = observation.binAt(RESOLUTION_HZ);
        double[] powers = bandPowers(spectrum, width);
        double typical = Signals.mean(Arrays.copyOfRange(
                powers, (int) (tested.highPassHz() / RESOLUTION_HZ), 1 + (int) (tested.lowPassHz() / RESOLUTION_HZ)));
        boolean whiten = typical > 0;
        double radiansPerBin = 2 * Math.PI / observation.fft().size() * TestWindow.smoothingSamples(tested);
        for (int band = 0; band * width < spectrum.length / 2; band++) {
            double low = whiten ? powers[band] / typical + POWER_FLOOR : 1;
            double high = whiten ? powers[band + 1] / typical + POWER_FLOOR : 1;
            smoothAndDivide(spectrum, band * width, width, radiansPerBin, low, high);
        }
        return observation.fft().inverse(spectrum);
    }

    /** In bands of so many bins, centred on the multiples of that width. */
    private static double[] bandPowers(double[] spectrum, int width) {
        double[] powers = new double[spectrum.length / 2 / width + 2];
        for (int band = 0; band < powers.length; band++) {
            int from = 2 * (band * width - width / 2);
            double sum = 0;
            for (int i = Math.max(0, from); i < Math.min(spectrum.length, from + 2 * width); i++) {
                sum += spectrum[i] * spectrum[i];
            }
            powers[band] = sum;
        }
        return powers;
    }

    /** Multiplies some bins by a Gaussian of their frequency, and divides them by a line from one power to another. */
    private static void smoothAndDivide(
            double[] spectrum, int from, int width, double radiansPerBin, double low, double high) {
        // The ratio of a Gaussian's neighbours changes by a constant factor, which spares an exponential for each bin.
        double curvature = radiansPerBin * radiansPerBin;
        double gaussian = Math.exp(-0.5 * curvature * from * from);
        double ratio = Math.exp(-curvature * (from + 0.5));
        double factor = Math.exp(-curvature);
        double slope = (high - low) / width;
        for (int k = from; k < Math.min(spectrum.length / 2, from + width); k++) {
            double gain = gaussian / (low + slope * (k - from));
            spectrum[2 * k] *= gain;
            spectrum[2 * k + 1] *= gain;
            gaussian *= ratio;
            ratio *= factor;
        }
    }
}
