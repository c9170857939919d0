package wavefive.analysis.align;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.stat.regression.SimpleRegression;
import wavefive.analysis.align.match.MarkerGroup;
import wavefive.analysis.align.match.Match;
import wavefive.analysis.align.match.TriggerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.io.Text;
import wavefive.stats.Medians;

/**
 * Times trials whose markers jitter. The player knows each trial's frame exactly, so marker times lie about a line
 * against the player's clock, and the line places a trial better than its own markers. A break or a dropout moves the
 * line, so the markers are fitted in pieces that share one slope.
 */
final class JitterFit {
    /** The spread of real clock drifts. A slope that few markers cannot pin down stays near that of equal clocks. */
    private static final double TYPICAL_DRIFT = 30e-6;
    /** A drift that is known less well than this is not reported. */
    private static final double REPORTED_DRIFT_ERROR = 10e-6;

    private static final double OUTLIER_DEVIATIONS = 4;
    /** By how many variances two lines must fit better than one. A needless split costs little. */
    private static final double STEP_VARIANCES = 30;

    private static final int NEIGHBOURS = 2;
    private static final int LEAST_PIECE = 3;

    /** One marker: when the player meant it, and how much more the amplifier's clock showed. */
    private record Point(int trialIndex, double playerSeconds, double offsetSeconds) {}

    /** The centre of a piece, through which its line passes. */
    private record Centre(double playerSeconds, double offsetSeconds) {}

    private final Map<Integer, List<Centre>> centres = new HashMap<>();
    private final double jitterSeconds;
    private final double drift;
    private final double driftError;

    /** @param matches in order */
    JitterFit(List<Match> matches) {
        List<List<Point>> runs = runs(matches);
        double resolution = matches.isEmpty() ? 1e-4 : matches.get(0).stretch().seconds(1);
        jitterSeconds = Math.max(resolution, jitter(runs));
        List<List<Point>> pieces = new ArrayList<>();
        runs.forEach(run -> splitAtSteps(withoutOutliers(run), pieces));
        double covariance = 0;
        double spread = Math.pow(jitterSeconds / TYPICAL_DRIFT, 2);
        for (List<Point> piece : pieces) {
            var centre = new Centre(
                    piece.stream().mapToDouble(Point::playerSeconds).average().orElse(0),
                    piece.stream().mapToDouble(Point::offsetSeconds).average().orElse(0));
            for (Point point : piece) {
                double x = point.playerSeconds - centre.playerSeconds;
                covariance += x * (point.offsetSeconds - centre.offsetSeconds);
                spread += x * x;
                centres.computeIfAbsent(point.trialIndex, i -> new ArrayList<>())
                        .add(centre);
            }
        }
        drift = covariance / spread;
        driftError = jitterSeconds / Math.sqrt(spread);
    }

    /** The amplifier's seconds in one of the player's. */
    double ratio() {
        return 1 + drift;
    }

    OptionalDouble measuredRatio() {
        return driftError <= REPORTED_DRIFT_ERROR ? OptionalDouble.of(ratio()) : OptionalDouble.empty();
    }

    Optional<String> fault(Match match) {
        List<Centre> own = centres.getOrDefault(match.trialIndex(), List.of());
        if (own.isEmpty()) {
            return Optional.of("its serial markers are far off the times of their neighbours");
        }
        return own.stream().distinct().count() > 1
                ? Optional.of("the serial markers step in time during it, so sound or EEG dropped out")
                : Optional.empty();
    }

    /** When a trial without a fault began, by the amplifier's clock. */
    double startSeconds(Match match) {
        Centre centre = centres.getOrDefault(match.trialIndex(), List.of()).get(0);
        double played = playerSeconds(match);
        return played + centre.offsetSeconds + drift * (played - centre.playerSeconds);
    }

    String warning() {
        return Text.format(
                "The serial markers jittered by about %.1f ms (standard deviation), so trials were placed on a line"
                        + " through them. Their common delay is unknown and is part of every latency, and a dropout"
                        + " shorter than %.0f ms can go unseen.",
                jitterSeconds * 1000, Math.ceil(jitterSeconds * OUTLIER_DEVIATIONS * 1000));
    }

    /** The markers over which both clocks ran through, as far as the player and the amplifier can tell. */
    private static List<List<Point>> runs(List<Match> matches) {
        List<List<Point>> runs = new ArrayList<>();
        Match previous = null;
        for (Match match : matches) {
            if (match.trial().unusableBecause() != null || !(match.markerGroup() instanceof MarkerGroup.Onset onset)) {
                previous = null;
                continue;
            }
            if (previous == null || match.playerSecondsSince(previous).isEmpty()) {
                runs.add(new ArrayList<>());
            }
            List<Point> run = runs.get(runs.size() - 1);
            double start = playerSeconds(match);
            run.add(new Point(match.trialIndex(), start, onset.seconds() - start));
            Double drift = onset.driftSeconds();
            if (drift != null) {
                double end = start + TriggerScheme.driftSeconds(match.trial());
                run.add(new Point(match.trialIndex(), end, drift - end));
            }
            previous = match;
        }
        return runs;
    }

    private static double playerSeconds(Match match) {
        PlayedTrial.Onset onset = match.trial().onset();
        return onset == null ? 0 : onset.seconds();
    }

    /** From the differences between neighbours, on which drift, steps and outliers have little hold. */
    private static double jitter(List<List<Point>> runs) {
        List<Double> differences = new ArrayList<>();
        for (List<Point> run : runs) {
            for (int i = 1; i < run.size(); i++) {
                differences.add(Math.abs(run.get(i).offsetSeconds - run.get(i - 1).offsetSeconds));
            }
        }
        // Half of a normal distribution lies within 0.6745 deviations, and a difference has twice the variance.
        return Medians.of(differences) / (0.6745 * Math.sqrt(2));
    }

    /** A running median follows a step but not a single late marker. */
    private List<Point> withoutOutliers(List<Point> run) {
        List<Double> offsets = run.stream().map(Point::offsetSeconds).toList();
        List<Point> kept = new ArrayList<>();
        int width = Math.min(run.size(), 2 * NEIGHBOURS + 1);
        for (int i = 0; i < run.size(); i++) {
            int from = Math.max(0, Math.min(i - NEIGHBOURS, run.size() - width));
            double usual = Medians.of(offsets.subList(from, from + width));
            if (Math.abs(offsets.get(i) - usual) <= OUTLIER_DEVIATIONS * jitterSeconds) {
                kept.add(run.get(i));
            }
        }
        return kept;
    }

    private void splitAtSteps(List<Point> points, List<List<Point>> pieces) {
        int count = points.size();
        double[] tailErrors = new double[count + 1];
        var tail = new SimpleRegression();
        for (int i = count - 1; i >= 0; i--) {
            tail.addData(points.get(i).playerSeconds, points.get(i).offsetSeconds);
            tailErrors[i] = tail.getSumSquaredErrors();
        }
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        var head = new SimpleRegression();
        for (int at = 1; at <= count - LEAST_PIECE; at++) {
            head.addData(points.get(at - 1).playerSeconds, points.get(at - 1).offsetSeconds);
            if (at >= LEAST_PIECE && head.getSumSquaredErrors() + tailErrors[at] < least) {
                least = head.getSumSquaredErrors() + tailErrors[at];
                best = at;
            }
        }
        if (best > 0 && tailErrors[0] - least > STEP_VARIANCES * jitterSeconds * jitterSeconds) {
            splitAtSteps(points.subList(0, best), pieces);
            splitAtSteps(points.subList(best, count), pieces);
        } else {
            pieces.add(points);
        }
    }
}
