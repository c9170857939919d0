package wavefive.analysis.decoder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import wavefive.dsp.Fft;
import wavefive.dsp.LagProducts;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.io.Parallel;
import wavefive.stats.Medians;

/**
 * A condition's pattern as that of the other conditions, shifted in a circle and scaled at each channel (Zuk and others
 * 2021). The general pattern holds none of the condition's own trials, or their noise would be fitted too.
 *
 * @param shiftMs positive if the condition's response is the later
 * @param scale the best single factor for all channels
 * @param nullRSquared the median fit to the patterns of shifted envelopes
 * @param p the share of those fits, the true one among them, that are at least as good
 */
record ShiftAndScale(
        String condition,
        DecoderBand band,
        double shiftMs,
        double scale,
        double[] channelScales,
        double rSquared,
        double nullRSquared,
        double p) {
    private static final int NULLS = 199;

    private record BestShift(int shift, double rSquared) {}

    /** It beats every null, which shares 5 % among the ten bands of a sweep. */
    boolean fits() {
        return p < 1.5 / (NULLS + 1);
    }

    /** Empty with a single condition. All trials have one rate. */
    static List<ShiftAndScale> allOf(Map<String, List<DecoderTrial>> byCondition, DecoderBand band) {
        if (byCondition.size() < 2) {
            return List.of();
        }
        List<String> conditions = List.copyOf(byCondition.keySet());
        List<List<DecoderTrial>> trials = List.copyOf(byCondition.values());
        List<double[][][]> patterns = Parallel.map(trials, own -> patterns(own, band));
        return Parallel.map(IntStream.range(0, conditions.size()).boxed().toList(), own -> {
            double[][][] specific = patterns.get(own);
            double[][] general = new double[specific[0].length][specific[0][0].length];
            IntStream.range(0, patterns.size())
                    .filter(other -> other != own)
                    .forEach(other -> add(general, 1.0 / (patterns.size() - 1), patterns.get(other)[0]));
            return of(conditions.get(own), band, trials.get(own).get(0).rateHz(), specific, general);
        });
    }

    private static ShiftAndScale of(
            String condition, DecoderBand band, double rateHz, double[][][] specific, double[][] general) {
        int lags = general[0].length;
        double[][][] shifted = IntStream.range(0, lags)
                .mapToObj(shift -> Arrays.stream(general)
                        .map(row -> IntStream.range(0, lags)
                                .mapToDouble(lag -> row[Math.floorMod(lag - shift, lags)])
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        BestShift best = bestFit(specific[0], shifted);
        double[] chance = Arrays.stream(specific)
                .skip(1)
                .mapToDouble(pattern -> bestFit(pattern, shifted).rSquared)
                .toArray();
        double[] products = products(specific[0], shifted[best.shift]);
        double[] powers = products(general, general);
        return new ShiftAndScale(
                condition,
                band,
                1000 * (2 * best.shift > lags ? best.shift - lags : best.shift) / rateHz,
                share(Arrays.stream(products).sum(), Arrays.stream(powers).sum()),
                IntStream.range(0, powers.length)
                        .mapToDouble(c -> share(products[c], powers[c]))
                        .toArray(),
                best.rSquared,
                Medians.of(Arrays.stream(chance)),
                (1.0 + Arrays.stream(chance).filter(r -> r >= best.rSquared).count()) / (NULLS + 1));
    }

    private static BestShift bestFit(double[][] pattern, double[][][] shifted) {
        double total = Arrays.stream(products(pattern, pattern)).sum();
        double[] powers = products(shifted[0], shifted[0]);
        return IntStream.range(0, shifted.length)
                .mapToObj(shift -> {
                    double[] products = products(pattern, shifted[shift]);
                    return new BestShift(
                            shift,
                            share(
                                    IntStream.range(0, powers.length)
                                            .mapToDouble(c -> share(products[c] * products[c], powers[c]))
                                            .sum(),
                                    total));
                })
                .max(Comparator.comparingDouble(BestShift::rSquared))
                .orElseThrow();
    }

    /** The mean covariance with the envelope, by channel and lag and less its mean: the true one, then the nulls. */
    private static double[][][] patterns(List<DecoderTrial> trials, DecoderBand band) {
        int window = band.windowSamples(trials.get(0).rateHz());
        double[][][] patterns = new double[NULLS + 1][trials.get(0).eeg().length][window + 1];
        var random = new SplittableRandom(5);
        for (DecoderTrial trial : trials) {
            double[] envelope = PrincipalComponents.standardised(band.filtered(trial.envelope(), trial.rateHz()));
            var fft = new Fft(envelope.length);
            double[] spectrum = fft.forward(envelope);
            // Two windows clear of the truth, as for the decoder's own null.
            int[] starts = IntStream.concat(
                            IntStream.of(0), random.ints(NULLS, 2 * window, envelope.length - 2 * window))
                    .toArray();
            double[][] eeg = PrincipalComponents.filtered(trial, band);
            for (int c = 0; c < eeg.length; c++) {
                double[] sums = LagProducts.circular(fft, spectrum, eeg[c]);
                for (int i = 0; i < starts.length; i++) {
                    double[] lags = Arrays.copyOfRange(sums, starts[i], starts[i] + window + 1);
                    double mean = Signals.mean(lags);
                    Arrays.setAll(lags, lag -> lags[lag] - mean);
                    Vectors.add(patterns[i][c], 1.0 / envelope.length / trials.size(), lags);
                }
            }
        }
        return patterns;
    }

    private static double[] products(double[][] a, double[][] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(c -> Vectors.dot(a[c], b[c]))
                .toArray();
    }

    private static void add(double[][] sum, double weight, double[][] pattern) {
        IntStream.range(0, sum.length).forEach(c -> Vectors.add(sum[c], weight, pattern[c]));
    }

    private static double share(double part, double whole) {
        return whole > 0 ? part / whole : 0;
    }
}
