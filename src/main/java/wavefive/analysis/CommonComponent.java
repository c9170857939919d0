package wavefive.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.estimate.Estimator;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.judge.Segments;
import wavefive.dsp.Fft;
import wavefive.io.Parallel;

/**
 * The responses to one sound's fake pulse trains. All its trains start and stop with the voice, so the mean of these
 * is in every band's response and belongs to none (Polonenko and Maddox 2021).
 */
final class CommonComponent {

    /** @param channels the mean of the trains' responses in each channel */
    record Responses(List<Estimate> trains, Map<String, Estimate> channels) {}

    private final Fft fft;
    private final AnalysisSettings settings;
    private final Map<Integer, Estimator> trains = new ConcurrentSkipListMap<>();

    CommonComponent(Fft fft, AnalysisSettings settings) {
        this.fft = fft;
        this.settings = settings;
    }

    Fft fft() {
        return fft;
    }

    /** Takes all fake trains of a trial, and gives the segments of each. */
    List<Segments> add(List<Observation> observations, PendingSums pending) {
        for (int i = 0; i < observations.size(); i++) {
            trains.computeIfAbsent(i, first -> Estimator.deconvolution(settings.estimator(), fft))
                    .add(observations.get(i), pending);
        }
        return Parallel.map(observations, observation -> Segments.ofFake(observation, settings));
    }

    Responses responses(boolean byChannel) {
        List<Estimator> all = List.copyOf(trains.values());
        return new Responses(
                Parallel.map(all, Estimator::estimate).stream()
                        .flatMap(Optional::stream)
                        .toList(),
                byChannel ? Estimate.meanByChannel(Parallel.map(all, Estimator::channels)) : Map.of());
    }
}
