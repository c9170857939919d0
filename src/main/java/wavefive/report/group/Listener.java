package wavefive.report.group;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.report.group.SavedSummary.Finding;

/** One person, who counts once: whatever several sessions have is their plain mean. */
record Listener(String name, List<Results> sessions) {
    Optional<Waveform> waveform(Key key) {
        List<Waveform> own = sessions.stream()
                .map(session -> session.waveforms().get(key))
                .filter(Objects::nonNull)
                .toList();
        return own.isEmpty() ? Optional.empty() : Optional.of(Average.of(own).mean());
    }

    OptionalDouble value(Key key, Measure measure) {
        return sessions.stream()
                .map(session -> session.values().getOrDefault(key, Map.of()).get(measure))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
    }

    boolean isDoubtful(Key key, Wave.Name wave) {
        return findings(key).stream()
                .map(finding -> finding.waves().get(wave))
                .anyMatch(peak -> peak != null && peak.doubtful());
    }

    List<Finding> findings(Key key) {
        return sessions.stream()
                .flatMap(session -> session.finding(key).stream())
                .toList();
    }
}
