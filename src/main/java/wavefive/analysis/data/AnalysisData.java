package wavefive.analysis.data;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.clean.ChannelReader;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.io.Progress;
import wavefive.recording.Recording;
import wavefive.regressor.Regressors;

/**
 * All that a further analysis may draw on. It holds no EEG: read a trial, add it up and let it go. Safe from many
 * threads while the recordings are open.
 *
 * @param trials the usable ones that were found in the recordings, in playing order
 */
public record AnalysisData(
        List<Recording> recordings,
        List<AlignedTrial> trials,
        AbrResult result,
        Regressors regressors,
        Progress progress,
        Function<AlignedTrial, Optional<Epoch>> abrReader,
        ChannelReader channelReader) {

    public AnalysisSettings settings() {
        return result.settings();
    }

    /** The mean of the ABR channels, cleaned as for the ABR. Empty if the ABR left the trial out too. */
    public Optional<Epoch> abrEpoch(AlignedTrial trial) {
        return abrReader.apply(trial);
    }

    /** As {@link ChannelReader#read}. */
    public float[][] eeg(AlignedTrial trial, List<String> channels, double rateHz, int samplesBefore, int count) {
        return channelReader.read(trial, channels, rateHz, samplesBefore, count);
    }

    /** The channels that hold voltages in every recording, except the one that recorded the sound. */
    public List<String> channels() {
        String audio = settings().audioChannel();
        return ChannelReader.voltages(recordings.get(0)).stream()
                .filter(name -> audio == null || !name.strip().equalsIgnoreCase(audio.strip()))
                .filter(name -> recordings.stream()
                        .allMatch(recording -> ChannelReader.voltages(recording).contains(name)))
                .toList();
    }

    /** Each condition with itself, in the order of the report, then each pooled one with its members. */
    public Map<String, List<String>> conditions() {
        Map<String, List<String>> conditions = new LinkedHashMap<>();
        trials.stream()
                .flatMap(trial -> trial.trial().streams().stream())
                .filter(stream -> !stream.isFake())
                .sorted(settings().reportOrder())
                .map(PlayedTrial.Stream::condition)
                .forEach(name -> conditions.putIfAbsent(name, List.of(name)));
        List<String> played = List.copyOf(conditions.keySet());
        settings().pools().forEach((name, members) -> {
            List<String> found = members.stream().filter(played::contains).toList();
            if (!found.isEmpty()) {
                conditions.putIfAbsent(name, found);
            }
        });
        return conditions;
    }

    /** Puts the names of {@link #conditions} in their order. */
    public Comparator<String> conditionOrder() {
        return Comparator.comparingInt(List.copyOf(conditions().keySet())::indexOf);
    }
}
