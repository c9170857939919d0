package wavefive.stimulus.voice;

import java.util.ArrayList;
import java.util.List;
import wavefive.io.Progress;
import wavefive.stimulus.voice.PitchCandidates.Candidate;

/**
 * The fundamental over time: the best path through each frame's candidates (Boersma 1993).
 *
 * @param hz one value a frame; 0 where it is unvoiced
 */
record PitchTrack(double firstSeconds, double stepSeconds, double[] hz) {
    private static final double OCTAVE_JUMP_COST = 0.35;
    private static final double VOICING_CHANGE_COST = 0.14;
    /** The frame step for which the costs are stated. */
    private static final double COST_STEP_SECONDS = 0.01;

    static PitchTrack of(float[] x, int rateHz, PitchRange range, Progress.Part progress) {
        double seconds = (double) x.length / rateHz;
        double step = 0.75 / range.lowHz();
        int count = Math.max(0, (int) Math.floor((seconds - 3 / range.lowHz()) / step) + 1);
        double first = (seconds - (count - 1) * step) / 2;
        var candidates = new PitchCandidates(x, rateHz, range);
        var frames = new ArrayList<List<Candidate>>();
        for (int i = 0; i < count; i++) {
            frames.add(candidates.at(first + i * step));
            progress.reach((i + 1.0) / count);
        }
        return new PitchTrack(first, step, bestPath(frames, COST_STEP_SECONDS / step));
    }

    double secondsOf(int frame) {
        return firstSeconds + frame * stepSeconds;
    }

    /** 0 where the nearest frame is unvoiced or absent. */
    double hzAt(double seconds) {
        double place = (seconds - firstSeconds) / stepSeconds;
        int nearest = (int) Math.round(place);
        double near = hzOf(nearest);
        double far = hzOf(place < nearest ? nearest - 1 : nearest + 1);
        return near == 0 || far == 0 ? near : near + Math.abs(place - nearest) * (far - near);
    }

    double hzOf(int frame) {
        return frame < 0 || frame >= hz.length ? 0 : hz[frame];
    }

    private static double[] bestPath(List<List<Candidate>> frames, double costScale) {
        int[][] cameFrom = new int[frames.size()][];
        List<Candidate> before = List.of(new Candidate(0, 0));
        double[] totals = {0};
        for (int i = 0; i < frames.size(); i++) {
            List<Candidate> now = frames.get(i);
            double[] next = new double[now.size()];
            cameFrom[i] = new int[now.size()];
            for (int to = 0; to < next.length; to++) {
                double best = Double.NEGATIVE_INFINITY;
                for (int from = 0; from < totals.length; from++) {
                    double total = totals[from] - (i == 0 ? 0 : costScale * cost(before.get(from), now.get(to)));
                    if (total > best) {
                        best = total;
                        cameFrom[i][to] = from;
                    }
                }
                next[to] = best + now.get(to).score();
            }
            totals = next;
            before = now;
        }
        int choice = 0;
        for (int k = 1; k < totals.length; k++) {
            choice = totals[k] > totals[choice] ? k : choice;
        }
        double[] path = new double[frames.size()];
        for (int i = path.length - 1; i >= 0; i--) {
            path[i] = frames.get(i).get(choice).hz();
            choice = cameFrom[i][choice];
        }
        return path;
    }

    private static double cost(Candidate from, Candidate to) {
        if (from.hz() == 0 || to.hz() == 0) {
            return from.hz() == to.hz() ? 0 : VOICING_CHANGE_COST;
        }
        return OCTAVE_JUMP_COST * Math.abs(Math.log(from.hz() / to.hz())) / Math.log(2);
    }
}
