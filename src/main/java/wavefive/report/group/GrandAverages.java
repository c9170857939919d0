package wavefive.report.group;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.dsp.Vectors;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.SessionResults;
import wavefive.report.group.data.Study;
import wavefive.report.html.Figures;
import wavefive.report.page.SectionView;
import wavefive.stats.Sample;

/** The mean over listeners of each waveform that is no judged brainstem response: ERPs, FFRs, polarities and differences. */
final class GrandAverages {
    private static final int MOST_LINES = 4;

    /** @param listeners each one's waveform, at the lags of the first */
    record Grand(ResponseName key, double[] ms, Map<Listener, double[]> listeners) {
        Sample at(int index) {
            return Sample.of(
                    listeners.values().stream().mapToDouble(wave -> wave[index]).toArray());
        }
    }

    private GrandAverages() {}

    /** Over the lags that all listeners have. Amplifiers of other rates are interpolated. */
    static List<Grand> of(Study study) {
        return study.sessions().stream()
                .flatMap(session -> session.averages().keySet().stream())
                .distinct()
                .map(responseName -> {
                    List<SessionResults.AverageTrace> all = traces(study.sessions(), responseName);
                    double[] ms = Arrays.stream(all.get(0).ms())
                            .filter(lag -> all.stream()
                                    .allMatch(
                                            trace -> lag >= trace.ms()[0] && lag <= trace.ms()[trace.ms().length - 1]))
                            .toArray();
                    Map<Listener, double[]> listeners = new LinkedHashMap<>();
                    for (Listener listener : study.listeners()) {
                        List<SessionResults.AverageTrace> own = traces(listener.sessions(), responseName);
                        for (SessionResults.AverageTrace trace : own) {
                            UnivariateFunction wave =
                                    new LinearInterpolator().interpolate(trace.ms(), trace.microvolts());
                            Vectors.add(
                                    listeners.computeIfAbsent(listener, first -> new double[ms.length]),
                                    1.0 / own.size(),
                                    Arrays.stream(ms).map(wave::value).toArray());
                        }
                    }
                    return new Grand(responseName, ms, listeners);
                })
                .toList();
    }

    private static List<SessionResults.AverageTrace> traces(List<SessionResults> sessions, ResponseName responseName) {
        return sessions.stream()
                .map(session -> session.averages().get(responseName))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Empty without such waveforms. */
    static List<SectionView> views(List<Grand> grands, boolean simulated) {
        List<Plot> plots = new ArrayList<>();
        for (int from = 0; from < grands.size(); from += MOST_LINES) {
            List<Grand> some = grands.subList(from, Math.min(grands.size(), from + MOST_LINES));
            plots.add(new Plot.Lines(
                    some.get(0).key.regressor().toUpperCase(Locale.ROOT),
                    Plot.Axis.linear("Time (ms)"),
                    Plot.Axis.linear("Amplitude (µV)"),
                    IntStream.range(0, some.size())
                            .mapToObj(i -> line(some.get(i), i))
                            .toList()));
        }
        var section = new Section(
                "Grand averages",
                "Line and band: mean ± SEM across listeners. The waveforms are in grand_averages.csv.",
                List.of(),
                List.of(),
                plots);
        return plots.isEmpty()
                ? List.of()
                : List.of(SectionView.of(section, new Figures(simulated, "grand"), ResultTable::name));
    }

    private static Plot.Line line(Grand grand, int colour) {
        List<Sample> samples =
                IntStream.range(0, grand.ms.length).mapToObj(grand::at).toList();
        IntFunction<double[]> edge = side -> samples.stream()
                .mapToDouble(sample -> sample.mean() + side * Objects.requireNonNullElse(sample.sem(), 0.0))
                .toArray();
        return Plot.Line.of(grand.key.condition(), colour, grand.ms, edge.apply(0))
                .within(edge.apply(-1), edge.apply(1));
    }
}
