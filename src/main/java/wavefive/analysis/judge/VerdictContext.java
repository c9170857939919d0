package wavefive.analysis.judge;

import java.util.List;
import java.util.Map;
import wavefive.analysis.input.AnalysisSettings;

/**
 * What a verdict must allow for, beside a condition's own sums.
 *
 * @param doubts why the recording itself could have lost a response, in whole sentences; nothing is then absent
 * @param confounded for each condition whose sound cannot be told from another's, that other
 * @param humMicrovolts the amplitude of the mains frequency itself in the EEG, before the notches
 */
public record VerdictContext(
        AnalysisSettings settings, List<String> doubts, Map<String, String> confounded, double humMicrovolts) {}
