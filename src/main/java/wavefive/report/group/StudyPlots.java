package wavefive.report.group;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.chart.AmplitudeScale;
import wavefive.chart.GroupCharts;
import wavefive.chart.GroupCharts.Column;
import wavefive.chart.GroupCharts.Trace;
import wavefive.chart.Theme;
import wavefive.io.Text;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.MeanWaveform;
import wavefive.report.group.data.Metric;
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.Study;
import wavefive.report.html.Figures;
import wavefive.report.html.Figures.Figure;
import wavefive.report.html.Figures.Size;
import wavefive.sound.Ear;

/** Draws a study's figures. */
final class StudyPlots {
    static final Size SMALL = new Size(290, 215);
    static final Size LARGE = new Size(480, 290);
    private static final Size STACK = new Size(560, 400);

    /** A legend's entry, whose colour is for CSS. */
    record Swatch(String name, String colour) {}

    private final Study study;
    private final Figures figures;
    private final Map<ResponseName, MeanWaveform> averages;

    StudyPlots(Study study) {
        this.study = study;
        this.figures = new Figures(study.simulated());
        this.averages =
                study.responses().stream().collect(Collectors.toMap(responseName -> responseName, study::average));
    }

    /** @param peers those that share the scale */
    Figure average(ResponseName responseName, List<ResponseName> peers, Size size) {
        Trace trace = trace(responseName, responseName.condition(), colour(responseName), true);
        return figures.of(
                GroupCharts.waveforms(List.of(trace), scale(peers), toMs(peers)),
                size,
                responseName.condition(),
                detail(responseName));
    }

    Figure stack(StudyLayout.Panel series) {
        List<ResponseName> keys = series.keys();
        List<Trace> traces = keys.stream()
                .map(responseName -> trace(responseName, level(responseName), colour(responseName), true))
                .toList();
        return figures.of(
                GroupCharts.stack(traces, scale(keys), toMs(keys)), STACK, series.title(), detail(keys.get(0)));
    }

    Figure overlay(ComparedPair pair) {
        List<ResponseName> keys = List.of(pair.first(), pair.second());
        List<Trace> traces = IntStream.range(0, 2)
                .mapToObj(i -> trace(keys.get(i), keys.get(i).condition(), Theme.colour(i), false))
                .toList();
        AmplitudeScale scale =
                GroupCharts.scale(traces, study.example(pair.first()).unit(), toMs(keys));
        return figures.of(
                GroupCharts.waveforms(traces, scale, toMs(keys)),
                SMALL,
                pair.title(),
                "mean ± SEM, the second in orange");
    }

    /** One plot for each listener who has any of the responses, all on one scale. */
    List<StudyPage.Tile> listeners(List<ResponseName> keys) {
        List<StudyPage.Tile> tiles = new ArrayList<>();
        AmplitudeScale scale = scale(keys);
        for (Listener listener : study.listeners()) {
            List<Trace> traces = IntStream.range(0, keys.size())
                    .boxed()
                    .flatMap(i -> listener.waveform(keys.get(i)).stream()
                            .map(line -> new Trace(keys.get(i).condition(), Theme.colour(i), line, null, List.of())))
                    .toList();
            if (!traces.isEmpty()) {
                String names = traces.stream().map(Trace::name).collect(Collectors.joining(", "));
                tiles.add(new StudyPage.Tile(
                        listener.name(),
                        figures.of(GroupCharts.waveforms(traces, scale, toMs(keys)), SMALL, listener.name(), names),
                        ""));
            }
        }
        return tiles;
    }

    /** Null if no listener has the measure. */
    @Nullable
    Figure across(
            List<ResponseName> keys, Function<ResponseName, String> name, Metric measure, boolean coloured, Size size) {
        if (keys.stream()
                .allMatch(responseName -> study.sample(responseName, measure).isEmpty())) {
            return null;
        }
        List<Column> columns = IntStream.range(0, keys.size())
                .mapToObj(i -> new Column(
                        name.apply(keys.get(i)),
                        Theme.colour(coloured ? i : 0),
                        study.listeners().stream()
                                .map(one -> one.value(keys.get(i), measure))
                                .toList()))
                .toList();
        return figures.of(
                GroupCharts.paired(columns, measure.unit()), size, measure.label(), "each listener, and mean ± SEM");
    }

    static List<Swatch> legend(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> new Swatch(
                        names.get(i), Text.format("#%06x", Theme.colour(i).getRGB() & 0xFFFFFF)))
                .toList();
    }

    String level(ResponseName responseName) {
        return Text.number(StudyLayout.place(study, responseName).levelDb()) + " dB";
    }

    private Trace trace(ResponseName responseName, String name, Color colour, boolean withListeners) {
        MeanWaveform meanWaveform = Objects.requireNonNull(averages.get(responseName));
        return new Trace(
                name,
                colour,
                meanWaveform.mean(),
                meanWaveform.sem(),
                withListeners ? meanWaveform.members() : List.of());
    }

    private AmplitudeScale scale(List<ResponseName> keys) {
        return GroupCharts.scale(
                keys.stream()
                        .map(responseName -> trace(responseName, "", Color.BLACK, true))
                        .toList(),
                study.example(keys.get(0)).unit(),
                toMs(keys));
    }

    /** Low bands and soft sounds respond late. */
    private double toMs(List<ResponseName> keys) {
        boolean late = keys.stream()
                        .map(study::example)
                        .anyMatch(one -> one.facet() != null && one.facet().bandHz() != null)
                || keys.stream()
                        .flatMap(responseName -> study.sample(responseName, Metric.WAVE_V).stream())
                        .anyMatch(five -> five.mean() > 12);
        return late ? 20 : 16;
    }

    private Color colour(ResponseName responseName) {
        String ear = study.example(responseName).ear();
        return ear.isEmpty() ? Theme.colour(0) : Theme.colour(ear.equals("right") ? Ear.RIGHT : Ear.LEFT);
    }

    private static String detail(ResponseName responseName) {
        return responseName.regressorLabel() + " · mean ± SEM, and each listener";
    }
}
