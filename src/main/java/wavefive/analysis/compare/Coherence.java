package wavefive.analysis.compare;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;
import wavefive.dsp.Spectra;

/**
 * The magnitude of the coherence of two signals over slices (Shan, Cappelloni and Maddox 2024), and its floor. The floor
 * pairs slices from different times of one trial, since another trial may hold the same sound.
 */
final class Coherence {
    private static final int MISMATCHES = 19;

    private final Fft fft;
    private final int bins;
    /** First of the matched slices, then of each mismatch. */
    private final double[][] cross;

    private final double[] powerX;
    private final double[] powerY;
    private int slices;

    Coherence(double sliceSeconds, double highestHz) {
        fft = new Fft(2 * (int) Math.round(sliceSeconds * Waveform.RATE_HZ / 2));
        bins = 1 + (int) (highestHz * fft.size() / Waveform.RATE_HZ);
        cross = new double[1 + MISMATCHES][2 * bins];
        powerX = new double[bins];
        powerY = new double[bins];
    }

    /** Transforms a trial on any thread. One that is too short for a mismatched pairing adds nothing. */
    void add(double[] x, double[] y, long seed, PendingSums pending) {
        int count = x.length / fft.size();
        // Nearer slices are still tied by the kernel.
        int apart = 1 + (int) Math.ceil(Predictor.FULL_MS * Waveform.SAMPLES_PER_MS / fft.size());
        if (count < 2 * apart) {
            return;
        }
        double[][] xs = spectra(x, count);
        double[][] ys = spectra(y, count);
        pending.add(() -> {
            var random = new SplittableRandom(seed);
            for (int pairing = 0; pairing < cross.length; pairing++) {
                int shift = pairing == 0 ? 0 : random.nextInt(apart, count - apart + 1);
                for (int slice = 0; slice < count; slice++) {
                    Spectra.addCross(xs[slice], ys[(slice + shift) % count], cross[pairing]);
                }
            }
            addPower(powerX, xs);
            addPower(powerY, ys);
            slices += count;
        });
    }

    int slices() {
        return slices;
    }

    /** From the first bin above 0 Hz, as are the other curves. */
    double[] frequenciesHz() {
        return IntStream.range(1, bins)
                .mapToDouble(k -> (double) k * Waveform.RATE_HZ / fft.size())
                .toArray();
    }

    double[] matched() {
        return IntStream.range(1, bins).mapToDouble(k -> magnitude(cross[0], k)).toArray();
    }

    /** The median of the mismatches. */
    double[] floor() {
        return IntStream.range(1, bins)
                .mapToDouble(k -> Arrays.stream(cross)
                        .skip(1)
                        .mapToDouble(sums -> magnitude(sums, k))
                        .sorted()
                        .toArray()[MISMATCHES / 2])
                .toArray();
    }

    private double magnitude(double[] sums, int bin) {
        double power = powerX[bin] * powerY[bin];
        return power > 0 ? Math.hypot(sums[2 * bin], sums[2 * bin + 1]) / Math.sqrt(power) : 0;
    }

    /** A Hann window keeps the large slow waves out of the higher bins. */
    private double[][] spectra(double[] signal, int count) {
        int size = fft.size();
        double[] window = new double[size];
        Arrays.setAll(window, i -> (1 - Math.cos(2 * Math.PI * i / size)) / 2);
        double[][] spectra = new double[count][];
        for (int s = 0; s < count; s++) {
            double[] slice = Arrays.copyOfRange(signal, s * size, (s + 1) * size);
            double mean = Signals.mean(slice);
            Arrays.setAll(slice, i -> (slice[i] - mean) * window[i]);
            spectra[s] = Arrays.copyOf(fft.forward(slice), 2 * bins);
        }
        return spectra;
    }

    private static void addPower(double[] sums, double[][] spectra) {
        for (double[] spectrum : spectra) {
            for (int i = 0; i < spectrum.length; i++) {
                sums[i / 2] += spectrum[i] * spectrum[i];
            }
        }
    }
}
