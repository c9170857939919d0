package wavefive.report.group.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import wavefive.report.group.data.SavedSummary.SavedResponse;
import wavefive.stats.Sample;

/** The listeners of a study, and all that any of them has. */
public final class Study {
    private final List<SessionResults> sessions;
    private final List<Listener> listeners;
    private final Map<ResponseName, SavedResponse> examples = new LinkedHashMap<>();
    private final Map<ResponseName, Set<Metric>> measures = new LinkedHashMap<>();

    public Study(List<SessionResults> sessions) {
        this.sessions = sessions;
        this.listeners = sessions.stream()
                .collect(Collectors.groupingBy(SessionResults::person, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> new Listener(own.get(0).subject(), own))
                .toList();
        for (SessionResults session : sessions) {
            session.summary()
                    .responses()
                    .forEach(savedResponse -> examples.putIfAbsent(savedResponse.key(), savedResponse));
            session.values()
                    .forEach((responseName, values) -> measures.computeIfAbsent(
                                    responseName, first -> new LinkedHashSet<>())
                            .addAll(values.keySet()));
        }
    }

    public List<SessionResults> sessions() {
        return sessions;
    }

    public List<Listener> listeners() {
        return listeners;
    }

    public boolean simulated() {
        return sessions.stream().anyMatch(session -> session.summary().simulated());
    }

    /** Those with a waveform. */
    public List<ResponseName> responses() {
        return List.copyOf(examples.keySet());
    }

    /** The responses, and whatever else a further analysis gives figures for. */
    public List<ResponseName> keys() {
        return List.copyOf(measures.keySet());
    }

    /** The first session's account of a response, for what all sessions share. */
    public SavedResponse example(ResponseName response) {
        return Objects.requireNonNull(examples.get(response));
    }

    public boolean isInPool(ResponseName responseName) {
        return examples.values().stream()
                .anyMatch(pool -> !pool.condition().equals(responseName.condition())
                        && pool.members().contains(responseName.condition()));
    }

    public List<Metric> measures(ResponseName responseName) {
        List<Metric> own = new ArrayList<>(measures.getOrDefault(responseName, Set.of()));
        own.sort(Comparator.comparing(Metric::kind));
        return own;
    }

    public MeanWaveform average(ResponseName response) {
        return MeanWaveform.of(listeners.stream()
                .flatMap(one -> one.waveform(response).stream())
                .toList());
    }

    /** Over the listeners who have the figure. */
    public Optional<Sample> sample(ResponseName responseName, Metric measure) {
        double[] values = listeners.stream()
                .flatMapToDouble(one -> one.value(responseName, measure).stream())
                .toArray();
        return values.length == 0 ? Optional.empty() : Optional.of(Sample.of(values));
    }
}
