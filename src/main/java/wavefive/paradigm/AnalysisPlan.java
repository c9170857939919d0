package wavefive.paradigm;

import java.util.List;
import java.util.Map;
import wavefive.analysis.further.Further;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.input.Measure;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.regressor.RegressorKind;
import wavefive.sound.FrequencyCurve;

/** The {@code analysis} section of a paradigm. */
public record AnalysisPlan(
        @Help(
                "What responses to recordings are derived from: anm is the auditory nerve model, hwr the half-wave rectified sound. Clicks always use their pulses.")
        @Default("[\"anm\", \"hwr\"]")
        @Size(min = 1, max = 10)
        List<RegressorKind> regressors,

        @Help("Pairs of stimuli or tags whose responses the report compares, such as [[\"music\", \"speech\"]].")
        @Default("[]")
        @Size(max = 100)
        List<List<String>> compare,

        @Help(
                "How trials are combined into a response: weighted lets noisy moments count less; published follows Shan, Cappelloni and Maddox (2024).")
        @Default("\"weighted\"")
        EstimatorKind estimator,

        @Help("Zeroes a second of EEG around each sample beyond 100 microvolts.") @Default("false")
        boolean zeroExcursions,

        @Help("Estimates the earphones' leak into the EEG and subtracts it. Not for clicks or tone bursts.")
        @Default("false")
        boolean subtractArtefact,

        @Help("Analyses beyond the ABR, each by its name or with its settings. The ABR report does not wait for them.")
        @Default("[]")
        @Size(max = 50)
        List<Further> further,

        @Help("The response to derive from the sweeps.") @Default("\"abr\"")
        Measure measure,

        @Help(
                "Waveforms by name, each a condition less one or more others, such as { \"mismatch\": [\"tone deviant\", \"tone standard\"] }.")
        @Default("{}")
        @Size(max = 100)
        Map<String, List<String>> differences,

        @Help(
                "By frequency, what is added to an ABR threshold in dB nHL to estimate the hearing level. The default is after McCreery and others (2015).")
        @Default("{\"500\": -15, \"1000\": -10, \"2000\": -5, \"4000\": 0}")
        @Size(max = 64)
        @Range(min = -50, max = 50)
        Map<String, Double> toHearingLevelDb) {
    public AnalysisPlan {
        FrequencyCurve.of(toHearingLevelDb);
        differences.forEach((name, terms) -> {
            if (!Text.isName(name) || terms.size() < 2) {
                throw new IllegalArgumentException(
                        "A difference needs a name, and two or more conditions: the others are subtracted from the first.");
            }
        });
    }
}
