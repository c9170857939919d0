package wavefive.analysis.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;
import wavefive.analysis.input.Measure;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.judge.DisplayFilters;
import wavefive.analysis.result.Measured;
import wavefive.analysis.result.Measured.Average;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.analysis.threshold.SeriesThreshold;
import wavefive.io.Text;

/** What a clinic looks at beside the ABR itself: the two polarities, differences of conditions, and latency against rate. */
final class ClinicalViews {
    /** The display filter's reach to each side of the lags that are shown. */
    private static final double MARGIN_MS = 30;

    private static final double SHOWN_FROM_MS = -4;
    private static final double SHOWN_AFTER_MS = 3;
    private static final double HIGH_PASS_HZ = 10;
    private static final double REJECT_MICROVOLTS = 100;
    private static final int MOST_PLOTTED = 12;

    private final SweepData data;
    private final List<Response> judged;
    private final Map<String, Response> responses = new LinkedHashMap<>();
    private final List<Average> averages = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();

    ClinicalViews(SweepData data, List<Response> judged) {
        this.data = data;
        this.judged = judged;
        judged.forEach(response -> responses.merge(
                response.condition(),
                response,
                (first, later) -> later.regressor().needsPulses() ? later : first));
    }

    Measured measure(Measure.Abr abr) {
        if (abr.byRate()) {
            byRate();
        }
        differences();
        polarities();
        return new Measured(
                averages, List.of(), sections, SeriesThreshold.among(judged, data.settings(), data.fromMarkers()));
    }

    private void byRate() {
        var table = ResultTable.shown(
                "abr-rate",
                "Latency against rate",
                "condition",
                "rate_hz",
                "wave",
                "latency_ms",
                "margin_ms",
                "amplitude_uv");
        List<Response> rising = responses.values().stream()
                .filter(response ->
                        response.sweeps() != null && response.members().isEmpty())
                .sorted(Comparator.comparingDouble(ClinicalViews::rateHz))
                .toList();
        List<Plot.Line> lines = new ArrayList<>();
        List<String> findings = new ArrayList<>();
        for (Wave.Name name : List.of(Wave.Name.V, Wave.Name.III, Wave.Name.I)) {
            List<Response> found = rising.stream()
                    .filter(response -> response.verdict().wave(name).isPresent())
                    .toList();
            List<Wave> waves = found.stream()
                    .map(response -> response.verdict().wave(name).orElseThrow())
                    .toList();
            double[] rates = found.stream().mapToDouble(ClinicalViews::rateHz).toArray();
            var slope = new SimpleRegression();
            for (int i = 0; i < rates.length; i++) {
                table.row(
                        found.get(i).condition(),
                        rates[i],
                        name.name(),
                        waves.get(i).latencyMs(),
                        waves.get(i).marginMs(),
                        waves.get(i).amplitude());
                slope.addData(rates[i], waves.get(i).latencyMs());
            }
            if (Double.isFinite(slope.getSlope())) {
                findings.add(Text.format(
                        "Wave %s moves by %+.3f ms for each 10 more sweeps a second, from %.1f to %.1f.",
                        name, 10 * slope.getSlope(), rates[0], rates[rates.length - 1]));
                lines.add(Plot.Line.of(
                                name.name(),
                                lines.size(),
                                rates,
                                waves.stream().mapToDouble(Wave::latencyMs).toArray())
                        .within(
                                waves.stream()
                                        .mapToDouble(wave -> wave.latencyMs() - wave.marginMs())
                                        .toArray(),
                                waves.stream()
                                        .mapToDouble(wave -> wave.latencyMs() + wave.marginMs())
                                        .toArray()));
            }
        }
        sections.add(
                lines.isEmpty()
                        ? Section.without("Latency against rate", "No wave was found at two different rates.")
                        : new Section(
                                "Latency against rate",
                                "The slope is that of a straight line through the latencies. The bands are their 95% confidence intervals.",
                                findings,
                                List.of(table),
                                lines.stream()
                                        .<Plot>map(line -> new Plot.Lines(
                                                "Wave " + line.label(),
                                                Plot.Axis.linear("Sweeps a second"),
                                                Plot.Axis.linear("Latency (ms)"),
                                                List.of(line)))
                                        .toList()));
    }

    private static double rateHz(Response response) {
        return Objects.requireNonNull(response.sweeps()).played() / response.seconds();
    }

    private void differences() {
        var table = ResultTable.shown(
                "abr-differences", "Differences", "condition", "peak_ms", "peak_to_trough_uv", "noise_uv");
        List<Plot> plots = new ArrayList<>();
        List<Response> voltages = responses.values().stream()
                .filter(response -> response.regressor().needsPulses())
                .toList();
        for (Average raw : data.differences(voltages.stream()
                .map(response -> average(response.condition(), response.raw(), response))
                .toList())) {
            List<Response> terms = Objects.requireNonNull(
                            data.settings().differences().get(raw.condition()))
                    .stream()
                    .map(term -> Objects.requireNonNull(responses.get(term)))
                    .toList();
            Response first = terms.get(0);
            Average shown = shown(raw, first);
            ResponseWindow window = ResponseWindow.of(data.settings(), first.traits());
            double[] x = shown.microvolts();
            int peak = IntStream.rangeClosed(
                            shown.indexAt(window.waveV().fromMs()),
                            shown.indexAt(window.waveV().toMs()))
                    .boxed()
                    .max(Comparator.comparingDouble(i -> x[i]))
                    .orElseThrow();
            double peakMs = shown.lagsMs()[peak];
            double size = x[peak]
                    - Arrays.stream(x, peak, shown.indexAt(peakMs + window.fallMs()) + 1)
                            .min()
                            .orElseThrow();
            table.row(
                    raw.condition(),
                    peakMs,
                    size,
                    Math.sqrt(terms.stream()
                            .mapToDouble(term -> term.noise() * term.noise())
                            .sum()));
            averages.add(shown.with(List.of(
                    new Measured.Value("peak_latency", "Latency of the largest peak", "ms", peakMs),
                    new Measured.Value("peak_to_trough", "Peak to trough", "µV", size))));
            plots.addAll(MeasurePlots.waveforms(
                    raw.condition(),
                    Stream.concat(
                                    Stream.of(shown),
                                    terms.stream()
                                            .map(term -> shown(average(term.condition(), term.raw(), term), first)))
                            .toList(),
                    List.of()));
        }
        if (!plots.isEmpty()) {
            sections.add(new Section(
                    "Differences",
                    "Each is its first condition less the others, through the first one's filter. The peak is the largest where wave V is sought. It has no test:"
                            + " set it against the noise, which is a standard deviation.",
                    List.of(),
                    List.of(table),
                    plots));
        }
    }

    private static Average average(String condition, Waveform waveform, Response response) {
        Response.Sweeps sweeps = Objects.requireNonNullElse(response.sweeps(), new Response.Sweeps(0, 0));
        return new Average(
                condition,
                false,
                sweeps.played() - sweeps.spoilt(),
                sweeps.spoilt(),
                waveform.lagMs(0),
                1 / Waveform.SAMPLES_PER_MS,
                waveform.values(),
                Map.of(),
                List.of());
    }

    /** Through a response's filter, and at its lags. */
    private static Average shown(Average raw, Response like) {
        Waveform filtered = DisplayFilters.abr(
                        new Waveform((int) Math.round(raw.firstMs() * Waveform.SAMPLES_PER_MS), raw.microvolts()),
                        like.filter())
                .between(SHOWN_FROM_MS, like.window().toMs() + SHOWN_AFTER_MS);
        return new Average(
                raw.condition(),
                raw.derived(),
                raw.sweeps(),
                raw.rejected(),
                filtered.lagMs(0),
                raw.stepMs(),
                filtered.values(),
                Map.of(),
                List.of());
    }

    private void polarities() {
        List<SweepSums> wanted = data.sets().stream()
                .filter(set -> set.facts() != null
                        && !set.deconvolved()
                        && set.hasBothPolarities()
                        && responses.containsKey(set.condition()))
                .map(set -> new SweepSums(
                        set,
                        Waveform.RATE_HZ,
                        -MARGIN_MS,
                        Objects.requireNonNull(responses.get(set.condition()))
                                        .window()
                                        .toMs()
                                + MARGIN_MS,
                        List.of()))
                .toList();
        if (wanted.isEmpty()) {
            return;
        }
        var treatment = new SweepReader.Treatment(
                Waveform.RATE_HZ, HIGH_PASS_HZ, Double.POSITIVE_INFINITY, 0, null, REJECT_MICROVOLTS);
        var table = ResultTable.linked(
                "abr-polarities",
                "Polarities",
                "condition",
                "lag_ms",
                "original_uv",
                "inverted_uv",
                "added_uv",
                "subtracted_uv");
        List<Plot> plots = new ArrayList<>();
        for (SweepSums sums : new SweepReader(data, treatment, List.of()).fill(wanted)) {
            if (sums.hasBothPolarities()) {
                String condition = sums.set().condition();
                List<Average> four = Stream.of(sums.original(), sums.inverted(), sums.added(), sums.subtracted())
                        .map(raw -> shown(raw, Objects.requireNonNull(responses.get(condition))))
                        .toList();
                List<String> labels = List.of("original", "inverted", "added", "subtracted");
                double[] ms = four.get(0).lagsMs();
                for (int i = 0; i < ms.length; i++) {
                    table.row(
                            condition,
                            ms[i],
                            four.get(0).microvolts()[i],
                            four.get(1).microvolts()[i],
                            four.get(2).microvolts()[i],
                            four.get(3).microvolts()[i]);
                }
                averages.addAll(List.of(four.get(0), four.get(1), four.get(3)));
                plots.add(new Plot.Lines(
                        condition,
                        Plot.Axis.linear("Time (ms)"),
                        MeasurePlots.MICROVOLTS,
                        IntStream.range(0, 4)
                                .mapToObj(k -> Plot.Line.of(
                                        labels.get(k), k, ms, four.get(k).microvolts()))
                                .toList()));
            }
        }
        sections.add(new Section(
                "The two polarities",
                "Plain averages through the response's filter. WaveFive's original clicks and chirps are rarefaction. Added is the mean of the two."
                        + " Subtracted is half their difference, which holds the cochlear microphonic and any stimulus artefact.",
                List.of(),
                List.of(table),
                plots.stream().limit(MOST_PLOTTED).toList()));
    }
}
