package wavefive.analysis.attention;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import wavefive.analysis.section.Plot;
import wavefive.dsp.LagProducts;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.stats.Corrections;
import wavefive.stats.Wilcoxon;

/**
 * The forward and backward models between a sound's waveform and the EEG (Etard and others 2022).
 *
 * @param response from −100 to 45 ms
 * @param lambda that of the response, as a multiple of the mean eigenvalue
 * @param spans where the response stands out from its negative lags
 * @param r of the reconstruction from the EEG 0 to 15 ms after the sound, on pieces left out of training
 * @param nullR the same from the 15 ms before it
 * @param p one-sided, that r is no higher
 */
record WaveformModels(double[] response, double lambda, List<Plot.Shading> spans, double r, double nullR, double p) {
    static final int PIECE_SECONDS = 10;
    static final int LEAST_PIECES = 2;

    private static final int RATE_HZ = TimeScale.BRAINSTEM.rateHz;
    private static final int BEFORE = RATE_HZ / 10;
    private static final int LAGS = BEFORE + 45 * RATE_HZ / 1000 + 1;
    private static final int WINDOW = 15 * RATE_HZ / 1000;
    private static final int FOLDS = 5;
    private static final double BACKWARD_LAMBDA = Math.pow(10, -0.5);
    private static final double FALSE_DISCOVERY_RATE = 0.01;
    private static final LagProducts AUTO = new LagProducts(0, LAGS - 1);
    private static final LagProducts CROSS = new LagProducts(-BEFORE, LAGS - BEFORE - 1);

    /** All that the models need of a stretch of signal: its products with itself and the other, by lag. */
    record Piece(double[] sound, double[] eeg, double[] cross) {}

    /** One direction's normal equations, whose matrix has {@code auto} along its diagonals. */
    private record Equations(double[] auto, double[] cross, double targetPower) {
        static Equations sum(List<Equations> parts) {
            double[] auto = new double[parts.get(0).auto.length];
            double[] cross = new double[auto.length];
            for (Equations part : parts) {
                Vectors.add(auto, 1, part.auto);
                Vectors.add(cross, 1, part.cross);
            }
            return new Equations(
                    auto,
                    cross,
                    parts.stream().mapToDouble(Equations::targetPower).sum());
        }

        /** The mean eigenvalue of such a matrix is its diagonal. */
        double[] solve(double lambda) {
            double[] penalised = auto.clone();
            penalised[0] *= 1 + lambda;
            return Toeplitz.solve(penalised, cross);
        }

        double accuracy(double[] weights) {
            double power = Toeplitz.quadratic(auto, weights) * targetPower;
            return power > 0 ? Vectors.dot(weights, cross) / Math.sqrt(power) : 0;
        }
    }

    static double[] lagsMs() {
        return IntStream.range(0, LAGS)
                .mapToDouble(i -> 1000.0 * (i - BEFORE) / RATE_HZ)
                .toArray();
    }

    /** Cuts two equally long signals into pieces of about 10 s, and drops those in which either is flat. */
    static List<Piece> pieces(double[] sound, double[] eeg) {
        int count = Math.max(1, Math.round((float) sound.length / RATE_HZ / PIECE_SECONDS));
        int length = sound.length / count;
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double[] x = Arrays.copyOfRange(sound, i * length, (i + 1) * length);
                    double[] y = Arrays.copyOfRange(eeg, i * length, (i + 1) * length);
                    return new Piece(AUTO.of(x, x), AUTO.of(y, y), CROSS.of(x, y));
                })
                .filter(piece -> piece.sound[0] > 0 && piece.eeg[0] > 0)
                .toList();
    }

    static WaveformModels of(List<Piece> pieces) {
        return of(pieces, bestLambda(forward(pieces)));
    }

    private static List<Equations> forward(List<Piece> pieces) {
        return pieces.stream()
                .map(piece -> new Equations(piece.sound, piece.cross, piece.eeg[0]))
                .toList();
    }

    /** From 0 ms on. */
    double[] causalResponse() {
        return Arrays.copyOfRange(response, BEFORE, LAGS);
    }

    static WaveformModels of(List<Piece> pieces, double lambda) {
        double[] response = Equations.sum(forward(pieces)).solve(lambda);
        List<Equations> after = backward(pieces, 1);
        List<Equations> before = backward(pieces, -1);
        return new WaveformModels(
                response,
                lambda,
                standingOut(response),
                Signals.mean(accuracies(after, BACKWARD_LAMBDA)),
                Signals.mean(accuracies(before, BACKWARD_LAMBDA)),
                p(after, before));
    }

    /**
     * Cross-validated accuracies share their training data, and a paired test of them finds too much. One model of
     * both windows favours neither by chance, so the pieces' differences under it are as likely to have either sign.
     */
    private static double p(List<Equations> after, List<Equations> before) {
        double[] weights = Equations.sum(List.of(Equations.sum(after), Equations.sum(before)))
                .solve(BACKWARD_LAMBDA);
        double[] r =
                after.stream().mapToDouble(piece -> piece.accuracy(weights)).toArray();
        double[] chance =
                before.stream().mapToDouble(piece -> piece.accuracy(weights)).toArray();
        double twoSided = Wilcoxon.of(r, chance).map(Wilcoxon::p).orElse(1.0);
        return Signals.mean(r) > Signals.mean(chance) ? twoSided / 2 : 1 - twoSided / 2;
    }

    private static double bestLambda(List<Equations> pieces) {
        List<Equations> folds = IntStream.range(0, Math.min(FOLDS, pieces.size()))
                .mapToObj(fold -> Equations.sum(inFold(pieces, fold, true)))
                .toList();
        double best = 1;
        double bestR = Double.NEGATIVE_INFINITY;
        for (int exponent = -6; exponent <= 6; exponent++) {
            double r = Signals.mean(accuracies(folds, Math.pow(10, exponent)));
            if (r > bestR) {
                bestR = r;
                best = Math.pow(10, exponent);
            }
        }
        return best;
    }

    private static List<Equations> backward(List<Piece> pieces, int side) {
        return pieces.stream()
                .map(piece -> new Equations(
                        Arrays.copyOf(piece.eeg, WINDOW + 1),
                        IntStream.rangeClosed(0, WINDOW)
                                .mapToDouble(lag -> piece.cross[BEFORE + side * lag])
                                .toArray(),
                        piece.sound[0]))
                .toList();
    }

    private static double[] accuracies(List<Equations> pieces, double lambda) {
        List<Double> r = new ArrayList<>();
        for (int fold = 0; fold < Math.min(FOLDS, pieces.size()); fold++) {
            double[] weights = Equations.sum(inFold(pieces, fold, false)).solve(lambda);
            inFold(pieces, fold, true).forEach(piece -> r.add(piece.accuracy(weights)));
        }
        return r.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static List<Equations> inFold(List<Equations> pieces, int fold, boolean inside) {
        int folds = Math.min(FOLDS, pieces.size());
        return IntStream.range(0, pieces.size())
                .filter(i -> (i * folds / pieces.size() == fold) == inside)
                .mapToObj(pieces::get)
                .toList();
    }

    private static List<Plot.Shading> standingOut(double[] response) {
        double[] before = Arrays.copyOf(response, BEFORE);
        double mean = Signals.mean(before);
        double width = Math.sqrt(2 * Signals.variance(before));
        double[] p = Corrections.benjaminiHochberg(Arrays.stream(response, BEFORE, LAGS)
                .map(value -> width > 0 ? Erf.erfc(Math.abs(value - mean) / width) : 1)
                .toArray());
        return LagRuns.of(lagsMs(), IntStream.range(BEFORE, LAGS).filter(i -> p[i - BEFORE] <= FALSE_DISCOVERY_RATE));
    }
}
