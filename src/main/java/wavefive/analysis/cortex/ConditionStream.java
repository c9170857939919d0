package wavefive.analysis.cortex;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.input.PlayedTrial;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.regressor.Regressor;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;

/** One stream of a trial, as a member of a condition that is reported. */
record ConditionStream(String condition, AlignedTrial trial, PlayedTrial.Stream stream) {
    /** In playing order. With no names: each pooled condition, and each condition that is in no pool. */
    static List<ConditionStream> in(AnalysisData analysisData, List<String> names) {
        Map<String, List<String>> all = analysisData.conditions();
        Map<String, List<String>> chosen = new LinkedHashMap<>();
        for (String name : names.isEmpty() ? outermost(all) : names) {
            List<String> members = all.get(name);
            if (members == null) {
                throw new InputException(
                        "No usable trial has the condition \"" + name + "\". Choose from " + all.keySet() + ".");
            }
            chosen.put(name, members);
        }
        List<ConditionStream> heard = new ArrayList<>();
        for (AlignedTrial trial : analysisData.trials()) {
            for (PlayedTrial.Stream stream : trial.trial().streams()) {
                chosen.forEach((name, members) -> {
                    if (members.contains(stream.condition()) && !stream.isFake()) {
                        heard.add(new ConditionStream(name, trial, stream));
                    }
                });
            }
        }
        return heard;
    }

    private static List<String> outermost(Map<String, List<String>> conditions) {
        return conditions.keySet().stream()
                .filter(name -> conditions.entrySet().stream()
                        .noneMatch(other ->
                                !other.getKey().equals(name) && other.getValue().contains(name)))
                .toList();
    }

    /** Those of the wanted regressors that this stream has. Clicks have only their pulses. */
    List<RegressorKind> kinds(List<RegressorKind> wanted) {
        return stream.pulsesOnly()
                ? List.of(RegressorKind.PULSES)
                : wanted.stream()
                        .distinct()
                        .filter(kind -> !kind.needsPulses() || stream.input().pulses() != null)
                        .toList();
    }

    static void prepare(AnalysisData analysisData, Collection<ConditionStream> heard, List<RegressorKind> wanted) {
        List<Regressors.Request> requests = heard.stream()
                .flatMap(
                        one -> one.kinds(wanted).stream().map(kind -> new Regressors.Request(kind, one.stream.input())))
                .toList();
        analysisData.regressors().prepare(requests, analysisData.progress());
    }

    /** The mean of the regressor's polarities, without its delay, at a rate that divides the regressor's. */
    double[] feature(AnalysisData analysisData, RegressorKind kind, int rateHz, int before, int count) {
        Regressor regressor = analysisData.regressors().get(kind, stream.input());
        float[] mean = new float[regressor.samples()];
        for (float[] row : regressor.rows()) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += row[i] / regressor.rows().length;
            }
        }
        int step = Regressor.RATE_HZ / rateHz;
        return Signals.toDoubles(
                new Resampler(step, 1, Resampler.SHARP).apply(mean, regressor.delaySamples() - before * step, count));
    }
}
