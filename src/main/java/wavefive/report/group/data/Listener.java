package wavefive.report.group.data;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.report.group.data.SavedSummary.Finding;

/** One person, who counts once: whatever several sessions have is their plain mean. */
public record Listener(String name, List<Results> sessions) {
    public Optional<Waveform> waveform(Key key) {
        List<Waveform> own = sessions.stream()
                .map(session -> session.waveforms().get(key))
                .filter(Objects::nonNull)
                .toList();
        return own.isEmpty() ? Optional.empty() : Optional.of(Average.of(own).mean());
    }

    public OptionalDouble value(Key key, Metric measure) {
        return sessions.stream()
                .map(session -> session.values().getOrDefault(key, Map.of()).get(measure))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
    }

    public boolean isDoubtful(Key key, Wave.Name wave) {
        return findings(key).stream()
                .map(finding -> finding.waves().get(wave))
                .anyMatch(peak -> peak != null && peak.doubtful());
    }

    public List<Finding> findings(Key key) {
        return sessions.stream()
                .flatMap(session -> session.finding(key).stream())
                .toList();
    }
}
