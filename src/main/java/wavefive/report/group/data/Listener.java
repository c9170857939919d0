package wavefive.report.group.data;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.report.group.data.SavedSummary.SavedResponse;

/** One person, who counts once: whatever several sessions have is their plain mean. */
public record Listener(String name, List<SessionResults> sessions) {
    public Optional<Waveform> waveform(ResponseName responseName) {
        List<Waveform> own = sessions.stream()
                .map(session -> session.waveforms().get(responseName))
                .filter(Objects::nonNull)
                .toList();
        return own.isEmpty()
                ? Optional.empty()
                : Optional.of(MeanWaveform.of(own).mean());
    }

    public OptionalDouble value(ResponseName responseName, Metric measure) {
        return sessions.stream()
                .map(session ->
                        session.values().getOrDefault(responseName, Map.of()).get(measure))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
    }

    public boolean isDoubtful(ResponseName responseName, Wave.Name wave) {
        return findings(responseName).stream()
                .map(savedResponse -> savedResponse.waves().get(wave))
                .anyMatch(savedWave -> savedWave != null && savedWave.doubtful());
    }

    public List<SavedResponse> findings(ResponseName responseName) {
        return sessions.stream()
                .flatMap(session -> session.finding(responseName).stream())
                .toList();
    }
}
