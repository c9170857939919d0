package wavefive.analysis.attention;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.random.Well19937c;
import org.hipparchus.util.MathArrays;
import wavefive.analysis.section.Plot;
import wavefive.dsp.LagProducts;
import wavefive.dsp.Vectors;
import wavefive.io.InputException;

/**
 * Sets each stream's response while it was attended against its own while it was ignored, so that a difference between
 * the streams cannot pass for attention. One forward model with a feature for each stream is fitted regardless of
 * attention, and the labels are permuted among short pieces of its residual (Freedman and Lane 1983).
 *
 * @param limit the difference that chance exceeds at some tested lag with probability {@link #ALPHA}
 * @param p of the largest difference, corrected for all tested lags (Nichols and Holmes 2002)
 * @param spans the lags in ms at which the difference is beyond the limit
 */
record StreamContrast(double[] attended, double[] ignored, double[] limit, double p, List<Plot.Shading> spans) {
    static final double ALPHA = 0.01;
    static final int PIECE_SECONDS = 2;
    static final int LEAST_PIECES = 6;

    private static final int DRAWS = 1999;
    /** Of the mean eigenvalue. */
    private static final double LAMBDA = 0.1;

    /** Signals as {@link TimeScale} makes them, with one feature for each stream. */
    record ContrastTrial(double[] eeg, double[][] features, int soundSamples, int attended) {}

    /** Empty unless some stream was both attended and ignored for long enough. */
    static Optional<StreamContrast> of(TimeScale scale, List<ContrastTrial> trials) {
        int streams = trials.get(0).features.length;
        int piece = PIECE_SECONDS * scale.rateHz;
        int[] labels = trials.stream()
                .flatMapToInt(
                        trial -> IntStream.range(0, trial.soundSamples / piece).map(i -> trial.attended))
                .toArray();
        int[] counts = new int[streams];
        Arrays.stream(labels).forEach(label -> counts[label]++);
        int[] tested = IntStream.range(0, streams)
                .filter(s -> Math.min(counts[s], labels.length - counts[s]) >= LEAST_PIECES)
                .toArray();
        if (tested.length == 0) {
            return Optional.empty();
        }
        var products = new LagProducts(scale.firstLag, scale.firstLag + scale.lags - 1);
        RealMatrix inverse = inverseGram(scale, trials, streams);
        double[] cross = new double[streams * scale.lags];
        trials.forEach(t -> Vectors.add(cross, 1, cross(products, t, t.eeg, 0, t.eeg.length)));
        double[] common = inverse.operate(cross);
        List<double[][]> pieces = new ArrayList<>();
        for (ContrastTrial trial : trials) {
            double[] residual = residual(scale, trial, common);
            int count = trial.soundSamples / piece;
            for (int i = 0; i < count; i++) {
                int from = scale.lead() + (int) ((long) trial.soundSamples * i / count);
                int to = scale.lead() + (int) ((long) trial.soundSamples * (i + 1) / count);
                double[] own = common.clone();
                Vectors.add(own, labels.length, inverse.operate(cross(products, trial, residual, from, to)));
                pieces.add(IntStream.range(0, streams)
                        .mapToObj(s -> Arrays.copyOfRange(own, s * scale.lags, (s + 1) * scale.lags))
                        .toArray(double[][]::new));
            }
        }
        return Optional.of(test(scale, new Pieces(pieces, tested, counts), labels));
    }

    /** Each piece's response to each stream, and the streams that are compared. */
    private record Pieces(List<double[][]> responses, int[] tested, int[] counts) {
        /** The attended mean and the ignored mean, each times a factor, summed. */
        double[] combined(int[] labels, double attended, double ignored) {
            double[] sum = new double[responses.get(0)[0].length];
            for (int i = 0; i < labels.length; i++) {
                for (int s : tested) {
                    double share = labels[i] == s ? attended / counts[s] : ignored / (labels.length - counts[s]);
                    Vectors.add(sum, share / tested.length, responses.get(i)[s]);
                }
            }
            return sum;
        }
    }

    private static StreamContrast test(TimeScale scale, Pieces pieces, int[] labels) {
        double[][] draws = new double[DRAWS + 1][];
        double[] spread = new double[scale.lags];
        var random = new Well19937c(1);
        int[] shuffled = labels.clone();
        for (int draw = 0; draw <= DRAWS; draw++) {
            draws[draw] = pieces.combined(shuffled, 1, -1);
            for (int i = 0; i < spread.length; i++) {
                spread[i] += draws[draw][i] * draws[draw][i] / draws.length;
            }
            MathArrays.shuffle(shuffled, random);
        }
        Arrays.setAll(spread, i -> Math.max(Double.MIN_NORMAL, Math.sqrt(spread[i])));
        double[] lagsMs = scale.lagsMs();
        int[] window = IntStream.range(0, scale.lags)
                .filter(i -> lagsMs[i] >= scale.testFromMs && lagsMs[i] <= scale.testToMs)
                .toArray();
        double[] largest = Arrays.stream(draws)
                .mapToDouble(d -> Arrays.stream(window)
                        .mapToDouble(i -> Math.abs(d[i]) / spread[i])
                        .max()
                        .orElseThrow())
                .toArray();
        double p = (double) Arrays.stream(largest).filter(z -> z >= largest[0]).count() / largest.length;
        double critical = Arrays.stream(largest).sorted().toArray()[DRAWS - (int) Math.round(ALPHA * draws.length)];
        return new StreamContrast(
                pieces.combined(labels, 1, 0),
                pieces.combined(labels, 0, 1),
                Arrays.stream(spread).map(s -> critical * s).toArray(),
                p,
                LagRuns.of(lagsMs, Arrays.stream(window).filter(i -> Math.abs(draws[0][i]) / spread[i] > critical)));
    }

    private static RealMatrix inverseGram(TimeScale scale, List<ContrastTrial> trials, int streams) {
        int lags = scale.lags;
        var products = new LagProducts(1 - lags, lags - 1);
        double[][] gram = new double[streams * lags][streams * lags];
        for (ContrastTrial trial : trials) {
            double[][][] sums = products.of(trial.features, trial.features, 0, trial.eeg.length);
            for (int i = 0; i < gram.length; i++) {
                for (int j = 0; j <= i; j++) {
                    gram[i][j] += sums[i / lags][j / lags][lags - 1 + i % lags - j % lags];
                    gram[j][i] = gram[i][j];
                }
            }
        }
        var matrix = new Array2DRowRealMatrix(gram, false);
        double meanEigenvalue = matrix.getTrace() / gram.length;
        if (!(meanEigenvalue > 0)) {
            throw new InputException("The streams are silent, or have no notes.");
        }
        IntStream.range(0, gram.length).forEach(i -> gram[i][i] += LAMBDA * meanEigenvalue);
        return new CholeskyDecomposition(matrix, 1e-12, 0).getSolver().getInverse();
    }

    private static double[] cross(LagProducts products, ContrastTrial trial, double[] y, int from, int to) {
        return Arrays.stream(products.of(trial.features, new double[][] {y}, from, to))
                .flatMapToDouble(row -> Arrays.stream(row[0]))
                .toArray();
    }

    private static double[] residual(TimeScale scale, ContrastTrial trial, double[] weights) {
        double[] residual = trial.eeg.clone();
        for (int i = 0; i < weights.length; i++) {
            double[] feature = trial.features[i / scale.lags];
            int lag = scale.firstLag + i % scale.lags;
            for (int t = Math.max(0, lag); t < residual.length + Math.min(0, lag); t++) {
                residual[t] -= weights[i] * feature[t - lag];
            }
        }
        return residual;
    }
}
