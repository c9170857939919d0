package wavefive.analysis.estimate;

import java.util.Arrays;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;

/** The sums over trials of X*·Y and X*·X, for one row X of a regressor and the EEG Y. */
public record CrossSpectrum(double[] cross, double[] power) {
    private static final int NEIGHBOURS = 64;
    /** With one stimulus, some bins are empty by chance. This share of their neighbours' median costs 1 % of height. */
    private static final double LOCAL_FLOOR = 0.03;
    /** A share of the mean power, for bands where the regressor has none. */
    private static final double GLOBAL_FLOOR = 1e-6;

    public static CrossSpectrum empty(Fft fft) {
        return new CrossSpectrum(new double[2 * fft.bins()], new double[fft.bins()]);
    }

    /** @param weight of the cross-spectrum alone */
    public void add(double[] x, double[] y, double weight) {
        for (int k = 0; k < power.length; k++) {
            double re = x[2 * k];
            double im = x[2 * k + 1];
            cross[2 * k] += weight * (re * y[2 * k] + im * y[2 * k + 1]);
            cross[2 * k + 1] += weight * (re * y[2 * k + 1] - im * y[2 * k]);
            power[k] += re * re + im * im;
        }
    }

    public CrossSpectrum plus(CrossSpectrum other) {
        var sum = new CrossSpectrum(new double[cross.length], new double[power.length]);
        Arrays.setAll(sum.cross, i -> cross[i] + other.cross[i]);
        Arrays.setAll(sum.power, k -> power[k] + other.power[k]);
        return sum;
    }

    /** Without a part that was added before. */
    CrossSpectrum minus(CrossSpectrum part) {
        var rest = new CrossSpectrum(new double[cross.length], new double[power.length]);
        Arrays.setAll(rest.cross, i -> cross[i] - part.cross[i]);
        Arrays.setAll(rest.power, k -> Math.max(0, power[k] - part.power[k]));
        return rest;
    }

    public boolean hasPower() {
        return Signals.mean(power) > 0;
    }

    /** The power, raised where dividing by it would only give noise. */
    public double[] guardedPower() {
        double least = GLOBAL_FLOOR * Signals.mean(power);
        double[] guarded = new double[power.length];
        for (int from = 0; from < power.length; from += NEIGHBOURS) {
            int to = Math.min(power.length, from + NEIGHBOURS);
            double floor = Math.max(least, localFloor(Arrays.copyOfRange(power, from, to)));
            for (int k = from; k < to; k++) {
                guarded[k] = Math.max(power[k], floor);
            }
        }
        return guarded;
    }

    private static double localFloor(double[] block) {
        double low = block[0];
        double high = block[0];
        for (double value : block) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        // After a few different sounds no bin is near the floor, and the sorting can be spared.
        if (low >= LOCAL_FLOOR * high) {
            return 0;
        }
        Arrays.sort(block);
        return LOCAL_FLOOR * block[block.length / 2];
    }

    /** Adds a multiple of the cross-spectrum over a power to a response's spectrum. */
    public void addQuotient(double scale, double[] divisor, double[] response) {
        for (int k = 0; k < divisor.length; k++) {
            double factor = scale / divisor[k];
            response[2 * k] += factor * cross[2 * k];
            response[2 * k + 1] += factor * cross[2 * k + 1];
        }
    }

    /** A response's spectrum as the lags of an {@link Estimate}. */
    static double[] lags(Fft fft, double[] response) {
        double[] circular = fft.inverse(response);
        double[] values = new double[Estimate.LAGS];
        Arrays.setAll(values, i -> circular[Math.floorMod(Estimate.FIRST_LAG + i, circular.length)]);
        return values;
    }
}
