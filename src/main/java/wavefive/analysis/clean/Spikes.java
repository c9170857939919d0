package wavefive.analysis.clean;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;
import wavefive.stats.Medians;

/**
 * Takes brief spikes, such as heartbeats, out of an epoch, and marks the moments whose responses they touch. Longer
 * bursts of noise are left to the estimator's weights.
 */
public final class Spikes {
    /**
     * Sweeps are dropped, or count less, for a spike this near their window too. Otherwise the skirts of the spikes that
     * lie just outside it would stay, at the same lags in every sweep, and add up to a response.
     */
    public static final int GUARD = Waveform.RATE_HZ / 200;

    /** A spike's extent is found in steps of 2 ms. */
    private static final int STEP = Waveform.RATE_HZ / 500;

    /** The usual peak is that of blocks of 10 ms. */
    private static final int BLOCK_STEPS = 5;

    /** It is their median within 0.3 s, taken anew every 0.1 s. */
    private static final int NEAR_BLOCKS = 30;

    private static final int RENEW_BLOCKS = 10;

    /** About seven standard deviations of ordinary noise. */
    private static final double OVER_USUAL = 4;

    /** A spike ends where three steps in a row are under this multiple of the usual peak. */
    private static final double SKIRT = 1.3;

    private static final int CALM_STEPS = 3;

    /** A peak that most sweeps share is the response or the stimulus artefact, and no spike. */
    private static final double OVER_SWEEPS = 2.5;

    /** A spike leaves the notches ringing at up to this share of its height, for about 0.2 s. */
    private static final double RINGING_SHARE = 0.25;

    private static final int RINGING_STEPS = 100;
    private static final int PASSES = 3;

    /** Spikes that spoil more of an epoch are its ordinary noise. Their skirts meet, and bridges would shift the average. */
    private static final double MOST_SHARE = 0.7;

    /** For averaged sweeps the limit is lower, since weighting each sweep then works better. */
    private static final double MOST_SHARE_AVERAGED = 0.2;

    private static final double LEAST_MICROVOLTS = 5;
    private static final int LONGEST = Waveform.RATE_HZ / 8;

    /** Blinks and slow waves do an ABR no harm. */
    private static final IirFilter FAST = IirFilter.highPass(2, 60, Waveform.RATE_HZ);

    private Spikes() {}

    /** @param averaged whether all its sweeps are averaged, and so have a weight each */
    public static Epoch removeFrom(
            Epoch epoch, AnalysisSettings settings, List<Stimulation> stimulations, boolean averaged) {
        int reach = (int) Math.ceil(ResponseWindow.widest(settings).toMs() * Waveform.SAMPLES_PER_MS);
        double[] fast = FAST.apply(epoch.microvolts());

        int artefact = (int) Math.round(-settings.earphoneDelayMs() * Waveform.SAMPLES_PER_MS);
        double least = stimulations.stream()
                .mapToDouble(stimulation -> OVER_SWEEPS
                        * Medians.of(Arrays.stream(stimulation.pulseSamples())
                                .mapToDouble(t -> Math.max(
                                        peak(fast, t, t + reach / 2),
                                        peak(fast, t + artefact - STEP, t + artefact + STEP)))))
                .reduce(LEAST_MICROVOLTS, Math::max);
        IirFilter filter = Cleaning.filter(settings, epoch.lines());
        var spikes = new BitSet();
        Epoch rest = epoch;
        // A large spike hides its own skirts, and smaller spikes, until its ringing has been taken off.
        for (int pass = 0; pass < PASSES; pass++) {
            BitSet found = find(pass == 0 ? fast : FAST.apply(rest.microvolts()), least);
            if (found.isEmpty()) {
                break;
            }
            spikes.or(found);
            rest = rest.map(eeg -> bridged(eeg, spikes, filter));
        }
        var spoilt = new BitSet();
        for (int from = spikes.nextSetBit(0); from >= 0; from = spikes.nextSetBit(spikes.nextClearBit(from))) {
            spoilt.set(Math.max(0, from - reach - GUARD), spikes.nextClearBit(from) + GUARD);
        }
        double share = (double) spoilt.cardinality() / epoch.microvolts().length;
        return share > (averaged ? MOST_SHARE_AVERAGED : MOST_SHARE)
                ? epoch.withBridged(rest)
                : rest.withSpoilt(spoilt);
    }

    /** The samples that belong to spikes. */
    private static BitSet find(double[] fast, double least) {
        double[] peaks = new double[fast.length / STEP];
        Arrays.setAll(peaks, step -> peak(fast, step * STEP, (step + 1) * STEP));
        double[] blocks = new double[peaks.length / BLOCK_STEPS];
        Arrays.setAll(blocks, block -> peak(peaks, block * BLOCK_STEPS, (block + 1) * BLOCK_STEPS));
        Map<Integer, Double> usualPeaks = new HashMap<>();
        var spikes = new BitSet();
        int free = 1;
        for (int step = 1; step < peaks.length - 1; step++) {
            if (step < free || peaks[step] <= least) {
                continue;
            }
            double usual = usualPeaks.computeIfAbsent(step / BLOCK_STEPS / RENEW_BLOCKS, part -> usual(blocks, part));
            double ringing = RINGING_SHARE * peak(peaks, step - RINGING_STEPS, step + 2 * BLOCK_STEPS);
            if (peaks[step] > Math.max(OVER_USUAL * usual, ringing)) {
                double skirt = Math.max(ringing, Math.max(SKIRT * usual, least / OVER_USUAL));
                int first = Math.max(free, edge(peaks, step, -1, skirt) - 1);
                free = Math.min(peaks.length - 1, edge(peaks, step, 1, skirt) + 2);
                if ((free - first) * STEP <= LONGEST) {
                    spikes.set(first * STEP, free * STEP);
                }
            }
        }
        return spikes;
    }

    private static double usual(double[] blocks, int part) {
        int centre = part * RENEW_BLOCKS + RENEW_BLOCKS / 2;
        return Medians.of(
                Arrays.stream(blocks, Math.max(0, centre - NEAR_BLOCKS), Math.min(blocks.length, centre + NEAR_BLOCKS))
                        .filter(peak -> peak > 0));
    }

    private static int edge(double[] peaks, int from, int direction, double skirt) {
        int edge = from;
        for (int step = from;
                step >= 0 && step < peaks.length && Math.abs(step - edge) <= CALM_STEPS;
                step += direction) {
            edge = peaks[step] > skirt ? step : edge;
        }
        return edge;
    }

    /** The spikes are subtracted through the epoch's filters, which also takes off what they left ringing there. */
    private static double[] bridged(double[] eeg, BitSet spikes, IirFilter filter) {
        double[] excess = new double[eeg.length];
        for (int from = spikes.nextSetBit(0); from >= 0; from = spikes.nextSetBit(spikes.nextClearBit(from))) {
            int to = spikes.nextClearBit(from);
            double slope = (eeg[to] - eeg[from - 1]) / (to - from + 1);
            for (int i = from; i < to; i++) {
                excess[i] = eeg[i] - eeg[from - 1] - slope * (i - from + 1);
            }
        }
        filter.start().filterInPlace(excess, excess.length);
        Arrays.setAll(excess, i -> eeg[i] - excess[i]);
        return excess;
    }

    private static double peak(double[] x, int from, int to) {
        double peak = 0;
        for (int i = Math.max(0, from); i < Math.min(x.length, to); i++) {
            double size = Math.abs(x[i]);
            peak = size > peak ? size : peak;
        }
        return peak;
    }
}
