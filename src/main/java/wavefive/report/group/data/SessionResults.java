package wavefive.report.group.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import wavefive.analysis.judge.DisplayFilters;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Table;
import wavefive.regressor.RegressorKind;
import wavefive.report.group.data.SavedSummary.SavedResponse;
import wavefive.report.group.data.SavedSummary.SavedWave;

/**
 * The results in one folder.
 *
 * @param fingerprint the same for a copy
 * @param waveforms through the report's display filter
 * @param averages the other waveforms, under the name of their measure
 */
public record SessionResults(
        Path folder,
        String subject,
        SavedSummary summary,
        String fingerprint,
        Map<ResponseName, Waveform> waveforms,
        Map<ResponseName, Map<Metric, Double>> values,
        Map<ResponseName, AverageTrace> averages) {
    /** Nobody writes to the arrays. */
    public record AverageTrace(double[] ms, double[] microvolts) {}

    private static final double FROM_MS = -10;
    private static final double TO_MS = 30;
    private static final int FIRST_SAMPLE = -2000;
    private static final int SAMPLES = 8001;
    private static final int MAX_MEGABYTES = 128;

    public static SessionResults read(Path folder) {
        if (!Files.exists(folder.resolve(SavedSummary.FILE))) {
            throw StudyFolders.unanalysed(folder);
        }
        SavedSummary summary = SavedSummary.read(folder);
        Path responses = folder.resolve("responses.csv");
        Map<ResponseName, Map<Metric, Double>> values = new LinkedHashMap<>();
        summary.responses().forEach(savedResponse -> values.put(savedResponse.key(), values(savedResponse)));
        FurtherFigures.addTo(values, folder);
        addBehaviour(summary, values);
        Table table = Table.read(responses, MAX_MEGABYTES, "lag_ms");
        Table.Column condition = table.column("condition");
        Table.Column regressor = table.column("regressor");
        Map<ResponseName, List<Table.Row>> rows = table.rows().stream()
                .collect(Collectors.groupingBy(
                        row -> new ResponseName(table.text(row, condition), table.text(row, regressor))));
        Map<ResponseName, AverageTrace> averages = new LinkedHashMap<>();
        for (SavedSummary.SavedAverage average : summary.averages()) {
            var responseName =
                    new ResponseName(average.condition(), summary.analysis().measure());
            List<Table.Row> own = rows.get(new ResponseName(average.condition().strip(), RegressorKind.PULSES.id()));
            if (own == null) {
                throw new InputException(
                        responses, "lacks the waveform of " + responseName.label() + ". Run `wavefive analyze` again.");
            }
            averages.put(responseName, new AverageTrace(numbers(table, own, "lag_ms"), numbers(table, own, "value")));
            Map<Metric, Double> figures = values.computeIfAbsent(responseName, first -> new LinkedHashMap<>());
            average.values()
                    .forEach(value -> figures.put(
                            new Metric(value.id(), value.label(), value.unit(), Metric.Kind.QUALITY), value.value()));
            figures.put(Metric.described("sweeps", ""), (double) average.sweeps());
        }
        return new SessionResults(
                folder,
                summary.subject() == null ? nameOf(folder) : summary.subject(),
                summary,
                Hashes.ofFile(rows.isEmpty() ? folder.resolve(SavedSummary.FILE) : responses),
                waveforms(responses, table, rows, summary.responses()),
                values,
                averages);
    }

    /** A threshold that is only a bound is no value: it would pull a mean. Whether one was found is listed instead. */
    private static void addBehaviour(SavedSummary summary, Map<ResponseName, Map<Metric, Double>> values) {
        for (SavedSummary.SavedThreshold savedThreshold : summary.thresholds()) {
            Map<Metric, Double> own = values.computeIfAbsent(
                    new ResponseName(savedThreshold.name(), "threshold"), first -> new LinkedHashMap<>());
            Double db = savedThreshold.atMost()
                    ? null
                    : savedThreshold.thresholdDbHl() != null
                            ? savedThreshold.thresholdDbHl()
                            : savedThreshold.thresholdDb();
            own.put(Metric.described("threshold_found", ""), db == null ? 0.0 : 1.0);
            Optional.ofNullable(db)
                    .ifPresent(found -> own.put(
                            new Metric(
                                    "threshold",
                                    "Threshold",
                                    savedThreshold.thresholdDbHl() != null ? "dB HL" : savedThreshold.unit(),
                                    Metric.Kind.QUALITY),
                            found));
        }
        for (SavedSummary.Answers answers : summary.answers()) {
            Map<Metric, Double> own = values.computeIfAbsent(
                    new ResponseName(answers.condition(), "answers"), first -> new LinkedHashMap<>());
            BiFunction<String, String, Metric> metric = (label, unit) -> new Metric(
                    label.toLowerCase(Locale.ROOT).replace(' ', '_') + " (" + answers.question() + ")",
                    label + ": " + answers.question(),
                    unit,
                    Metric.Kind.QUALITY);
            Optional.ofNullable(answers.shareCorrect())
                    .ifPresent(share -> own.put(metric.apply("Share correct", ""), share));
            Optional.ofNullable(answers.meanRating())
                    .ifPresent(rating -> own.put(metric.apply("Mean rating", ""), rating));
            own.put(metric.apply("Reaction time", "s"), answers.medianReactionSeconds());
        }
    }

    private static double[] numbers(Table table, List<Table.Row> rows, String name) {
        Table.Column column = table.column(name);
        return rows.stream().mapToDouble(row -> table.number(row, column)).toArray();
    }

    /** The same for "sub-07", "07" and "7", and for "ab" and "AB". */
    public String person() {
        return subject.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^sub-", "")
                .replaceAll("(?<!\\d)0+(?=\\d)", "");
    }

    public Optional<SavedResponse> finding(ResponseName responseName) {
        return summary.responses().stream()
                .filter(one -> one.key().equals(responseName))
                .findFirst();
    }

    private static String nameOf(Path folder) {
        Path whole = folder.toAbsolutePath().normalize();
        for (int i = whole.getNameCount() - 1; i >= 0; i--) {
            String name = whole.getName(i).toString();
            if (name.matches("sub-[^_]+.*")) {
                return name.substring("sub-".length()).replaceFirst("_.*", "");
            }
        }
        return String.valueOf(whole.getFileName());
    }

    private static Map<Metric, Double> values(SavedResponse savedResponse) {
        Map<Metric, Double> values = new LinkedHashMap<>();
        for (Wave.Name name : List.of(Wave.Name.V, Wave.Name.III, Wave.Name.I)) {
            SavedWave savedWave = savedResponse.waves().get(name);
            if (savedWave != null) {
                values.put(Metric.latency(name), savedWave.latencyMs());
                values.put(Metric.amplitude(name, savedResponse.unit()), savedWave.amplitude());
                values.put(Metric.described("doubtful_" + name, ""), savedWave.doubtful() ? 1.0 : 0.0);
            }
        }
        if (savedResponse.snrDb() != null) {
            values.put(Metric.SNR, savedResponse.snrDb());
        }
        values.put(Metric.described("present", ""), savedResponse.isPresent() ? 1.0 : 0.0);
        values.put(Metric.described("noise", savedResponse.unit()), savedResponse.noise());
        values.put(Metric.described("trials", ""), (double) savedResponse.trials());
        values.put(Metric.described("duration", "s"), savedResponse.seconds());
        return values;
    }

    private static Map<ResponseName, Waveform> waveforms(
            Path file, Table table, Map<ResponseName, List<Table.Row>> rows, List<SavedResponse> findings) {
        Table.Column lag = table.column("lag_ms");
        Table.Column value = table.column("value");
        Map<ResponseName, Waveform> waveforms = new HashMap<>();
        for (SavedResponse savedResponse : findings) {
            List<Table.Row> own = rows.getOrDefault(
                    new ResponseName(savedResponse.condition().strip(), savedResponse.regressor()), List.of());
            if (own.size() != SAMPLES) {
                throw new InputException(
                        file,
                        "lacks the whole response " + savedResponse.key().label() + ". Run `wavefive analyze` again.");
            }
            var raw = new Waveform(FIRST_SAMPLE, new double[SAMPLES]);
            for (int i = 0; i < SAMPLES; i++) {
                if (raw.indexAt(table.number(own.get(i), lag)) != i) {
                    throw table.fault(own.get(i), lag, "is out of order. Run `wavefive analyze` again.");
                }
                raw.values()[i] = table.number(own.get(i), value);
            }
            waveforms.put(
                    savedResponse.key(),
                    DisplayFilters.abr(raw, savedResponse.filter()).between(FROM_MS, TO_MS));
        }
        return waveforms;
    }
}
