package wavefive.analysis.cortex;

import static wavefive.analysis.cortex.Deconvolution.RATE_HZ;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.dsp.Fft;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;
import wavefive.stats.Medians;

/** Deconvolves every scalp channel (Shan, Cappelloni and Maddox 2024), and maps the peaks of the field's power. */
public final class ScalpResponses {
    private static final double HIGH_PASS_HZ = 0.1;
    private static final int SETTLING = 3 * RATE_HZ;
    private static final int LEAD = 3 * RATE_HZ / 10;
    private static final int TAIL = 7 * RATE_HZ / 10;
    /** Noise from a single source has the power of one Gaussian, which seldom passes this multiple of its RMS. */
    private static final double PEAK_OVER_NOISE = 3;

    private static final int COMPARED_TO_MS = 360;

    private record FieldKey(String condition, RegressorKind kind) {}

    private record TrialSpectra(Map<ConditionStream, Map<RegressorKind, double[]>> regressors, List<double[]> eeg) {}

    private final AnalysisData analysisData;
    private final ScalpReader scalp;
    private final List<RegressorKind> kinds;
    private final double lowPassHz;
    private final List<String> findings = new ArrayList<>();
    private final List<Plot> plots = new ArrayList<>();
    private final Map<FieldKey, ScalpField> fields = new HashMap<>();
    private final ResultTable peaks = ResultTable.shown(
            "cortex_peaks",
            "Peaks of global field power",
            "condition",
            "regressor",
            "trials",
            "lag_ms",
            "gfp",
            "noise_gfp",
            "unit");
    private final ResultTable responses = ResultTable.linked(
            "cortex_responses", "Responses by channel", "condition", "regressor", "channel", "lag_ms", "value");
    private final ResultTable powers = ResultTable.linked(
            "cortex_gfp", "Global field power", "condition", "regressor", "lag_ms", "gfp", "noise_gfp");

    private ScalpResponses(AnalysisData analysisData, ScalpReader scalp, List<RegressorKind> kinds, double lowPassHz) {
        this.analysisData = analysisData;
        this.scalp = scalp;
        this.kinds = kinds;
        this.lowPassHz = lowPassHz;
    }

    public static Section of(
            String title,
            AnalysisData analysisData,
            ScalpReader scalp,
            List<String> conditions,
            List<RegressorKind> kinds,
            double lowPassHz) {
        List<ConditionStream> heard = ConditionStream.in(analysisData, conditions).stream()
                .filter(one -> !one.stream().periodic() && !one.kinds(kinds).isEmpty())
                .toList();
        if (heard.isEmpty()) {
            throw new InputException("No sound can be deconvolved: evenly spaced clicks cannot, "
                    + "and the pulses regressor needs sounds that have pulses.");
        }
        return new ScalpResponses(analysisData, scalp, kinds, lowPassHz).section(title, heard);
    }

    private Section section(String title, List<ConditionStream> heard) {
        ConditionStream.prepare(analysisData, heard, kinds);
        sum(heard).entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().condition, analysisData.conditionOrder()))
                .forEachOrdered(entry -> describe(entry.getKey(), entry.getValue()));
        List<ResultTable> tables = new ArrayList<>(List.of(peaks, powers, responses));
        Optional.of(correlations()).filter(table -> !table.rows().isEmpty()).ifPresent(tables::add);
        findings.addAll(scalp.faults());
        String method = Text.format(
                "Deconvolution above %s Hz, shown below %s Hz with the 100 ms before the sound as the baseline. "
                        + "The noise is half the difference between alternate trials. %s",
                Text.number(HIGH_PASS_HZ), Text.number(lowPassHz), scalp.description());
        return new Section(title, method, findings, tables, plots);
    }

    /** How alike the responses of each compared pair are, channel by channel. */
    private ResultTable correlations() {
        var table = ResultTable.linked(
                "cortex_correlations", "Correlation by channel", "first", "second", "regressor", "channel", "r");
        for (AnalysisSettings.Pair pair : analysisData.settings().comparisons()) {
            for (RegressorKind kind : kinds.stream().distinct().toList()) {
                ScalpField first = fields.get(new FieldKey(pair.first(), kind));
                ScalpField second = fields.get(new FieldKey(pair.second(), kind));
                if (first == null || second == null) {
                    continue;
                }
                double[] r = IntStream.range(0, scalp.channels().size())
                        .mapToDouble(
                                c -> Signals.correlation(first.upTo(COMPARED_TO_MS, c), second.upTo(COMPARED_TO_MS, c)))
                        .toArray();
                IntStream.range(0, r.length)
                        .forEach(c -> table.row(
                                pair.first(),
                                pair.second(),
                                kind.id(),
                                scalp.channels().get(c),
                                Double.isFinite(r[c]) ? r[c] : null));
                findings.add(Text.format(
                        "%s and %s (%s): in the median channel, their responses correlate with r = %.2f.",
                        pair.first(), pair.second(), kind.id(), Medians.of(Arrays.stream(r))));
            }
        }
        return table;
    }

    private Map<FieldKey, Deconvolution> sum(List<ConditionStream> heard) {
        int longest = heard.stream().mapToInt(one -> samples(one.trial())).max().orElseThrow();
        var fft = new Fft(Fft.fastSize(longest + 2 * RATE_HZ));
        List<List<ConditionStream>> trials = List.copyOf(heard.stream()
                .collect(Collectors.groupingBy(ConditionStream::trial, LinkedHashMap::new, Collectors.toList()))
                .values());
        Map<FieldKey, Deconvolution> sums = new LinkedHashMap<>();
        int batch = Runtime.getRuntime().availableProcessors();
        try (Progress.Task task = analysisData.progress().begin("Deconvolving scalp channels", trials.size())) {
            for (int from = 0; from < trials.size(); from += batch) {
                List<List<ConditionStream>> some = trials.subList(from, Math.min(trials.size(), from + batch));
                for (TrialSpectra spectra : Parallel.map(some, streams -> spectra(streams, fft))) {
                    spectra.regressors.forEach((one, byKind) -> byKind.forEach((kind, x) -> sums.computeIfAbsent(
                                    new FieldKey(one.condition(), kind),
                                    key -> new Deconvolution(fft, spectra.eeg.size()))
                            .add(x, spectra.eeg)));
                    task.advance(1);
                }
            }
        }
        return sums;
    }

    private static int samples(AlignedTrial trial) {
        return LEAD + (int) Math.round(trial.trial().seconds() * RATE_HZ) + TAIL;
    }

    /** Both sides are divided by the EEG's SD. One weight for all channels leaves the topography as it is. */
    private TrialSpectra spectra(List<ConditionStream> streams, Fft fft) {
        AlignedTrial trial = streams.get(0).trial();
        int count = samples(trial);
        IirFilter filter = filter();
        List<double[]> eeg = Arrays.stream(scalp.unfiltered(trial, RATE_HZ, SETTLING + LEAD, SETTLING + count))
                .map(row -> Arrays.copyOfRange(filter.apply(row), SETTLING, SETTLING + count))
                .toList();
        double variance = eeg.stream().mapToDouble(Signals::variance).average().orElseThrow();
        double gain = variance > 0 ? 1 / Math.sqrt(variance) : 0;
        Map<ConditionStream, Map<RegressorKind, double[]>> regressors = new LinkedHashMap<>();
        for (ConditionStream one : streams) {
            for (RegressorKind kind : one.kinds(kinds)) {
                regressors
                        .computeIfAbsent(one, key -> new LinkedHashMap<>())
                        .put(kind, spectrum(fft, one.feature(analysisData, kind, RATE_HZ, LEAD, count), gain));
            }
        }
        return new TrialSpectra(
                regressors, eeg.stream().map(row -> spectrum(fft, row, gain)).toList());
    }

    private static double[] spectrum(Fft fft, double[] x, double gain) {
        return fft.forward(Arrays.stream(x).map(value -> gain * value).toArray());
    }

    private IirFilter filter() {
        IirFilter filter = IirFilter.highPass(1, HIGH_PASS_HZ, RATE_HZ);
        for (int harmonic : analysisData.settings().mainsHarmonics()) {
            double hertz = harmonic * analysisData.settings().mainsHz();
            filter = hertz < RATE_HZ / 2.0 ? filter.then(IirFilter.notch(hertz, 5, RATE_HZ)) : filter;
        }
        return filter;
    }

    private void describe(FieldKey key, Deconvolution sums) {
        String name = key.condition + " (" + key.kind.id() + ")";
        ScalpField field = sums.response(lowPassHz).orElse(null);
        if (field == null) {
            findings.add(name + ": the sound or the EEG is flat, so there is no response.");
            return;
        }
        fields.put(key, field);
        double[] power = field.power();
        Optional<double[]> noise = sums.noise(lowPassHz).map(ScalpField::power);
        Optional<Double> floor = noise.map(values -> Signals.rms(Signals.toFloats(values)));
        List<Integer> found = field.peaks(PEAK_OVER_NOISE * floor.orElse(0.0));
        double[] lagsMs = field.lagsMs();
        String times = found.stream().map(i -> Text.format("%.0f", lagsMs[i])).collect(Collectors.joining(", "));
        findings.add(name
                + (found.isEmpty()
                        ? ": no peak of global field power stands clear of the noise."
                        : ": global field power peaks at " + times + " ms.")
                + (noise.isEmpty() ? " One trial cannot show whether this is noise." : ""));
        String id = key.kind.id();
        for (int i : found) {
            peaks.row(key.condition, id, sums.trials(), lagsMs[i], power[i], floor.orElse(null), key.kind.unit());
        }
        for (int i = 0; i < lagsMs.length; i++) {
            powers.row(key.condition, id, lagsMs[i], power[i], noise.isEmpty() ? null : noise.get()[i]);
        }
        for (int c = 0; c < field.values().length; c++) {
            for (int i = 0; i < lagsMs.length; i++) {
                responses.row(key.condition, id, scalp.channels().get(c), lagsMs[i], field.values()[c][i]);
            }
        }
        plots.addAll(field.plots(name, key.kind.unit(), scalp, found, noise.orElse(null)));
    }
}
