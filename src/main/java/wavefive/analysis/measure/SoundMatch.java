package wavefive.analysis.measure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import wavefive.dsp.Fft;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.dsp.Spectra;
import wavefive.dsp.Vectors;
import wavefive.sound.Sound;

/** A sweep's sound as the EEG would hold it, and how well a response follows that. */
final class SoundMatch {
    /** The latencies of a neural response. */
    static final double FROM_MS = 3;

    static final double TO_MS = 15;

    private static final double LEAK_MARGIN_MS = 0.3;

    /** A periodic sound matches nearly as well a period later, so a leak need not be the very best match. */
    private static final double LEAK_SHARE = 0.8;

    private static final double LEAK_ERRORS = 2.5;
    private static final int DRAWS = 999;
    private static final double LOWEST_PITCH_HZ = 60;
    private static final double HIGHEST_PITCH_HZ = 500;

    /** @param r without its sign, which depends on the montage */
    record BestMatch(double r, double lagMs) {}

    private final SweepSums sums;
    private final double[] model;

    /** @param envelope whether the sound is rectified first */
    SoundMatch(Sound sound, boolean envelope, SweepSums sums, SweepReader.Treatment treatment) {
        this.sums = sums;
        float[] x = sound.monoSamples().clone();
        for (int i = 0; envelope && i < x.length; i++) {
            x[i] = Math.abs(x[i]);
        }
        double[] slow = Signals.toDoubles(new Resampler(sound.rateHz(), sums.rateHz(), Resampler.QUICK).apply(x));
        int margin = (int) (sums.rateHz() / 10);
        double[] padded = new double[slow.length + 2 * margin];
        System.arraycopy(slow, 0, padded, margin, slow.length);
        model = Arrays.copyOfRange(treatment.filter().applyZeroPhase(padded), margin, margin + slow.length);
    }

    /** The sound's usual pitch, by its autocorrelation. Empty if it has none. */
    static OptionalDouble pitchHz(Sound sound) {
        double[] x =
                Signals.toDoubles(Arrays.copyOf(sound.monoSamples(), Math.min(sound.frames(), 2 * sound.rateHz())));
        int longest = (int) (sound.rateHz() / LOWEST_PITCH_HZ);
        var fft = new Fft(Fft.fastSize(x.length + longest + 1));
        double[] spectrum = fft.forward(x);
        double[] power = new double[spectrum.length];
        Spectra.addCross(spectrum, spectrum, power);
        double[] r = fft.inverse(power);
        int period = IntStream.rangeClosed((int) (sound.rateHz() / HIGHEST_PITCH_HZ), longest)
                .boxed()
                .max(Comparator.comparingDouble(lag -> r[lag]))
                .orElseThrow();
        return r[period] > 0.3 * r[0]
                ? OptionalDouble.of(Math.rint(10.0 * sound.rateHz() / period) / 10)
                : OptionalDouble.empty();
    }

    /** Unless the response matches clearly better at some neural latency than at the moment of the earphone's own signal. */
    boolean mayBeLeak(List<double[]> parts, double earphoneDelayMs) {
        List<double[]> late = products(parts, FROM_MS, TO_MS);
        double error = Math.sqrt(late.stream()
                        .mapToDouble(part -> Vectors.dot(part, part) / part.length)
                        .sum()
                - Vectors.dot(sum(late, () -> true), sum(late, () -> true)) / late.get(0).length / late.size());
        return largest(
                                products(parts, -earphoneDelayMs - LEAK_MARGIN_MS, -earphoneDelayMs + LEAK_MARGIN_MS),
                                () -> true)
                        + LEAK_ERRORS * error
                >= LEAK_SHARE * largest(late, () -> true);
    }

    private List<double[]> products(List<double[]> parts, double fromMs, double toMs) {
        return parts.stream()
                .map(part -> lags(fromMs, toMs)
                        .mapToDouble(lag -> Vectors.dot(model, from(part, lag)))
                        .toArray())
                .toList();
    }

    /** The chance of so good a match at any of the lags, by flipping the signs of independent parts of the response. */
    double p(List<double[]> parts) {
        List<double[]> products = products(parts, FROM_MS, TO_MS);
        var random = new SplittableRandom(1);
        double observed = largest(products, () -> true);
        return (1.0
                        + IntStream.range(0, DRAWS)
                                .filter(draw -> largest(products, random::nextBoolean) >= observed)
                                .count())
                / (1 + DRAWS);
    }

    private static double largest(List<double[]> products, BooleanSupplier upright) {
        return Arrays.stream(sum(products, upright)).map(Math::abs).max().orElseThrow();
    }

    private static double[] sum(List<double[]> products, BooleanSupplier upright) {
        double[] sum = new double[products.get(0).length];
        products.forEach(part -> Vectors.add(sum, upright.getAsBoolean() ? 1 : -1, part));
        return sum;
    }

    BestMatch best(double[] response) {
        return lags(FROM_MS, TO_MS)
                .mapToObj(lag -> new BestMatch(
                        Math.abs(Signals.correlation(model, from(response, lag))), 1000 * lag / sums.rateHz()))
                .filter(bestMatch -> !Double.isNaN(bestMatch.r))
                .max(Comparator.comparingDouble(BestMatch::r))
                .orElse(new BestMatch(0, FROM_MS));
    }

    private IntStream lags(double fromMs, double toMs) {
        return IntStream.rangeClosed(
                (int) Math.round(fromMs * sums.rateHz() / 1000), (int) Math.round(toMs * sums.rateHz() / 1000));
    }

    /** Zero beyond the window. */
    private double[] from(double[] response, int lag) {
        return IntStream.range(0, model.length)
                .map(i -> i + sums.before() + lag)
                .mapToDouble(i -> i >= 0 && i < response.length ? response[i] : 0)
                .toArray();
    }
}
