package wavefive.report.group.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import wavefive.analysis.judge.Views;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Table;
import wavefive.report.group.data.SavedSummary.Finding;
import wavefive.report.group.data.SavedSummary.Peak;

/**
 * The results in one folder.
 *
 * @param fingerprint the same for a copy
 * @param waveforms through the report's display filter
 */
public record Results(
        Path folder,
        String subject,
        SavedSummary summary,
        String fingerprint,
        Map<Key, Waveform> waveforms,
        Map<Key, Map<Measure, Double>> values) {
    private static final double FROM_MS = -10;
    private static final double TO_MS = 30;
    private static final int FIRST_SAMPLE = -2000;
    private static final int SAMPLES = 8001;
    private static final int MAX_MEGABYTES = 128;

    public static Results read(Path folder) {
        if (!Files.exists(folder.resolve(SavedSummary.FILE))) {
            throw StudyFolders.unanalysed(folder);
        }
        SavedSummary summary = SavedSummary.read(folder);
        Path responses = folder.resolve("responses.csv");
        Map<Key, Map<Measure, Double>> values = new LinkedHashMap<>();
        summary.responses().forEach(finding -> values.put(finding.key(), values(finding)));
        FurtherFigures.addTo(values, folder);
        return new Results(
                folder,
                summary.subject() == null ? nameOf(folder) : summary.subject(),
                summary,
                Hashes.ofFile(responses),
                waveforms(responses, summary.responses()),
                values);
    }

    /** The same for "sub-07", "07" and "7", and for "ab" and "AB". */
    public String person() {
        return subject.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^sub-", "")
                .replaceAll("(?<!\\d)0+(?=\\d)", "");
    }

    public Optional<Finding> finding(Key key) {
        return summary.responses().stream().filter(one -> one.key().equals(key)).findFirst();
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

    private static Map<Measure, Double> values(Finding finding) {
        Map<Measure, Double> values = new LinkedHashMap<>();
        for (Wave.Name name : List.of(Wave.Name.V, Wave.Name.III, Wave.Name.I)) {
            Peak peak = finding.waves().get(name);
            if (peak != null) {
                values.put(Measure.latency(name), peak.latencyMs());
                values.put(Measure.amplitude(name, finding.unit()), peak.amplitude());
                values.put(Measure.described("doubtful_" + name, ""), peak.doubtful() ? 1.0 : 0.0);
            }
        }
        if (finding.snrDb() != null) {
            values.put(Measure.SNR, finding.snrDb());
        }
        values.put(Measure.described("present", ""), finding.isPresent() ? 1.0 : 0.0);
        values.put(Measure.described("noise", finding.unit()), finding.noise());
        values.put(Measure.described("trials", ""), (double) finding.trials());
        values.put(Measure.described("duration", "s"), finding.seconds());
        return values;
    }

    private static Map<Key, Waveform> waveforms(Path file, List<Finding> findings) {
        Table table = Table.read(file, MAX_MEGABYTES, "lag_ms");
        Table.Column condition = table.column("condition");
        Table.Column regressor = table.column("regressor");
        Table.Column lag = table.column("lag_ms");
        Table.Column value = table.column("value");
        Map<Key, List<Table.Row>> rows = table.rows().stream()
                .collect(Collectors.groupingBy(row -> new Key(table.text(row, condition), table.text(row, regressor))));
        Map<Key, Waveform> waveforms = new HashMap<>();
        for (Finding finding : findings) {
            List<Table.Row> own =
                    rows.getOrDefault(new Key(finding.condition().strip(), finding.regressor()), List.of());
            if (own.size() != SAMPLES) {
                throw new InputException(
                        file, "lacks the whole response " + finding.key().label() + ". Run `wavefive analyze` again.");
            }
            var raw = new Waveform(FIRST_SAMPLE, new double[SAMPLES]);
            for (int i = 0; i < SAMPLES; i++) {
                if (raw.indexAt(table.number(own.get(i), lag)) != i) {
                    throw table.fault(own.get(i), lag, "is out of order. Run `wavefive analyze` again.");
                }
                raw.values()[i] = table.number(own.get(i), value);
            }
            waveforms.put(finding.key(), Views.abr(raw, finding.filter()).between(FROM_MS, TO_MS));
        }
        return waveforms;
    }
}
