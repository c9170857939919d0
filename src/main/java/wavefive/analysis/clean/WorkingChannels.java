package wavefive.analysis.clean;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import wavefive.dsp.Signals;

/**
 * A range of the ABR channels that work during a sound, each less the reference and less its offset. Without the
 * offset, which may be many millivolts, filters start from rest.
 *
 * @param rows by name
 * @param broken the channels that were flat or railing, the reference's too
 */
record WorkingChannels(Map<String, float[]> rows, List<String> broken) {
    private static final double RAILING_SHARE = 0.01;

    /** No amplifier's range ends below this. */
    private static final double LEAST_RAIL_MICROVOLTS = 100;

    /** The raw rows are those of {@link Montage#all}. The sound lies from index {@code soundFrom} up to {@code soundTo}. */
    static WorkingChannels of(Montage montage, float[][] read, int soundFrom, int soundTo) {
        List<Integer> places = montage.all();
        Map<String, float[]> rows = new LinkedHashMap<>();
        List<float[]> reference = new ArrayList<>();
        Set<String> broken = new LinkedHashSet<>();
        for (int c = 0; c < read.length; c++) {
            String name = montage.name(places.get(c));
            if (!works(read[c], soundFrom, soundTo)) {
                broken.add(name);
            } else if (c < montage.channels().size()) {
                // Files may give two channels one name.
                rows.put(rows.containsKey(name) ? name + " (" + (c + 1) + ")" : name, withoutOffset(read[c]));
            } else {
                reference.add(withoutOffset(read[c]));
            }
        }
        if (reference.isEmpty() && !montage.reference().isEmpty()) {
            rows.clear();
        } else if (!reference.isEmpty()) {
            float[] mean = mean(reference);
            rows.values().forEach(row -> subtract(mean, row));
        }
        return new WorkingChannels(rows, List.copyOf(broken));
    }

    float[] mean() {
        return mean(rows.values());
    }

    private static float[] mean(Collection<float[]> rows) {
        float[] mean = new float[rows.iterator().next().length];
        for (float[] row : rows) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += row[i] / rows.size();
            }
        }
        return mean;
    }

    private static void subtract(float[] part, float[] row) {
        for (int i = 0; i < row.length; i++) {
            row[i] -= part[i];
        }
    }

    static float[] withoutOffset(float[] row) {
        float offset = row[0];
        for (int i = 0; i < row.length; i++) {
            row[i] -= offset;
        }
        return row;
    }

    /** Whether a channel holds numbers throughout, and is neither flat nor at its rail during the sound. */
    private static boolean works(float[] x, int from, int to) {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            low = Math.min(low, x[i]);
            high = Math.max(high, x[i]);
        }
        int railed = 0;
        for (int i = from; i < to; i++) {
            if ((x[i] == low || x[i] == high) && Math.abs(x[i]) >= LEAST_RAIL_MICROVOLTS) {
                railed++;
            }
        }
        return Double.isFinite(Signals.peak(x)) && low < high && railed <= 2 + RAILING_SHARE * (to - from);
    }
}
