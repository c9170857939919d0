package wavefive.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.estimate.Estimator;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.judge.Segments;
import wavefive.dsp.Fft;
import wavefive.io.Parallel;

/**
 * The responses to one sound's fake pulse trains. All its trains start and stop with the voice, so the mean of these
 * is in every band's response and belongs to none (Polonenko and Maddox 2021).
 */
final class CommonComponent {
    /** One trial's part: its segments for each train, and what adds it to the sums. */
    record Share(List<Segments> segments, Runnable addition) {}

    private final Fft fft;
    private final Supplier<Estimator> newEstimator;
    private final Map<Integer, Estimator> trains = new ConcurrentSkipListMap<>();

    CommonComponent(Fft fft, Supplier<Estimator> newEstimator) {
        this.fft = fft;
        this.newEstimator = newEstimator;
    }

    Fft fft() {
        return fft;
    }

    /** As {@link Estimator#prepare}, for all fake trains of a trial. */
    Share prepare(List<Observation> observations) {
        List<Runnable> additions = new ArrayList<>();
        for (int i = 0; i < observations.size(); i++) {
            additions.add(trains.computeIfAbsent(i, first -> newEstimator.get()).prepare(observations.get(i)));
        }
        return new Share(Parallel.map(observations, Segments::of), () -> additions.forEach(Runnable::run));
    }

    List<Estimate> estimates() {
        return Parallel.map(List.copyOf(trains.values()), Estimator::estimate).stream()
                .flatMap(Optional::stream)
                .toList();
    }
}
