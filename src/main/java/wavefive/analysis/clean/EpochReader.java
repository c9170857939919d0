package wavefive.analysis.clean;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.Placement;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.recording.Recording;
import wavefive.recording.Stretch;

/** Reads a placed trial on the player's clock, references its channels and cleans them. Safe from many threads. */
public final class EpochReader {
    /** @param epoch null if no channel worked */
    public record Reading(@Nullable Epoch epoch, List<String> working, List<String> broken) {}

    private final AnalysisSettings settings;
    private final IdentityHashMap<Recording, Montage> montages = new IdentityHashMap<>();
    private final Map<Double, Resampler> resamplers = new ConcurrentHashMap<>();

    public EpochReader(List<Recording> recordings, AnalysisSettings settings) {
        this.settings = settings;
        recordings.forEach(recording -> montages.put(recording, Montage.of(recording, settings)));
    }

    /** For a caller that needs no response: any line in the EEG then counts as interference. */
    public Reading read(Placement placement) {
        return read(placement, List.of());
    }

    public Reading read(Placement placement, List<Stimulation> stimulations) {
        Stretch stretch = placement.stretch();
        Resampler resampler = resamplers.computeIfAbsent(
                placement.rateHz(), rateHz -> Resampler.forAnyStart(rateHz, Waveform.RATE_HZ, Resampler.QUICK));
        double step = placement.rateHz() / Waveform.RATE_HZ;
        double atEar = placement.onsetSample() + settings.earphoneDelayMs() / 1000 * placement.rateHz();
        double start = atEar - (Cleaning.SETTLING + Epoch.LEAD) * step;
        int count = Cleaning.SETTLING + Epoch.samplesFor(placement.trial().seconds());
        long from = Math.max(stretch.from(), (long) start - resampler.reach());
        long to = Math.min(stretch.to(), (long) (start + count * step) + resampler.reach() + 1);
        if (to - from <= 2L * resampler.reach()) {
            return new Reading(null, List.of(), List.of());
        }

        Montage montage = Objects.requireNonNull(montages.get(stretch.recording()));
        int soundFrom = (int) Math.max(0, placement.onsetSample() - from);
        int soundTo = (int)
                Math.min((double) (to - from), soundFrom + placement.trial().seconds() * placement.rateHz());
        WorkingChannels working = WorkingChannels.read(montage, from, (int) (to - from), soundFrom, soundTo);
        List<String> names = List.copyOf(working.rows().keySet());
        if (names.isEmpty()) {
            return new Reading(null, names, working.broken());
        }

        int recorded = (int) Math.min(count, Math.ceil((to - resampler.reach() - start) / step));
        Function<float[], double[]> resampled = row -> {
            double[] eeg = Signals.toDoubles(resampler.apply(row, start - from, count));
            // Where the recording ends, hold its last value: a step to zero would look like a huge event.
            Arrays.fill(eeg, recorded, count, eeg[recorded - 1]);
            return eeg;
        };
        Map<String, double[]> channels = new LinkedHashMap<>();
        double[] mean;
        if (Cleaning.keepsApart(montage.channels().size())) {
            working.rows().forEach((name, row) -> channels.put(name, resampled.apply(row)));
            mean = new double[count];
            channels.values().forEach(channel -> Vectors.add(mean, 1.0 / names.size(), channel));
        } else {
            mean = resampled.apply(working.mean());
        }
        return new Reading(Cleaning.clean(mean, channels, settings, stimulations), names, working.broken());
    }
}
