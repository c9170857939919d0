package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;

/**
 * One trial cut into segments of about half a second, each with a small response of its own in the test window. The
 * regressor is whitened by its own smoothed spectrum, so a trial needs nothing from those that follow it.
 *
 * @param responses from the earliest lag of any test window, weighted by the inverse of each segment's noise power
 * @param precision the sum of seconds over noise power, in s/µV²
 */
public record Segments(List<double[]> responses, double precision) {
    private static final int SAMPLES = Waveform.RATE_HZ / 2;
    private static final double RESOLUTION_HZ = 20;
    /** Keeps the whitening from lifting bands that hold next to nothing. */
    private static final double POWER_FLOOR = 1e-3;
    /** The smoothed regressor has so little above 1.7 kHz that every fourth sample serves. */
    private static final int STRIDE = 4;

    private static final IirFilter NOISE_BAND =
            IirFilter.highPass(2, 150, Waveform.RATE_HZ).then(IirFilter.lowPass(2, 1500, Waveform.RATE_HZ));

    public static Segments of(Observation observation) {
        // A fake train serves every band, whatever its window. Weights and bounds must not depend on the window.
        int length = (observation.stream().isFake()
                        ? TestWindow.END_LAG
                        : TestWindow.endLag(observation.stream().traits()))
                - TestWindow.FIRST_LAG;
        double[] regressor = whitened(observation);
        double[] eeg = observation.epoch().microvolts();
        double[] noise = NOISE_BAND.apply(eeg);
        long samples = observation.epoch().soundSamples();
        int count = Math.max(1, (int) (samples / SAMPLES));
        List<double[]> responses = new ArrayList<>();
        double precision = 0;
        for (int s = 0; s < count; s++) {
            int from = Epoch.LEAD + (int) (s * samples / count);
            int to = Epoch.LEAD + (int) ((s + 1) * samples / count);
            double power = Signals.variance(Arrays.copyOfRange(noise, from, to + TestWindow.LAGS));
            // Under a nanovolt, the amplifier was at its rail: that is no quiet moment.
            double weight = power > 1e-6 && !observation.epoch().isZeroed(from, to) ? 1 / power : 0;
            // The first segment reaches back, to keep the whole of a pulse on the sound's first sample.
            int first = s == 0 ? from - TestWindow.LAGS : from;
            responses.add(correlation(regressor, weight, eeg, first / STRIDE * STRIDE, to / STRIDE * STRIDE, length));
            precision += weight * (to - from) / Waveform.RATE_HZ;
        }
        return new Segments(responses, precision);
    }

    private static double[] correlation(double[] regressor, double weight, double[] eeg, int from, int to, int length) {
        double[] lags = new double[length];
        int t = from;
        // Four samples in one pass spare most of the traffic to the sums.
        for (; t + 3 * STRIDE < to; t += 4 * STRIDE) {
            double a = weight * regressor[t];
            double b = weight * regressor[t + STRIDE];
            double c = weight * regressor[t + 2 * STRIDE];
            double d = weight * regressor[t + 3 * STRIDE];
            for (int i = 0; i < length; i++) {
                int at = t + TestWindow.FIRST_LAG + i;
                lags[i] += (a * eeg[at] + b * eeg[at + STRIDE]) + (c * eeg[at + 2 * STRIDE] + d * eeg[at + 3 * STRIDE]);
            }
        }
        for (; t < to; t += STRIDE) {
            for (int i = 0; i < length; i++) {
                lags[i] += weight * regressor[t] * eeg[t + TestWindow.FIRST_LAG + i];
            }
        }
        return lags;
    }

    /** These less the mean of others from the same EEG, segment by segment. */
    Segments minusMeanOf(List<Segments> others) {
        List<double[]> rest = responses.stream().map(double[]::clone).toList();
        for (Segments other : others) {
            for (int s = 0; s < rest.size(); s++) {
                for (int q = 0; q < rest.get(s).length; q++) {
                    rest.get(s)[q] -= other.responses.get(s)[q] / others.size();
                }
            }
        }
        return new Segments(rest, precision);
    }

    /** Each segment's response as the components that are tested. */
    List<double[]> components(Observation observation, AnalysisSettings settings) {
        OptionalDouble period =
                observation.stream().periodic() ? period(observation.rows()[0]) : OptionalDouble.empty();
        var window = new TestWindow(settings, observation.stream().traits(), period);
        return responses.stream().map(window::components).toList();
    }

    private static OptionalDouble period(double[] pulses) {
        int[] times =
                IntStream.range(0, pulses.length).filter(t -> pulses[t] != 0).toArray();
        return times.length < 2
                ? OptionalDouble.empty()
                : OptionalDouble.of((times[times.length - 1] - times[0]) / (times.length - 1.0));
    }

    /** The sum of the rows, in which the stimulus artefact cancels, divided by its smoothed power spectrum. */
    private static double[] whitened(Observation observation) {
        double[] sum = observation.rows()[0].clone();
        for (int r = 1; r < observation.rows().length; r++) {
            Vectors.add(sum, 1, observation.rows()[r]);
        }
        double[] spectrum = observation.fft().forward(sum);
        int width = observation.binAt(RESOLUTION_HZ);
        double[] powers = bandPowers(spectrum, width);
        double typical = Signals.mean(Arrays.copyOfRange(
                powers, (int) (TestWindow.LOW_HZ / RESOLUTION_HZ), (int) (TestWindow.HIGH_HZ / RESOLUTION_HZ)));
        boolean whiten = typical > 0 && !observation.stream().periodic();
        double radiansPerBin = 2 * Math.PI / observation.fft().size() * TestWindow.SMOOTHING_SAMPLES;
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
