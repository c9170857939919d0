package wavefive.session.live;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.io.Text;
import wavefive.session.journal.Event;

/** Each condition's latest response, and how it came there. */
final class ResponseHistory {
    /** Twice as much response as noise. */
    private static final double CLEAR_SNR_DB = 3;

    private final Map<String, InterimLooks> looks = new LinkedHashMap<>();
    private final Map<String, String> decisions = new LinkedHashMap<>();
    private final Map<String, Response> responses = new LinkedHashMap<>();
    private final Map<String, List<Detail.SnrPoint>> snr = new LinkedHashMap<>();

    ResponseHistory(Map<String, InterimLooks> byCondition) {
        byCondition
                .values()
                .forEach(plan -> plan.responses().forEach(response -> {
                    looks.put(response, plan);
                    decisions.put(
                            response,
                            "The first look is after " + plan.afterTrials().get(0) + " of its trials.");
                }));
    }

    void note(Event.Looked look) {
        looks.forEach((response, plan) -> {
            if (plan.condition().equals(look.condition())) {
                decisions.put(response, Text.format("Look %d of %d: %s.", look.look(), look.looks(), look.outcome()));
            }
        });
    }

    void note(Response response) {
        responses.put(response.condition(), response);
        List<Detail.SnrPoint> points = snr.computeIfAbsent(response.condition(), first -> new ArrayList<>());
        for (Detail.SnrPoint point : response.detail().growth()) {
            if (points.isEmpty()
                    || point.minutes() > points.get(points.size() - 1).minutes()) {
                points.add(point);
            }
        }
    }

    void forgetResponses() {
        responses.clear();
        snr.clear();
    }

    List<LiveView.Condition> conditions() {
        return responses.values().stream()
                .map(response -> new LiveView.Condition(
                        response,
                        List.copyOf(snr.getOrDefault(response.condition(), List.of())),
                        secondsNeeded(response),
                        decisions.get(response.condition())))
                .toList();
    }

    /** Under a rule, a condition can end only at a look. */
    private @Nullable Double secondsNeeded(Response response) {
        InterimLooks plan = looks.get(response.condition());
        Double seconds = secondsUntilClear(response, plan);
        if (plan == null || seconds == null) {
            return seconds;
        }
        double perTrial = response.seconds() / response.trials();
        int last = plan.afterTrials().stream()
                .filter(after -> (after - response.trials()) * perTrial >= seconds)
                .findFirst()
                .orElse(plan.trials().size());
        return Math.max(0, last - response.trials()) * perTrial;
    }

    /** Noise power falls as one over the time. */
    private static @Nullable Double secondsUntilClear(Response response, @Nullable InterimLooks plan) {
        boolean wantsResponse = plan == null || plan.rule().onResponse();
        if (wantsResponse && response.verdict() instanceof Verdict.Present) {
            return 0.0;
        }
        Double snrDb = response.snrDb();
        Double untilClear = !wantsResponse || snrDb == null
                ? null
                : response.seconds() * Math.max(1.0 / response.trials(), Math.pow(10, (CLEAR_SNR_DB - snrDb) / 10) - 1);
        Double noise = InterimLooks.noiseNanovolts(response);
        Double target = plan == null ? null : plan.rule().onNoiseNanovolts();
        Double untilQuiet = noise == null || target == null
                ? null
                : response.seconds() * Math.max(0, Math.pow(noise / target, 2) - 1);
        return Stream.of(untilClear, untilQuiet)
                .filter(Objects::nonNull)
                .min(Double::compare)
                .orElse(null);
    }
}
