package wavefive.analysis.decoder;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import wavefive.dsp.Fft;
import wavefive.dsp.LagProducts;
import wavefive.dsp.Vectors;

/**
 * The regression of an envelope on each component's following window, reduced to splines. A trial is taken for a
 * circle, so that the true envelope and its circular shifts are treated exactly alike.
 */
final class DesignMatrix {
    static final int SHIFTS = 50;

    private static final int SPLINES = 19;
    /** Of the mean eigenvalue: only enough to solve for EEG that was filtered to less than the band. */
    private static final double RIDGE = 1e-6;

    private final DecoderBand band;
    private final PrincipalComponents components;
    private final int window;
    private final double[][] splines;
    private final LagProducts products;
    private final double[] shiftShares = new SplittableRandom(3).doubles(SHIFTS).toArray();

    /** @param cross with the true envelope, then with each shifted one */
    record Moments(DecoderTrial trial, int samples, double[][] gram, double[][] cross) {
        /** Pearson's r of each envelope with what its own weights reconstruct. */
        double[] accuracies(double[][] weights) {
            double[] r = new double[weights.length];
            Arrays.setAll(r, shift -> {
                double[] w = weights[shift];
                double power = 0;
                for (int i = 0; i < w.length; i++) {
                    power += w[i] * Vectors.dot(gram[i], w);
                }
                return power > 0 ? Vectors.dot(w, cross[shift]) / Math.sqrt(power * samples) : 0;
            });
            return r;
        }
    }

    DesignMatrix(DecoderBand band, PrincipalComponents components, double rateHz) {
        this.band = band;
        this.components = components;
        window = band.windowSamples(rateHz);
        splines = Splines.basis(Math.min(SPLINES, window + 1), window + 1);
        products = new LagProducts(-window, window);
    }

    Moments moments(DecoderTrial trial) {
        double[][] scores = components.of(PrincipalComponents.filtered(trial, band));
        double[] envelope = PrincipalComponents.standardised(band.filtered(trial.envelope(), trial.rateHz()));
        return new Moments(trial, envelope.length, gram(scores), cross(scores, envelope));
    }

    /** Least squares for the true envelope and the first {@code shifts} shifted ones. */
    static double[][] fit(List<Moments> training, int shifts) {
        int size = training.get(0).gram.length;
        double[][] gram = new double[size][size];
        double[][] cross = new double[shifts + 1][size];
        double trace = 0;
        for (Moments moments : training) {
            for (int i = 0; i < size; i++) {
                Vectors.add(gram[i], 1, moments.gram[i]);
                trace += moments.gram[i][i];
            }
            for (int shift = 0; shift <= shifts; shift++) {
                Vectors.add(cross[shift], 1, moments.cross[shift]);
            }
        }
        for (int i = 0; i < size; i++) {
            gram[i][i] += RIDGE * Math.max(1, trace / size);
        }
        return new CholeskyDecomposition(new Array2DRowRealMatrix(gram, false))
                .getSolver()
                .solve(new Array2DRowRealMatrix(cross, false).transpose())
                .transpose()
                .getData();
    }

    /** The envelope as the weights reconstruct it from filtered EEG, with unit variance. */
    double[] reconstruct(double[][] eeg, double[] weights) {
        double[][] scores = components.of(eeg);
        double[] envelope = new double[scores[0].length];
        for (int p = 0; p < scores.length; p++) {
            double[] taps = new double[window + 1];
            for (int s = 0; s < splines.length; s++) {
                Vectors.add(taps, weights[p * splines.length + s], splines[s]);
            }
            double[] score = wrapped(scores[p]);
            for (int lag = 0; lag <= window; lag++) {
                for (int t = 0; t < envelope.length; t++) {
                    envelope[t] += taps[lag] * score[window + t + lag];
                }
            }
        }
        return PrincipalComponents.standardised(envelope);
    }

    /** The covariance of each channel at each lag with a reconstruction: its pattern (Haufe and others 2014). */
    double[][] pattern(double[][] eeg, double[] reconstruction) {
        double[][] sums = products.of(new double[][] {reconstruction}, eeg, 0, reconstruction.length)[0];
        return Arrays.stream(sums)
                .map(row -> Arrays.stream(row, window, row.length)
                        .map(sum -> sum / reconstruction.length)
                        .toArray())
                .toArray(double[][]::new);
    }

    private double[][] gram(double[][] scores) {
        double[][] wrapped = Arrays.stream(scores).map(this::wrapped).toArray(double[][]::new);
        double[][][] sums = products.of(wrapped, wrapped, window, window + scores[0].length);
        int n = splines.length;
        double[][] gram = new double[scores.length * n][scores.length * n];
        for (int p = 0; p < scores.length; p++) {
            for (int q = 0; q <= p; q++) {
                for (int a = 0; a < n; a++) {
                    double[] againstLags = new double[window + 1];
                    for (int lag = 0; lag <= window; lag++) {
                        for (int other = 0; splines[a][lag] != 0 && other <= window; other++) {
                            againstLags[other] += splines[a][lag] * sums[p][q][window + other - lag];
                        }
                    }
                    for (int b = 0; b < n; b++) {
                        double value = Vectors.dot(againstLags, splines[b]);
                        gram[p * n + a][q * n + b] = value;
                        gram[q * n + b][p * n + a] = value;
                    }
                }
            }
        }
        return gram;
    }

    private double[][] cross(double[][] scores, double[] envelope) {
        int length = envelope.length;
        var fft = new Fft(length);
        double[] spectrum = fft.forward(envelope);
        double[][] cross = new double[SHIFTS + 1][scores.length * splines.length];
        for (int p = 0; p < scores.length; p++) {
            double[] sums = LagProducts.circular(fft, spectrum, scores[p]);
            for (int shift = 0; shift <= SHIFTS; shift++) {
                // Two windows clear of the truth, which the model could otherwise still reach.
                int by = shift == 0 ? 0 : 2 * window + (int) (shiftShares[shift - 1] * (length - 4 * window));
                double[] lags = Arrays.copyOfRange(sums, by, by + window + 1);
                for (int s = 0; s < splines.length; s++) {
                    cross[shift][p * splines.length + s] = Vectors.dot(splines[s], lags);
                }
            }
        }
        return cross;
    }

    private double[] wrapped(double[] x) {
        double[] y = new double[x.length + 2 * window];
        Arrays.setAll(y, i -> x[Math.floorMod(i - window, x.length)]);
        return y;
    }
}
