package wavefive.analysis.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;

/** The figures that describe a response, whatever its verdict. */
final class ResponseFigures {
    private static final double WINDOW_MS = 15;
    private static final double BASELINE_FROM_MS = -200;
    private static final double BASELINE_TO_MS = -20;

    private ResponseFigures() {}

    /** A stretch of noise like that in the displayed ABR. */
    static double[] baseline(Estimate estimate, FilterBand band) {
        return DisplayFilters.abr(estimate.baseline(), band)
                .between(BASELINE_FROM_MS, BASELINE_TO_MS)
                .values();
    }

    /**
     * How far a train that was never played strays from the common component. Bands leak into each other most near
     * lag 0, so the baseline alone would understate the noise.
     */
    static double scatter(List<Estimate> fakes, FilterBand band) {
        int n = fakes.size();
        if (n < 2) {
            return 0;
        }
        Estimate common = Estimate.mean(fakes);
        double power = fakes.stream()
                .mapToDouble(fake -> Signals.variance(
                        window(DisplayFilters.abr(fake.minus(common).response(), band), 0)))
                .sum();
        // The mean's own error adds 1/n to a band's.
        return Math.sqrt(power / (n - 1) * (1 + 1.0 / n));
    }

    /** The formula of Shan, Cappelloni and Maddox (2024). */
    static @Nullable Double snrDb(Estimate estimate) {
        Waveform baseline = DisplayFilters.wide(estimate.baseline());
        double noise = IntStream.range(0, (int) ((BASELINE_TO_MS - BASELINE_FROM_MS) / WINDOW_MS))
                .mapToDouble(k -> Signals.variance(window(baseline, BASELINE_FROM_MS + k * WINDOW_MS)))
                .average()
                .orElseThrow();
        double signal = Signals.variance(window(DisplayFilters.wide(estimate.response()), 0)) - noise;
        return signal > 0 && noise > 0 ? 10 * Math.log10(signal / noise) : null;
    }

    static double correlation(Waveform first, Waveform second) {
        return Signals.correlation(window(DisplayFilters.wide(first), 0), window(DisplayFilters.wide(second), 0));
    }

    static Detail detail(ConditionEstimate conditionEstimate, Estimate estimate, List<Detail.Channel> channels) {
        List<Detail.SnrPoint> growth = new ArrayList<>();
        for (EstimateHistory.Stage stage : conditionEstimate.stages()) {
            if (stage.seconds() < conditionEstimate.seconds()) {
                growth.add(new Detail.SnrPoint(stage.seconds() / 60, snrDb(stage.estimate())));
            }
        }
        growth.add(new Detail.SnrPoint(conditionEstimate.seconds() / 60, snrDb(estimate)));
        return new Detail(
                estimate.halves().stream()
                        .map(half -> DisplayFilters.abr(
                                half, conditionEstimate.window().filter()))
                        .toList(),
                List.copyOf(growth),
                conditionEstimate.repeatsWithin(DisplayFilters.MIDDLE_TO_MS)
                        ? null
                        : view(estimate, DisplayFilters::middle),
                conditionEstimate.repeatsWithin(DisplayFilters.LATE_TO_MS)
                        ? null
                        : view(estimate, DisplayFilters::late),
                channels);
    }

    private static Detail.View view(Estimate estimate, UnaryOperator<Waveform> filter) {
        return new Detail.View(
                filter.apply(estimate.response()),
                estimate.halves().stream().map(filter).toList());
    }

    private static double[] window(Waveform waveform, double fromMs) {
        return waveform.between(fromMs, fromMs + WINDOW_MS).values();
    }
}
