package wavefive.analysis.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wavefive.analysis.result.Measured.Average;
import wavefive.dsp.Vectors;

/** The running sums of one condition's sweeps, each polarity by itself. Row 0 is the mean of the chosen channels. */
final class SweepSums {
    /** Sees each sweep that is kept. */
    interface Watcher {
        void onSweep(double[] mean, int polarity);
    }

    private final SweepSet set;
    private final double rateHz;
    private final int before;
    private final int count;
    private final List<String> channels;
    private final double[][][] sums;
    private final int[] added = new int[2];
    private Watcher watcher = (mean, polarity) -> {};

    /** @param channels the names of the rows after the first */
    SweepSums(SweepSet set, double rateHz, double fromMs, double toMs, List<String> channels) {
        this.set = set;
        this.rateHz = rateHz;
        this.channels = channels;
        before = (int) -Math.round(fromMs * rateHz / 1000);
        count = before + (int) Math.round(toMs * rateHz / 1000) + 1;
        sums = new double[2][1 + channels.size()][count];
    }

    SweepSet set() {
        return set;
    }

    double rateHz() {
        return rateHz;
    }

    /** The samples before the sound arrives. */
    int before() {
        return before;
    }

    int count() {
        return count;
    }

    /** Of the nearest sample, within the window. */
    int indexAt(double lagMs) {
        return (int) Math.max(0, Math.min(count - 1, before + Math.round(lagMs * rateHz / 1000)));
    }

    void watch(Watcher each) {
        watcher = each;
    }

    void add(double[][] rows, int polarity) {
        int side = polarity > 0 ? 0 : 1;
        added[side]++;
        for (int row = 0; row < rows.length; row++) {
            Vectors.add(sums[side][row], 1, rows[row]);
        }
        watcher.onSweep(rows[0], polarity);
    }

    int kept() {
        return added[0] + added[1];
    }

    boolean hasBothPolarities() {
        return added[0] > 0 && added[1] > 0;
    }

    /** Every sweep counts alike. */
    Average plain() {
        return mixed("", 1.0 / kept(), 1.0 / kept());
    }

    /** Each polarity counts alike, so that whatever follows the polarity cancels. */
    Average added() {
        return hasBothPolarities() ? mixed("", 0.5 / added[0], 0.5 / added[1]) : plain();
    }

    Average subtracted() {
        return mixed(" subtracted", 0.5 / added[0], -0.5 / added[1]);
    }

    Average original() {
        return mixed(" original", 1.0 / added[0], 0);
    }

    Average inverted() {
        return mixed(" inverted", 0, 1.0 / added[1]);
    }

    private Average mixed(String suffix, double ofOriginal, double ofInverted) {
        double[][] rows = new double[1 + channels.size()][count];
        Map<String, double[]> byName = new LinkedHashMap<>();
        for (int row = 0; row < rows.length; row++) {
            Vectors.add(rows[row], ofOriginal, sums[0][row]);
            Vectors.add(rows[row], ofInverted, sums[1][row]);
            if (row > 0) {
                byName.put(channels.get(row - 1), rows[row]);
            }
        }
        int used = (ofOriginal == 0 ? 0 : added[0]) + (ofInverted == 0 ? 0 : added[1]);
        long played = set.sweeps().stream()
                .filter(sweep -> (sweep.polarity() > 0 ? ofOriginal : ofInverted) != 0)
                .count();
        return new Average(
                set.condition() + suffix,
                !suffix.isEmpty(),
                used,
                (int) played - used,
                -before * 1000 / rateHz,
                1000 / rateHz,
                rows[0],
                byName,
                List.of());
    }
}
