package wavefive.analysis.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.analysis.clean.ChannelReader;
import wavefive.analysis.input.Measure;
import wavefive.analysis.result.Measured;
import wavefive.analysis.result.Measured.Average;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.recording.scalp.Electrodes;
import wavefive.recording.scalp.Position;
import wavefive.stats.Sample;

/** The event-related potential: averages, their mean amplitudes in stated windows, and maps of those over a cap. */
final class ErpAnalysis {
    private static final double RATE_HZ = 500;
    private static final int LEAST_FOR_A_MAP = 8;
    private static final int HEADS_IN_A_ROW = 3;

    /** A marker's own sample is time zero, as in other ERP programs. Sweeps were placed half a sample before it. */
    private static final double MARKER_SAMPLES = 0.5;

    private final SweepData data;
    private final Measure.Erp erp;
    private final Map<String, List<Double>> windows = new LinkedHashMap<>();
    private final List<String> cap;

    /** Each sweep's mean amplitude, by condition and window. */
    private final Map<List<String>, DoubleStream.Builder> amplitudes = new HashMap<>();

    private final Map<List<String>, Double> errors = new HashMap<>();

    ErpAnalysis(SweepData data, Measure.Erp erp) {
        this.data = data;
        this.erp = erp;
        erp.meansMs().forEach((name, ms) -> {
            if (ms.get(0) >= erp.windowMs().get(0)
                    && ms.get(1) <= erp.windowMs().get(1)) {
                windows.put(name, ms);
            } else {
                data.warn("The span of " + name + " reaches beyond the window, so its mean amplitude is left out.");
            }
        });
        List<String> placed = ChannelReader.voltages(data.recordings().get(0)).stream()
                .filter(name -> Electrodes.standard().of(name) != null)
                .filter(name -> data.recordings().stream()
                        .allMatch(recording -> ChannelReader.voltages(recording).contains(name)
                                && !recording.acquisition().badChannels().contains(name)))
                .toList();
        cap = placed.size() < LEAST_FOR_A_MAP ? List.of() : placed;
    }

    Measured measure() {
        double fromMs = erp.windowMs().get(0);
        List<Double> baselineMs =
                erp.baselineMs() != null ? erp.baselineMs() : fromMs < 0 ? List.of(fromMs, 0.0) : null;
        var treatment = new SweepReader.Treatment(
                data.rateUpTo(Math.max(RATE_HZ, 4 * erp.bandHz().get(1))),
                erp.bandHz().get(0),
                erp.bandHz().get(1),
                data.fromMarkers() ? MARKER_SAMPLES : 0,
                baselineMs,
                erp.rejectMicrovolts());
        List<String> apart =
                Stream.concat(data.channels().stream(), cap.stream()).distinct().toList();
        List<Average> plain = new SweepReader(data, treatment, apart)
                        .fill(data.sets().stream()
                                .map(set -> watched(new SweepSums(
                                        set,
                                        treatment.rateHz(),
                                        fromMs,
                                        erp.windowMs().get(1),
                                        apart)))
                                .toList())
                        .stream()
                        .map(SweepSums::plain)
                        .toList();
        amplitudes.forEach((key, each) -> {
            double[] values = each.build().toArray();
            errors.put(
                    key,
                    values.length < 2
                            ? Double.NaN
                            : Objects.requireNonNull(Sample.of(values).sem()));
        });
        List<Average> differences = data.differences(plain);
        List<Average> all = Stream.concat(plain.stream(), differences.stream())
                .map(this::measured)
                .toList();

        List<Plot.Shading> spans = List.of(new Plot.Shading(0, 0));
        List<Plot> plots = new ArrayList<>(
                MeasurePlots.waveforms("Averages at " + String.join(" + ", data.channels()), plain, spans));
        plots.addAll(MeasurePlots.waveforms("Differences", differences, spans));
        if (!cap.isEmpty()) {
            windows.keySet().forEach(window -> plots.addAll(maps(window, all)));
        }
        var table = ResultTable.shown(
                "erp",
                "Mean amplitudes",
                "condition",
                "window",
                "from_ms",
                "to_ms",
                "mean_uv",
                "sem_uv",
                "sweeps",
                "rejected");
        for (Average average : all) {
            windows.forEach((window, ms) -> table.row(
                    average.condition(),
                    window,
                    ms.get(0),
                    ms.get(1),
                    mean(average, average.microvolts(), ms),
                    error(average.condition(), window),
                    average.sweeps(),
                    average.rejected()));
        }
        String method = treatment.inWords()
                + (baselineMs == null
                        ? " No baseline is subtracted."
                        : Text.format(
                                " The baseline is the mean from %s to %s ms.",
                                Text.significant(baselineMs.get(0), 6), Text.significant(baselineMs.get(1), 6)))
                + " Positive is up. The SEM is over sweeps. Where sweeps come closer than the window is long, their responses overlap.";
        return new Measured(
                all,
                List.of(),
                List.of(new Section(
                        erp.title(), method, all.stream().map(this::sentence).toList(), List.of(table), plots)));
    }

    private SweepSums watched(SweepSums sums) {
        sums.watch((mean, polarity) -> windows.forEach((window, ms) -> amplitudes
                .computeIfAbsent(List.of(sums.set().condition(), window), first -> DoubleStream.builder())
                .add(Signals.mean(Arrays.copyOfRange(mean, sums.indexAt(ms.get(0)), sums.indexAt(ms.get(1)) + 1)))));
        return sums;
    }

    private Average measured(Average average) {
        return average.with(windows.entrySet().stream()
                .map(window -> new Measured.Value(
                        "mean_" + window.getKey(),
                        window.getKey() + " mean amplitude",
                        "µV",
                        mean(average, average.microvolts(), window.getValue())))
                .toList());
    }

    private static double mean(Average average, double[] row, List<Double> ms) {
        return Signals.mean(Arrays.copyOfRange(row, average.indexAt(ms.get(0)), average.indexAt(ms.get(1)) + 1));
    }

    /** The errors of a difference's terms are independent. */
    private double error(String condition, String window) {
        List<String> terms = errors.containsKey(List.of(condition, window))
                ? List.of(condition)
                : data.settings().differences().getOrDefault(condition, List.of());
        return Math.sqrt(terms.stream()
                .mapToDouble(term -> Math.pow(errors.getOrDefault(List.of(term, window), Double.NaN), 2))
                .sum());
    }

    private String sentence(Average average) {
        return average.condition() + " (" + Text.count(average.sweeps(), "sweep")
                + (average.rejected() > 0 ? ", " + average.rejected() + " rejected" : "") + ")"
                + (windows.isEmpty() ? "" : ": ")
                + windows.entrySet().stream()
                        .map(window -> {
                            double error = error(average.condition(), window.getKey());
                            return Text.format(
                                    "%s %.2f%s µV",
                                    window.getKey(),
                                    mean(average, average.microvolts(), window.getValue()),
                                    Double.isNaN(error) ? "" : Text.format(" ± %.2f", error));
                        })
                        .collect(Collectors.joining(", "))
                + ".";
    }

    private List<Plot> maps(String window, List<Average> averages) {
        List<Double> ms = Objects.requireNonNull(windows.get(window));
        List<Position> places = cap.stream()
                .map(name -> Objects.requireNonNull(Electrodes.standard().of(name)))
                .toList();
        List<Plot.Head> heads = averages.stream()
                .map(average -> new Plot.Head(
                        average.condition(),
                        cap.stream()
                                .mapToDouble(name -> mean(
                                        average,
                                        Objects.requireNonNull(
                                                average.channels().get(name)),
                                        ms))
                                .toArray()))
                .toList();
        String title = Text.format("%s, %s to %s ms", window, Text.number(ms.get(0)), Text.number(ms.get(1)));
        return IntStream.iterate(0, from -> from < heads.size(), from -> from + HEADS_IN_A_ROW)
                .<Plot>mapToObj(from -> new Plot.ScalpMaps(
                        title, "µV", places, heads.subList(from, Math.min(heads.size(), from + HEADS_IN_A_ROW))))
                .toList();
    }
}
