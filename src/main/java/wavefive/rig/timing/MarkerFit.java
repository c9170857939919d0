package wavefive.rig.timing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * Which markers of a recording are those of the timing signal, and how its clock runs.
 *
 * @param markers by the burst's place in the signal; one whose marker is missing has no entry
 * @param strays markers in that time that belong to no burst
 * @param startSeconds the recording's time of the signal's first frame
 * @param pace seconds of the recording for each second of sound
 */
record MarkerFit(SortedMap<Integer, Arrival> markers, int strays, double startSeconds, double pace) {
    /** Wide enough for a serial box, and less than half the shortest gap. */
    private static final double REACH_SECONDS = 0.02;

    /** Two bursts of each code, so that one of them has a marker. */
    private static final int ANCHORS = 16;

    private static final int LEAST_MARKERS = 20;
    private static final int MOST_MARKERS = 5000;

    /** Markers that have nothing to do with the signal fall within reach of a burst 4 times in 10. */
    private static final double LEAST_SHARE = 0.75;

    record Arrival(double seconds, int code) {}

    /** Only the last markers of a long recording are searched. */
    static Optional<MarkerFit> of(double[] burstSeconds, List<Arrival> all) {
        List<Arrival> arrivals = all.subList(Math.max(0, all.size() - MOST_MARKERS), all.size());
        double[] times = arrivals.stream().mapToDouble(Arrival::seconds).toArray();
        if (times.length < LEAST_MARKERS) {
            return Optional.empty();
        }
        var fit = new MarkerFit(new TreeMap<>(), 0, bestStart(burstSeconds, times), 1);
        // The second pass reaches the markers that drift had carried away.
        for (int pass = 0; pass < 2; pass++) {
            SortedMap<Integer, Arrival> found = new TreeMap<>();
            var line = new SimpleRegression();
            for (int burst = 0; burst < burstSeconds.length; burst++) {
                double due = fit.timeOf(burstSeconds[burst]);
                Arrival arrival = arrivals.get(nearest(times, due));
                if (Math.abs(arrival.seconds - due) < REACH_SECONDS) {
                    found.put(burst, arrival);
                    line.addData(burstSeconds[burst], arrival.seconds);
                }
            }
            if (found.size() < LEAST_MARKERS) {
                return Optional.empty();
            }
            double from = fit.timeOf(burstSeconds[0]) - REACH_SECONDS;
            double to = fit.timeOf(burstSeconds[burstSeconds.length - 1]) + REACH_SECONDS;
            long within = Arrays.stream(times)
                    .filter(time -> time > from && time < to)
                    .count();
            fit = new MarkerFit(found, (int) within - found.size(), line.getIntercept(), line.getSlope());
        }
        return Optional.of(fit)
                .filter(it -> it.markers.size()
                        >= LEAST_SHARE * Math.min(burstSeconds.length, it.markers.size() + it.strays));
    }

    double timeOf(double soundSeconds) {
        return startSeconds + pace * soundSeconds;
    }

    private static double bestStart(double[] burstSeconds, double[] times) {
        double best = 0;
        double bestScore = -1;
        for (double time : times) {
            for (int anchor = 0; anchor < ANCHORS; anchor++) {
                double start = time - burstSeconds[anchor];
                double score = 0;
                for (double burst : burstSeconds) {
                    score +=
                            Math.max(0, REACH_SECONDS - Math.abs(times[nearest(times, start + burst)] - start - burst));
                }
                if (score > bestScore) {
                    bestScore = score;
                    best = start;
                }
            }
        }
        return best;
    }

    private static int nearest(double[] times, double time) {
        int found = Arrays.binarySearch(times, time);
        int after = Math.min(times.length - 1, found >= 0 ? found : -found - 1);
        return after > 0 && time - times[after - 1] < times[after] - time ? after - 1 : after;
    }
}
