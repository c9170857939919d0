package wavefive.analysis.clean;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.recording.Recording;

/** Makes a trial's epoch from the {@link ChannelReader}'s samples of the ABR channels: referenced, resampled and cleaned. Safe from many threads. */
public final class EpochReader {
    /** @param epoch null if no channel worked */
    public record EpochAndChannels(@Nullable Epoch epoch, List<String> working, List<String> broken) {}

    private final AnalysisSettings settings;
    private final IdentityHashMap<Recording, Montage> montages = new IdentityHashMap<>();
    private final ChannelReader reader;

    public EpochReader(List<Recording> recordings, AnalysisSettings settings) {
        this.settings = settings;
        this.reader = new ChannelReader(settings.earphoneDelayMs());
        recordings.forEach(recording -> montages.put(recording, Montage.of(recording, settings)));
    }

    /** For a caller that needs no response: any line in the EEG then counts as interference. */
    public EpochAndChannels read(AlignedTrial alignedTrial) {
        return read(alignedTrial, List.of());
    }

    public EpochAndChannels read(AlignedTrial alignedTrial, List<Stimulation> stimulations) {
        int count = Cleaning.SETTLING + Epoch.samplesFor(alignedTrial.trial().seconds());
        ChannelReader.RawRange range =
                reader.range(alignedTrial, Waveform.RATE_HZ, false, Cleaning.SETTLING + Epoch.LEAD, count);
        int soundFrom = range.indexOf(alignedTrial.onsetSample());
        int soundTo =
                range.indexOf(alignedTrial.onsetSample() + alignedTrial.trial().seconds() * alignedTrial.rateHz());
        if (soundTo <= soundFrom) {
            return new EpochAndChannels(null, List.of(), List.of());
        }
        Montage montage =
                Objects.requireNonNull(montages.get(alignedTrial.stretch().recording()));
        WorkingChannels working = WorkingChannels.of(montage, range.read(montage.all()), soundFrom, soundTo);
        List<String> names = List.copyOf(working.rows().keySet());
        if (names.isEmpty()) {
            return new EpochAndChannels(null, names, working.broken());
        }

        Function<float[], double[]> resampled = row -> Signals.toDoubles(range.resampled(row));
        Map<String, double[]> channels = new LinkedHashMap<>();
        double[] mean;
        if (Cleaning.keepsApart(montage.channels().size())) {
            working.rows().forEach((name, row) -> channels.put(name, resampled.apply(row)));
            mean = new double[count];
            channels.values().forEach(channel -> Vectors.add(mean, 1.0 / names.size(), channel));
        } else {
            mean = resampled.apply(working.mean());
        }
        return new EpochAndChannels(Cleaning.clean(mean, channels, settings, stimulations), names, working.broken());
    }
}
