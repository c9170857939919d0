package wavefive.analysis.clean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.Placement;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.recording.Recording;
import wavefive.recording.Stretch;

/** Reads a placed trial, averages its working channels, corrects the drift and filters. Safe from many threads. */
public final class EpochReader {
    /** Six time constants of the high-pass and fifteen of the notches, in which they settle. */
    private static final int SETTLING = Waveform.RATE_HZ;

    private static final int FADE = Waveform.RATE_HZ / 10;
    private static final double RAILING_SHARE = 0.01;
    /** No amplifier's range ends below this. */
    private static final double LEAST_RAIL_MICROVOLTS = 100;

    /** @param epoch null if no channel worked */
    public record Reading(@Nullable Epoch epoch, List<String> working, List<String> broken) {}

    private final AnalysisSettings settings;
    private final IirFilter filter;
    private final IdentityHashMap<Recording, List<Integer>> montages = new IdentityHashMap<>();
    private final Map<Double, Resampler> resamplers = new ConcurrentHashMap<>();

    public EpochReader(List<Recording> recordings, AnalysisSettings settings) {
        this.settings = settings;
        this.filter = filter(settings);
        recordings.forEach(recording ->
                montages.put(recording, Montage.of(recording, settings.channels(), settings.audioChannel())));
    }

    /** Causal, since a zero-phase filter this slow would leak cortical activity into brainstem latencies. */
    public static IirFilter filter(AnalysisSettings settings) {
        IirFilter filter = IirFilter.highPass(1, 1, Waveform.RATE_HZ);
        for (int harmonic : settings.mainsHarmonics()) {
            double hertz = harmonic * settings.mainsHz();
            if (hertz < Waveform.RATE_HZ / 2.0) {
                filter = filter.then(IirFilter.notch(hertz, 5, Waveform.RATE_HZ));
            }
        }
        return filter;
    }

    public Reading read(Placement placement) {
        Stretch stretch = placement.stretch();
        Recording recording = stretch.recording();
        Resampler resampler = resamplers.computeIfAbsent(
                placement.rateHz(), rateHz -> Resampler.forAnyStart(rateHz, Waveform.RATE_HZ, Resampler.QUICK));
        double step = placement.rateHz() / Waveform.RATE_HZ;
        double atEar = placement.onsetSample() + settings.earphoneDelayMs() / 1000 * placement.rateHz();
        double start = atEar - (SETTLING + Epoch.LEAD) * step;
        int count = SETTLING + Epoch.samplesFor(placement.trial().seconds());
        long from = Math.max(stretch.from(), (long) start - resampler.reach());
        long to = Math.min(stretch.to(), (long) (start + count * step) + resampler.reach() + 1);

        List<Integer> channels = Objects.requireNonNull(montages.get(recording));
        float[][] rows = recording.read(channels, from, (int) (to - from));
        int soundFrom = (int) Math.max(0, placement.onsetSample() - from);
        int soundTo =
                (int) Math.min(rows[0].length, soundFrom + placement.trial().seconds() * placement.rateHz());
        List<String> working = new ArrayList<>();
        List<String> broken = new ArrayList<>();
        float[] sum = new float[rows[0].length];
        for (int c = 0; c < rows.length; c++) {
            boolean works = works(rows[c], soundFrom, soundTo);
            (works ? working : broken)
                    .add(recording.channels().get(channels.get(c)).name());
            if (works) {
                addWithoutOffset(rows[c], sum);
            }
        }
        if (working.isEmpty()) {
            return new Reading(null, working, broken);
        }
        double[] eeg = Signals.toDoubles(resampler.apply(sum, start - from, count));
        // Where the recording ends, hold its last value: a step to zero would look like a huge event.
        int recorded = (int) Math.min(count, Math.ceil((to - resampler.reach() - start) / step));
        Arrays.fill(eeg, recorded, count, eeg[recorded - 1]);
        filter.start().filterInPlace(eeg, count);
        return new Reading(faded(Arrays.copyOfRange(eeg, SETTLING, count), 1.0 / working.size()), working, broken);
    }

    /** Without the offset, which may be many millivolts, the filters start from rest. */
    private static void addWithoutOffset(float[] row, float[] sum) {
        float offset = row[0];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += row[i] - offset;
        }
    }

    private static Epoch faded(double[] eeg, double gain) {
        for (int i = 0; i < eeg.length; i++) {
            int inside = Math.min(i, eeg.length - 1 - i);
            eeg[i] *= inside < FADE ? gain * (1 - Math.cos(Math.PI * inside / FADE)) / 2 : gain;
        }
        return new Epoch(eeg);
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
