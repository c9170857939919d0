package wavefive.analysis;

import java.util.List;
import java.util.Optional;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.estimate.Estimator;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.Traits;
import wavefive.analysis.judge.Evidence;
import wavefive.analysis.judge.Finding;
import wavefive.analysis.judge.Growth;
import wavefive.analysis.judge.Segments;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.regressor.RegressorKind;

/** The running sums of one condition and regressor. */
final class Tally {
    record Key(String condition, RegressorKind regressor) {}

    private final Key key;
    private final Traits traits;
    private final Fft fft;
    private final Estimator estimator;
    private final Evidence evidence;
    private final Growth growth = new Growth();
    private boolean periodic;
    private int trials;
    private long samples;

    Tally(Key key, Traits traits, Fft fft, Estimator estimator, AnalysisSettings settings) {
        this.key = key;
        this.traits = traits;
        this.fft = fft;
        this.estimator = estimator;
        this.evidence = new Evidence(settings);
    }

    Fft fft() {
        return fft;
    }

    /** As {@link Evidence#prepare}. */
    Runnable prepare(Observation observation, List<Segments> fakes, boolean crowded) {
        Runnable toEstimate = estimator.prepare(observation);
        Runnable toEvidence = evidence.prepare(observation, fakes, crowded);
        int length = observation.epoch().soundSamples();
        boolean even = observation.stream().periodic();
        return () -> {
            toEstimate.run();
            toEvidence.run();
            trials++;
            samples += length;
            periodic |= even;
            growth.note(trials, (double) samples / Waveform.RATE_HZ, estimator);
        };
    }

    /** @param fakes the responses to the fake trains, if their mean is to be subtracted */
    Optional<Finding> finding(List<Estimate> fakes) {
        double seconds = (double) samples / Waveform.RATE_HZ;
        return estimator
                .estimate()
                .map(estimate -> fakes.isEmpty() ? estimate : estimate.minus(Estimate.mean(fakes)))
                .map(estimate -> new Finding(
                        key.condition,
                        List.of(),
                        traits,
                        fakes,
                        key.regressor,
                        trials,
                        seconds,
                        estimate,
                        List.of(evidence),
                        growth.stages(fakes),
                        periodic));
    }
}
