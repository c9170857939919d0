package wavefive.analysis;

import java.util.List;
import java.util.Optional;
import wavefive.analysis.estimate.ClassicalAverage;
import wavefive.analysis.estimate.Estimator;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.PublishedEstimator;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.judge.Evidence;
import wavefive.analysis.judge.Finding;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.regressor.RegressorKind;

/** The running sums of one condition and regressor. */
final class Tally {
    record Key(String condition, RegressorKind regressor) {}

    private final Key key;
    private final Fft fft;
    private final Estimator estimator;
    private final Evidence evidence;
    private int trials;
    private long samples;

    Tally(Key key, Fft fft, boolean periodic, AnalysisSettings settings) {
        this.key = key;
        this.fft = fft;
        this.evidence = new Evidence(settings);
        this.estimator = periodic
                ? new ClassicalAverage()
                : switch (settings.estimator()) {
                    case PUBLISHED -> new PublishedEstimator(fft);
                };
    }

    Fft fft() {
        return fft;
    }

    /** As {@link Estimator#prepare}. */
    Runnable prepare(Observation observation) {
        Runnable toEstimate = estimator.prepare(observation);
        Runnable toEvidence = evidence.prepare(observation);
        int length = observation.epoch().soundSamples();
        return () -> {
            toEstimate.run();
            toEvidence.run();
            trials++;
            samples += length;
        };
    }

    Optional<Finding> finding() {
        double seconds = (double) samples / Waveform.RATE_HZ;
        return estimator
                .estimate()
                .map(estimate -> new Finding(
                        key.condition, List.of(), key.regressor, trials, seconds, estimate, List.of(evidence)));
    }
}
