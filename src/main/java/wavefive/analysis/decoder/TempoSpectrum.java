package wavefive.analysis.decoder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;

/**
 * The power of a reconstruction against frequency in multiples of its sound's tempo, by Welch's method.
 *
 * @param locking at each multiple from 1, Rayleigh's statistic of its phase against the envelope's
 */
record TempoSpectrum(double tempoHz, double[] decibels, double[] locking) {
    static final int HARMONICS = 4;
    static final int STEPS_PER_BEAT = 20;

    private static final double WINDOW_SECONDS = 10;
    private static final double PHASE_SECONDS = 4;
    /** A beat tracker may be off by this share. */
    private static final double TEMPO_ERROR = 0.08;

    static double[] multiples() {
        return IntStream.rangeClosed(0, (HARMONICS + 1) * STEPS_PER_BEAT)
                .mapToDouble(i -> (double) i / STEPS_PER_BEAT)
                .toArray();
    }

    /** Empty if the signal is shorter than a window, or too slow to hold the harmonics. */
    static Optional<TempoSpectrum> of(double[] x, double[] envelope, double rateHz, double tempoHz) {
        int window = (int) (WINDOW_SECONDS * rateHz);
        if (x.length < window || (HARMONICS + 1) * tempoHz > rateHz / 2) {
            return Optional.empty();
        }
        var fft = new Fft(Fft.fastSize(4 * window));
        double[] hamming = new double[window];
        Arrays.setAll(hamming, i -> 0.54 - 0.46 * Math.cos(2 * Math.PI * i / (window - 1)));
        double[] multiples = multiples();
        double[] power = new double[multiples.length];
        int count = 0;
        for (int start = 0; start + window <= x.length; start += window / 2, count++) {
            double[] piece = new double[window];
            for (int i = 0; i < window; i++) {
                piece[i] = hamming[i] * x[start + i];
            }
            double[] spectrum = fft.forward(piece);
            for (int i = 0; i < power.length; i++) {
                int bin = (int) Math.round(multiples[i] * tempoHz / rateHz * fft.size());
                power[i] += Math.pow(Math.hypot(spectrum[2 * bin], spectrum[2 * bin + 1]), 2);
            }
        }
        double scale =
                2 / (count * rateHz * Arrays.stream(hamming).map(h -> h * h).sum());
        Arrays.setAll(power, i -> Signals.decibels(Math.sqrt(Math.max(1e-12, scale * power[i]))));
        return Optional.of(new TempoSpectrum(tempoHz, power, locking(x, envelope, rateHz, tempoHz)));
    }

    private static double[] locking(double[] x, double[] envelope, double rateHz, double tempoHz) {
        int window = (int) (PHASE_SECONDS * rateHz);
        var fft = new Fft(Fft.fastSize(4 * window));
        List<double[]> reconstructed = spectra(x, window, fft);
        List<double[]> heard = spectra(envelope, window, fft);
        return IntStream.rangeClosed(1, HARMONICS)
                .mapToDouble(multiple -> {
                    double centre = multiple * tempoHz / rateHz * fft.size();
                    // The sound alone chooses the frequency, which keeps the test unbiased.
                    int at = 2
                            * IntStream.rangeClosed((int) Math.round(centre * (1 - TEMPO_ERROR)), (int)
                                            Math.round(centre * (1 + TEMPO_ERROR)))
                                    .boxed()
                                    .max(Comparator.comparingDouble(bin -> heard.stream()
                                            .mapToDouble(s -> Math.hypot(s[2 * bin], s[2 * bin + 1]))
                                            .sum()))
                                    .orElseThrow();
                    double[] phases = IntStream.range(0, heard.size())
                            .mapToDouble(i -> Math.atan2(
                                            reconstructed.get(i)[at + 1],
                                            reconstructed.get(i)[at])
                                    - Math.atan2(heard.get(i)[at + 1], heard.get(i)[at]))
                            .toArray();
                    return Math.pow(
                                    Math.hypot(
                                            Arrays.stream(phases).map(Math::cos).sum(),
                                            Arrays.stream(phases).map(Math::sin).sum()),
                                    2)
                            / phases.length;
                })
                .toArray();
    }

    /** Of pieces that do not overlap, under a Hann window. */
    private static List<double[]> spectra(double[] x, int window, Fft fft) {
        return IntStream.range(0, x.length / window)
                .mapToObj(piece -> fft.forward(IntStream.range(0, window)
                        .mapToDouble(i -> x[piece * window + i] * Math.pow(Math.sin(Math.PI * i / window), 2))
                        .toArray()))
                .toList();
    }

    /** Over the mean level from 0.2 to 0.4 of the tempo away, on both sides. */
    double peakDb(int harmonic) {
        int at = harmonic * STEPS_PER_BEAT;
        return decibels[at]
                - IntStream.rangeClosed(STEPS_PER_BEAT / 5, 2 * STEPS_PER_BEAT / 5)
                        .mapToDouble(away -> (decibels[at - away] + decibels[at + away]) / 2)
                        .average()
                        .orElseThrow();
    }
}
