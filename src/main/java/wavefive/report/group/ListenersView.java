package wavefive.report.group;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import wavefive.analysis.result.Wave;
import wavefive.report.facts.Words;
import wavefive.report.group.StudyPage.Tile;
import wavefive.report.group.data.Key;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.Metric;
import wavefive.report.group.data.Study;

/** Each listener on the page: waveforms, latencies, and where the data came from. */
record ListenersView(List<Panel> panels, List<String> names, List<Latencies> latencies, List<Source> sources) {
    /** As many as there are colours. */
    private static final int MOST_LINES = 6;

    private static final int PANELS_OPEN = 2;

    record Panel(String regressor, boolean open, List<Plots.Swatch> legend, List<Tile> tiles) {}

    record Latencies(String response, String wave, String mean, List<String> cells) {}

    record Source(String subject, String date, String folder, boolean simulated, List<String> warnings) {}

    static ListenersView of(Study study, Layout layout, Plots plots) {
        List<Panel> panels = new ArrayList<>();
        List<List<Key>> groups = Stream.of(layout.grids(), layout.series(), layout.plain())
                .flatMap(List::stream)
                .map(Layout.Panel::keys)
                .toList();
        for (List<Key> group : groups) {
            for (List<Key> keys : inParts(study, group)) {
                panels.add(new Panel(
                        keys.get(0).regressorLabel(),
                        panels.size() < PANELS_OPEN,
                        Plots.legend(keys.stream().map(Key::condition).toList()),
                        plots.listeners(keys)));
            }
        }
        return new ListenersView(
                panels,
                study.listeners().stream().map(Listener::name).toList(),
                study.responses().stream().flatMap(key -> latencies(study, key)).toList(),
                study.sessions().stream()
                        .map(session -> new Source(
                                session.subject(),
                                Objects.requireNonNullElse(session.summary().date(), Words.NO_FIGURE),
                                session.folder().toString(),
                                session.summary().simulated(),
                                session.summary().warnings()))
                        .toList());
    }

    /** Too many lines for one plot are parted by ear first. */
    private static List<List<Key>> inParts(Study study, List<Key> keys) {
        if (keys.size() <= MOST_LINES) {
            return List.of(keys);
        }
        List<List<Key>> parts = new ArrayList<>();
        for (List<Key> ear : Pair.grouped(keys, key -> study.example(key).ear())) {
            for (int from = 0; from < ear.size(); from += MOST_LINES) {
                parts.add(ear.subList(from, Math.min(ear.size(), from + MOST_LINES)));
            }
        }
        return parts;
    }

    private static Stream<Latencies> latencies(Study study, Key key) {
        return Stream.of(Wave.Name.values())
                .filter(wave -> wave == Wave.Name.V
                        || study.sample(key, Metric.latency(wave)).isPresent())
                .map(wave -> new Latencies(
                        key.label(),
                        wave.name(),
                        Wording.mean(study, key, Metric.latency(wave)),
                        study.listeners().stream()
                                .map(one -> latency(one, key, wave))
                                .toList()));
    }

    private static String latency(Listener listener, Key key, Wave.Name wave) {
        OptionalDouble ms = listener.value(key, Metric.latency(wave));
        return ms.isEmpty()
                ? Words.NO_FIGURE
                : Words.figure(ms.getAsDouble(), 2, listener.isDoubtful(key, wave) ? "?" : "");
    }
}
