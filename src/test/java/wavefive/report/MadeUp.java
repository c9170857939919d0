package wavefive.report;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.regressor.RegressorKind;
import wavefive.report.facts.RunFacts;
import wavefive.session.task.TargetScore;

/** Invented results, to show in a report. */
final class MadeUp {
    static final Verdict PRESENT = new Verdict.Present(
            List.of(new Wave(Wave.Name.I, 2.5, 0.12, 0.1), new Wave(Wave.Name.V, 7.04, 0.05, 0.4)), false);

    private MadeUp() {}

    static Response response(String condition, RegressorKind kind, Verdict verdict, String... members) {
        return response(condition, null, kind, verdict, members);
    }

    static Response response(
            String condition, @Nullable Traits traits, RegressorKind kind, Verdict verdict, String... members) {
        var random = new Random(condition.hashCode());
        double[] raw = new double[8001];
        double[] abr = new double[raw.length];
        double noise = 0;
        for (int i = 0; i < raw.length; i++) {
            double ms = (i - 2000) / 10.0;
            raw[i] = ms / 1000;
            noise = 0.9 * noise + 0.005 * random.nextGaussian();
            abr[i] = noise;
            for (Wave wave : verdict.waves()) {
                double since = ms - wave.latencyMs();
                abr[i] += 0.7 * wave.amplitude() * Math.exp(-since * since / 3) * Math.cos(1.8 * since);
            }
        }
        var shown = new Waveform(-2000, abr);
        boolean present = verdict instanceof Verdict.Present;
        return new Response(
                condition,
                List.of(members),
                traits,
                0,
                kind,
                kind.unit(),
                8,
                96,
                new Waveform(-2000, raw),
                shown,
                0.012,
                present ? 9.44 : null,
                present ? 0.001 : 0.0101,
                verdict,
                new Detail(
                        List.of(shown, shown),
                        List.of(new Detail.SnrPoint(0.8, null), new Detail.SnrPoint(1.6, present ? 9.44 : null)),
                        new Detail.View(shown.between(-10, 80), List.of()),
                        new Detail.View(shown.between(-100, 500), List.of())));
    }

    static AbrResult result(List<AbrResult.Comparison> comparisons, List<String> warnings, Response... responses) {
        var all = new AbrResult.Count(24, 24);
        return new AbrResult(
                AnalysisSettings.DEFAULTS.toBuilder()
                        .regressors(List.of(RegressorKind.ENVELOPE, RegressorKind.HWR))
                        .earphoneDelayMs(0.9)
                        .build(),
                List.of(responses),
                comparisons,
                new AbrResult.Trials(24, 23, 0, List.of(new AbrResult.Exclusion(5, "40 ms of sound dropout"))),
                new AbrResult.Markers(all, all, new AbrResult.Count(24, 23)),
                new AbrResult.Drift(25.1, List.of(new AbrResult.TrialDrift(1, 25), new AbrResult.TrialDrift(2, 33))),
                List.of("EP1", "EP2"),
                warnings);
    }

    static RunFacts facts(String text, boolean simulated) {
        var task = new RunFacts.TaskScore(5, 3, 1, List.of(2.0, 0.5, 1.0, 1.5));
        return new RunFacts(
                text,
                text,
                "2024-03-04 14:05",
                "1.2.3",
                simulated,
                new RunFacts.Session(
                        24,
                        24,
                        task,
                        List.of(new TargetScore(text, 60, 60, 48, 9, 3, List.of(0.4, 0.5, 0.9))),
                        List.of(),
                        List.of(text),
                        List.of(text),
                        "wavefive analyze ses-1 --eeg FILE",
                        null,
                        List.of(),
                        RunFacts.Behaviour.NONE),
                List.of(new RunFacts.Setting("Rig", text)));
    }
}
