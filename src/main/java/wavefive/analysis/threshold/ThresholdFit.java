package wavefive.analysis.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import wavefive.dsp.Signals;

/**
 * Weighs every threshold against all levels of a series at once. Each candidate is a curve on which the response grows
 * and comes earlier with level, so that the loud levels tell where to look in the soft ones, and for how much.
 */
public final class ThresholdFit {
    /** Threshold lies so far above the level at which the response vanishes. A usual one to pips is 40 nV there. */
    private static final double ABOVE_VANISHING_DB = 4;

    private static final double GRID_DB = 2;
    private static final double BELOW_DB = 16;
    private static final double ABOVE_DB = 24;

    /** How far one level's size and latency may stray from their curves: a share of the size, and a standard deviation. */
    private static final double STRAY_SHARE = 0.25;

    private static final double STRAY_MS = 0.3;

    /** The chance that a level's latency has nothing to do with the others'. */
    private static final double LAWLESS = 0.03;

    private static final double LEAST_MICROVOLTS = 0.004;
    private static final double SIZE_STEP = 0.1;
    private static final int SIZES = 90;

    /** A response must be so many times as likely as none, which allows for trying two shapes. */
    private static final double LEAST_ODDS = 50;

    private static final double CLEAR_ODDS = 200;

    /**
     * @param riseDb over which the size closes 63 % of its way to its ceiling: little with recruitment
     * @param lateness how much of a raised threshold delays the waves: all of a conductive loss, none of a cochlear one
     */
    private record Growth(double riseDb, double lateness) {
        double share(double aboveDb) {
            return aboveDb <= 0 ? 0 : Math.expm1(-aboveDb / riseDb) / Math.expm1(-40 / riseDb);
        }
    }

    private static final List<Growth> GROWTHS =
            List.of(new Growth(12, 0), new Growth(25, 0), new Growth(25, 1), new Growth(80, 0.5));

    private record Curve(double thresholdDb, double microvolts, Growth growth, double logWeight) {
        double sizeAt(double levelDb) {
            return microvolts * growth.share(levelDb - thresholdDb + ABOVE_VANISHING_DB);
        }
    }

    private final List<LevelEvidence> levels;
    private final double[] errors;
    private final double lowestDb;
    private final double highestDb;
    private final List<Curve> curves = new ArrayList<>();
    private final double[] weights;
    private final double logOdds;

    /** @param lowestDb with {@code highestDb}: the levels that were played or may yet be */
    public ThresholdFit(List<LevelEvidence> levels, WaveModel model, double lowestDb, double highestDb) {
        this.levels = levels;
        this.lowestDb = lowestDb;
        this.highestDb = highestDb;
        errors = levels.stream().mapToDouble(this::pooledError).toArray();
        double[][][] ratios = new double[levels.size()][SIZES][];
        double[] spreads =
                IntStream.rangeClosed(-4, 4).mapToDouble(i -> 0.75 * i).toArray();
        double[] sizePrior = logPrior(spreads);
        int shifts = (int) (3 * model.spreadMs() / LevelEvidence.STEP_MS);
        double[] shiftPrior = logPrior(IntStream.rangeClosed(-shifts, shifts)
                .mapToDouble(i -> i * LevelEvidence.STEP_MS / model.spreadMs())
                .toArray());
        for (double db = lowestDb - BELOW_DB; db <= highestDb + ABOVE_DB; db += GRID_DB) {
            for (Growth growth : GROWTHS) {
                double lossDb = growth.lateness * Math.max(0, db - lowestDb);
                int[] lags = levels.stream()
                        .mapToInt(level -> (int) Math.round(model.latencyMs().applyAsDouble(level.levelDb() - lossDb)
                                        / LevelEvidence.STEP_MS)
                                - shifts)
                        .toArray();
                for (int s = 0; s < spreads.length; s++) {
                    var curve = new Curve(
                            db, model.usualMicrovolts() * Math.exp(spreads[s] * model.sizeSpread()), growth, 0);
                    curves.add(new Curve(
                            db,
                            curve.microvolts,
                            growth,
                            sizePrior[s] + logRatio(curve, lags, shiftPrior.clone(), ratios)));
                }
            }
        }
        double total = logSum(curves.stream().mapToDouble(Curve::logWeight).toArray());
        weights = curves.stream()
                .mapToDouble(curve -> Math.exp(curve.logWeight - total))
                .toArray();
        double[] responding = curves.stream()
                .filter(curve -> curve.thresholdDb <= highestPlayedDb())
                .mapToDouble(Curve::logWeight)
                .toArray();
        logOdds =
                responding.length == 0 ? 0 : logSum(responding) - Math.log((double) responding.length / spreads.length);
    }

    /** Of fits to the same responses with waves of different shapes. */
    public static ThresholdFit likeliest(List<ThresholdFit> fits) {
        return Collections.max(fits, Comparator.comparingDouble(fit -> fit.logOdds));
    }

    /** The standard deviation of a size at one of the levels. */
    double error(int level) {
        return errors[level];
    }

    /** A short or repeating stretch of noise gives its size better than its colour, which the levels share. */
    private double pooledError(LevelEvidence level) {
        return level.noise()
                * Math.sqrt(levels.stream()
                        .filter(other -> other.filter().equals(level.filter()))
                        .mapToDouble(other -> Math.pow(other.error() / other.noise(), 2))
                        .average()
                        .orElseThrow());
    }

    /** Student's t with four degrees of freedom, so that an unusual listener is not ruled out. */
    private static double[] logPrior(double[] deviations) {
        double[] logs =
                Arrays.stream(deviations).map(x -> -2.5 * Math.log1p(x * x / 4)).toArray();
        double total = logSum(logs);
        return Arrays.stream(logs).map(log -> log - total).toArray();
    }

    /** How much likelier the data are on this curve than with no response, over all shifts of its latencies. */
    private double logRatio(Curve curve, int[] lags, double[] byShift, double[][][] ratios) {
        for (int k = 0; k < lags.length; k++) {
            double size = curve.sizeAt(levels.get(k).levelDb());
            if (size >= LEAST_MICROVOLTS) {
                int step = (int) Math.min(SIZES - 1, Math.round(Math.log(size / LEAST_MICROVOLTS) / SIZE_STEP));
                if (ratios[k][step] == null) {
                    ratios[k][step] =
                            logRatios(levels.get(k).sizes(), errors[k], LEAST_MICROVOLTS * Math.exp(step * SIZE_STEP));
                }
                for (int shift = 0; shift < byShift.length; shift++) {
                    byShift[shift] +=
                            ratios[k][step][Math.max(0, Math.min(LevelEvidence.LATENCIES - 1, lags[k] + shift))];
                }
            }
        }
        return logSum(byShift);
    }

    /** For each latency at which a wave of this size is expected, against no wave. */
    private static double[] logRatios(double[] found, double error, double size) {
        double variance = error * error + Math.pow(STRAY_SHARE * size, 2);
        double[] exact = Arrays.stream(found)
                .map(x -> (x > 0 ? x * x / (error * error) : x * x / variance) / 2
                        - (x - size) * (x - size) / variance / 2
                        - Math.log(variance / (error * error)) / 2)
                .toArray();
        double best = Arrays.stream(exact).max().orElseThrow();
        double[] ratios = Arrays.stream(exact).map(log -> Math.exp(log - best)).toArray();
        double anywhere = Signals.mean(ratios);
        double width = STRAY_MS / LevelEvidence.STEP_MS;
        double[] bell = IntStream.rangeClosed(-5, 5)
                .mapToDouble(i -> Math.exp(-i * i / (2 * width * width)) / (width * Math.sqrt(2 * Math.PI)))
                .toArray();
        double[] logs = new double[found.length];
        for (int i = 0; i < logs.length; i++) {
            double near = 0;
            for (int k = 0; k < bell.length; k++) {
                near += bell[k] * ratios[Math.max(0, Math.min(logs.length - 1, i + k - bell.length / 2))];
            }
            logs[i] = best + Math.log((1 - LAWLESS) * near + LAWLESS * anywhere);
        }
        return logs;
    }

    private static double logSum(double[] logs) {
        double best = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            best = Math.max(best, log);
        }
        double sum = 0;
        for (double log : logs) {
            sum += log > best - 20 ? Math.exp(log - best) : 0;
        }
        return best + Math.log(sum);
    }

    public double highestPlayedDb() {
        return levels.stream().mapToDouble(LevelEvidence::levelDb).max().orElse(lowestDb);
    }

    /** Whether the series holds a response at all. */
    public boolean hasResponse() {
        return logOdds > Math.log(LEAST_ODDS);
    }

    boolean hasClearResponse() {
        return logOdds > Math.log(CLEAR_ODDS);
    }

    /** The level below which the threshold lies with this chance. */
    public double quantileDb(double chance) {
        int each = curves.size()
                / (int) curves.stream()
                        .mapToDouble(Curve::thresholdDb)
                        .distinct()
                        .count();
        double below = 0;
        for (int from = 0; from < weights.length; from += each) {
            double own = Arrays.stream(weights, from, from + each).sum();
            if (below + own >= chance) {
                return curves.get(from).thresholdDb + GRID_DB * ((chance - below) / own - 0.5);
            }
            below += own;
        }
        return highestDb + ABOVE_DB;
    }

    /** Whether more data would be of no use: the 90 % interval is so narrow to each side, or lies beyond the levels. */
    public boolean isSettled(double withinDb) {
        double low = quantileDb(0.05);
        double high = quantileDb(0.95);
        return hasResponse()
                ? high - Math.max(low, lowestDb - withinDb) <= 2 * withinDb
                : low > highestDb - withinDb / 2 && highestPlayedDb() >= highestDb;
    }

    /**
     * The level at which further sound should narrow the threshold most, going by a straight-line fit of threshold to size.
     *
     * @param error what the further sound alone would leave in a size
     */
    public double bestLevelDb(DoubleStream candidatesDb, double error) {
        return candidatesDb
                .boxed()
                .max(Comparator.comparingDouble(levelDb -> gain(levelDb, error)))
                .orElseThrow();
    }

    private double gain(double levelDb, double error) {
        double threshold = 0;
        double size = 0;
        double square = 0;
        double product = 0;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 1e-7) {
                double db = Math.max(
                        lowestDb - GRID_DB, Math.min(highestDb + ABOVE_VANISHING_DB, curves.get(i).thresholdDb));
                double own = curves.get(i).sizeAt(levelDb);
                threshold += weights[i] * db;
                size += weights[i] * own;
                square += weights[i] * own * own;
                product += weights[i] * own * db;
            }
        }
        // What strays at one level does not average out, so a level that has had much sound gains little from more.
        double stray = STRAY_SHARE * STRAY_SHARE * square;
        double known = IntStream.range(0, errors.length)
                .filter(k -> levels.get(k).levelDb() == levelDb)
                .mapToDouble(k -> Math.pow(errors[k], -2))
                .sum();
        double precision = 1 / (stray + 1 / (known + Math.pow(error, -2))) - (known == 0 ? 0 : 1 / (stray + 1 / known));
        return Math.pow(product - size * threshold, 2) / (square - size * size + 1 / precision);
    }
}
