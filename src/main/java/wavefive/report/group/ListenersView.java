package wavefive.report.group;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import wavefive.analysis.result.Wave;
import wavefive.report.facts.FigureText;
import wavefive.report.group.StudyPage.Tile;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.Metric;
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.Study;

/** Each listener on the page: waveforms, latencies, and where the data came from. */
record ListenersView(List<Panel> panels, List<String> names, List<Latencies> latencies, List<Origin> sources) {
    /** As many as there are colours. */
    private static final int MOST_LINES = 6;

    private static final int PANELS_OPEN = 2;

    record Panel(String regressor, boolean open, List<StudyPlots.Swatch> legend, List<Tile> tiles) {}

    record Latencies(String response, String wave, String mean, List<String> cells) {}

    record Origin(String subject, String date, String folder, boolean simulated, List<String> warnings) {}

    static ListenersView of(Study study, StudyLayout layout, StudyPlots plots) {
        List<Panel> panels = new ArrayList<>();
        List<List<ResponseName>> groups = Stream.of(layout.grids(), layout.series(), layout.plain())
                .flatMap(List::stream)
                .map(StudyLayout.Panel::keys)
                .toList();
        for (List<ResponseName> group : groups) {
            for (List<ResponseName> keys : inParts(study, group)) {
                panels.add(new Panel(
                        keys.get(0).regressorLabel(),
                        panels.size() < PANELS_OPEN,
                        StudyPlots.legend(
                                keys.stream().map(ResponseName::condition).toList()),
                        plots.listeners(keys)));
            }
        }
        return new ListenersView(
                panels,
                study.listeners().stream().map(Listener::name).toList(),
                study.responses().stream()
                        .flatMap(responseName -> latencies(study, responseName))
                        .toList(),
                study.sessions().stream()
                        .map(session -> new Origin(
                                session.subject(),
                                Objects.requireNonNullElse(session.summary().date(), FigureText.NO_FIGURE),
                                session.folder().toString(),
                                session.summary().simulated(),
                                session.summary().warnings()))
                        .toList());
    }

    /** Too many lines for one plot are parted by ear first. */
    private static List<List<ResponseName>> inParts(Study study, List<ResponseName> keys) {
        if (keys.size() <= MOST_LINES) {
            return List.of(keys);
        }
        List<List<ResponseName>> parts = new ArrayList<>();
        for (List<ResponseName> ear : ComparedPair.grouped(
                keys, responseName -> study.example(responseName).ear())) {
            for (int from = 0; from < ear.size(); from += MOST_LINES) {
                parts.add(ear.subList(from, Math.min(ear.size(), from + MOST_LINES)));
            }
        }
        return parts;
    }

    private static Stream<Latencies> latencies(Study study, ResponseName responseName) {
        return Stream.of(Wave.Name.values())
                .filter(wave -> wave == Wave.Name.V
                        || study.sample(responseName, Metric.latency(wave)).isPresent())
                .map(wave -> new Latencies(
                        responseName.label(),
                        wave.name(),
                        StudyText.mean(study, responseName, Metric.latency(wave)),
                        study.listeners().stream()
                                .map(one -> latency(one, responseName, wave))
                                .toList()));
    }

    private static String latency(Listener listener, ResponseName responseName, Wave.Name wave) {
        OptionalDouble ms = listener.value(responseName, Metric.latency(wave));
        return ms.isEmpty()
                ? FigureText.NO_FIGURE
                : FigureText.figure(ms.getAsDouble(), 2, listener.isDoubtful(responseName, wave) ? "?" : "");
    }
}
