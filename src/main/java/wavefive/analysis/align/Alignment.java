package wavefive.analysis.align;

import java.util.List;
import wavefive.analysis.result.AbrResult;

/** The trials found in the recordings. Each played trial is either placed or excluded, in playing order. */
public record Alignment(
        List<AlignedTrial> alignedTrials,
        List<AbrResult.Exclusion> excluded,
        AbrResult.Markers markers,
        AbrResult.Drift drift,
        List<String> warnings) {}
