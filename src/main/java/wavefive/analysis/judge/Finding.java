package wavefive.analysis.judge;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.input.Traits;
import wavefive.regressor.RegressorKind;

/**
 * What a condition's trials have summed to, before it is judged.
 *
 * @param members of a pooled condition; otherwise empty
 * @param traits null for a pooled condition
 * @param fakes the responses to the fake trains whose mean was subtracted
 * @param evidence that of the condition, or of each member
 * @param periodic whether its pulses, or those of a member, are evenly spaced
 */
public record Finding(
        String condition,
        List<String> members,
        @Nullable Traits traits,
        List<Estimate> fakes,
        RegressorKind regressor,
        int trials,
        double seconds,
        Estimate estimate,
        List<Evidence> evidence,
        List<Growth.Stage> stages,
        boolean periodic) {

    /** The mean of one or more findings of the same regressor. */
    public static Finding pooled(String name, List<Finding> members) {
        return new Finding(
                name,
                members.stream().map(Finding::condition).toList(),
                null,
                List.of(),
                members.get(0).regressor,
                members.stream().mapToInt(Finding::trials).sum(),
                members.stream().mapToDouble(Finding::seconds).sum(),
                Estimate.mean(members.stream().map(Finding::estimate).toList()),
                members.stream().flatMap(member -> member.evidence.stream()).toList(),
                Growth.pooled(members.stream().map(Finding::stages).toList()),
                members.stream().anyMatch(Finding::periodic));
    }
}
