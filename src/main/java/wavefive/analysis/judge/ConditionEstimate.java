package wavefive.analysis.judge;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Response;
import wavefive.regressor.RegressorKind;

/**
 * What a condition's trials have summed to, before it is judged.
 *
 * @param members of a pooled condition; otherwise empty
 * @param traits null for a pooled condition
 * @param fakes the responses to the fake trains whose mean was subtracted
 * @param sweeps null unless the regressor is a train of pulses
 * @param channels each ABR channel by itself; empty where that is not wanted
 * @param evidence that of the condition, or of each member
 * @param averagedPerSecond the usual rate of its pulses, or of a member's, if they were averaged and not deconvolved
 * @param smallestNormal as {@link Norms#smallestMicrovolts}
 */
public record ConditionEstimate(
        String condition,
        List<String> members,
        @Nullable Traits traits,
        ResponseWindow window,
        List<Estimate> fakes,
        RegressorKind regressor,
        int trials,
        double seconds,
        Response.@Nullable Sweeps sweeps,
        Estimate estimate,
        Map<String, Estimate> channels,
        List<ResponseParts> evidence,
        List<EstimateHistory.Stage> stages,
        @Nullable Double averagedPerSecond,
        @Nullable Double smallestNormal) {

    /** The mean of one or more findings of the same regressor. */
    public static ConditionEstimate pooled(String name, List<ConditionEstimate> members, AnalysisSettings settings) {
        ResponseWindow ordinary = ResponseWindow.of(settings, null);
        // A norm holds only through its own filter.
        boolean normed = members.stream()
                .allMatch(member ->
                        member.smallestNormal != null && member.window.filter().equals(ordinary.filter()));
        return new ConditionEstimate(
                name,
                members.stream().map(ConditionEstimate::condition).toList(),
                null,
                ordinary,
                List.of(),
                members.get(0).regressor,
                members.stream().mapToInt(ConditionEstimate::trials).sum(),
                members.stream().mapToDouble(ConditionEstimate::seconds).sum(),
                members.stream()
                        .flatMap(member -> Stream.ofNullable(member.sweeps))
                        .reduce(Response.Sweeps::plus)
                        .orElse(null),
                Estimate.mean(members.stream().map(ConditionEstimate::estimate).toList()),
                Estimate.meanByChannel(
                        members.stream().map(ConditionEstimate::channels).toList()),
                members.stream().flatMap(member -> member.evidence.stream()).toList(),
                EstimateHistory.pooled(
                        members.stream().map(ConditionEstimate::stages).toList()),
                members.stream()
                        .flatMap(member -> Stream.ofNullable(member.averagedPerSecond))
                        .findFirst()
                        .orElse(null),
                members.stream()
                        .filter(member -> normed)
                        .flatMap(member -> Stream.ofNullable(member.smallestNormal))
                        .min(Double::compare)
                        .orElse(null));
    }

    /** Whether the next pulse's response covers the lags from this one on. */
    boolean repeatsWithin(double lagMs) {
        return averagedPerSecond != null && 1000 / averagedPerSecond < lagMs;
    }
}
