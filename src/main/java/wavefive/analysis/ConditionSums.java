package wavefive.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.estimate.Estimator;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.input.Traits;
import wavefive.analysis.judge.ConditionEstimate;
import wavefive.analysis.judge.EstimateHistory;
import wavefive.analysis.judge.Norms;
import wavefive.analysis.judge.ResponseParts;
import wavefive.analysis.judge.Segments;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.regressor.RegressorKind;
import wavefive.stats.Medians;

/** The running sums of one condition and regressor. */
final class ConditionSums {
    record ResponseKey(String condition, RegressorKind regressor) {}

    private final ResponseKey key;
    private final Traits traits;
    private final Fft fft;
    private final Estimator estimator;
    private final AnalysisSettings settings;
    private final ResponseWindow window;
    private final ResponseParts responseParts;
    private final EstimateHistory estimateHistory = new EstimateHistory();
    private final boolean averaged;

    /** Of the pulses in each trial. */
    private final List<Double> ratesHz = new ArrayList<>();

    private Response.Sweeps sweeps = new Response.Sweeps(0, 0);
    private int trials;
    private double seconds;

    /** @param first the condition's first stream, which stands for all */
    ConditionSums(ResponseKey key, PlayedTrial.Stream first, Fft fft, AnalysisSettings settings) {
        this.key = key;
        this.traits = first.traits();
        this.fft = fft;
        this.settings = settings;
        window = ResponseWindow.of(settings, traits);
        averaged = key.regressor.needsPulses() && first.periodic();
        estimator = averaged
                ? Estimator.average(settings.estimator(), window.tested())
                : Estimator.deconvolution(settings.estimator(), fft);
        responseParts = new ResponseParts(settings, window);
    }

    Fft fft() {
        return fft;
    }

    /**
     * As {@link ResponseParts#add}.
     *
     * @param pulses the samples of the epoch at which pulses were played; none for a waveform
     */
    void add(Observation observation, int[] pulses, List<Segments> fakes, boolean crowded, PendingSums pending) {
        estimator.add(observation, pending);
        responseParts.add(observation, fakes, crowded, pending);
        Epoch epoch = observation.epoch();
        var own = new Response.Sweeps(pulses.length, (int)
                Arrays.stream(pulses).filter(epoch.spoilt()::get).count());
        boolean ofSweeps = observation.stream().input().sweeps() != null;
        // A condition may begin or end inside a block of sweeps.
        int samples = ofSweeps && pulses.length > 1
                ? Math.min(epoch.soundSamples(), (int)
                        ((pulses[pulses.length - 1] - pulses[0]) * (pulses.length / (pulses.length - 1.0))))
                : epoch.soundSamples();
        OptionalDouble rateHz = usualRateHz(pulses);
        pending.add(() -> {
            trials++;
            seconds += (double) samples / Waveform.RATE_HZ;
            sweeps = sweeps.plus(own);
            rateHz.ifPresent(ratesHz::add);
            estimateHistory.note(trials, seconds, estimator);
        });
    }

    /** Without the pauses. The mean of the other intervals is finer than their median, which is rounded to a sample. */
    private static OptionalDouble usualRateHz(int[] pulses) {
        double[] intervals = IntStream.range(1, pulses.length)
                .mapToDouble(i -> pulses[i] - pulses[i - 1])
                .toArray();
        double median = Medians.of(Arrays.stream(intervals));
        return Arrays.stream(intervals).filter(interval -> interval < 1.5 * median).average().stream()
                .map(interval -> Waveform.RATE_HZ / interval)
                .findFirst();
    }

    /**
     * @param common null unless the mean of the fake trains' responses is to be subtracted
     * @param byChannel whether each channel's response is wanted too
     * @param ofSweeps whether each pulse counts as a trial
     */
    Optional<ConditionEstimate> estimate(
            CommonComponent.@Nullable Responses common, boolean byChannel, boolean ofSweeps) {
        List<Estimate> fakes = common == null ? List.of() : common.trains();
        Map<String, Estimate> channels = new TreeMap<>(byChannel ? estimator.channels() : Map.of());
        if (common != null) {
            channels.keySet().retainAll(common.channels().keySet());
            channels.replaceAll((name, own) ->
                    own.minus(Objects.requireNonNull(common.channels().get(name))));
        }
        return estimator
                .estimate()
                .map(estimate -> fakes.isEmpty() ? estimate : estimate.minus(Estimate.mean(fakes)))
                .map(estimate -> new ConditionEstimate(
                        key.condition,
                        List.of(),
                        traits,
                        window,
                        fakes,
                        key.regressor,
                        ofSweeps ? sweeps.played() : trials,
                        seconds,
                        key.regressor.needsPulses() ? sweeps : null,
                        estimate,
                        channels,
                        List.of(responseParts),
                        estimateHistory.stages(fakes),
                        averaged ? Math.max(1, Medians.of(ratesHz)) : null,
                        Norms.smallestMicrovolts(
                                        settings.species(),
                                        key.regressor,
                                        traits,
                                        sweeps.played() / seconds,
                                        !fakes.isEmpty())
                                .orElse(null)));
    }
}
