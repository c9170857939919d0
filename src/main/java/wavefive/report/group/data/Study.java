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
import wavefive.report.group.data.SavedSummary.Finding;
import wavefive.stats.Sample;

/** The listeners of a study, and all that any of them has. */
public final class Study {
    private final List<Results> sessions;
    private final List<Listener> listeners;
    private final Map<Key, Finding> examples = new LinkedHashMap<>();
    private final Map<Key, Set<Metric>> measures = new LinkedHashMap<>();

    public Study(List<Results> sessions) {
        this.sessions = sessions;
        this.listeners = sessions.stream()
                .collect(Collectors.groupingBy(Results::person, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(own -> new Listener(own.get(0).subject(), own))
                .toList();
        for (Results session : sessions) {
            session.summary().responses().forEach(finding -> examples.putIfAbsent(finding.key(), finding));
            session.values()
                    .forEach((key, values) -> measures.computeIfAbsent(key, first -> new LinkedHashSet<>())
                            .addAll(values.keySet()));
        }
    }

    public List<Results> sessions() {
        return sessions;
    }

    public List<Listener> listeners() {
        return listeners;
    }

    public boolean simulated() {
        return sessions.stream().anyMatch(session -> session.summary().simulated());
    }

    /** Those with a waveform. */
    public List<Key> responses() {
        return List.copyOf(examples.keySet());
    }

    /** The responses, and whatever else a further analysis gives figures for. */
    public List<Key> keys() {
        return List.copyOf(measures.keySet());
    }

    /** The first session's account of a response, for what all sessions share. */
    public Finding example(Key response) {
        return Objects.requireNonNull(examples.get(response));
    }

    public boolean isInPool(Key key) {
        return examples.values().stream()
                .anyMatch(pool -> !pool.condition().equals(key.condition())
                        && pool.members().contains(key.condition()));
    }

    public List<Metric> measures(Key key) {
        List<Metric> own = new ArrayList<>(measures.getOrDefault(key, Set.of()));
        own.sort(Comparator.comparing(Metric::kind));
        return own;
    }

    public Average average(Key response) {
        return Average.of(listeners.stream()
                .flatMap(one -> one.waveform(response).stream())
                .toList());
    }

    /** Over the listeners who have the figure. */
    public Optional<Sample> sample(Key key, Metric measure) {
        double[] values = listeners.stream()
                .flatMapToDouble(one -> one.value(key, measure).stream())
                .toArray();
        return values.length == 0 ? Optional.empty() : Optional.of(Sample.of(values));
    }
}
