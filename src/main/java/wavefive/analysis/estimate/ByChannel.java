package wavefive.analysis.estimate;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** One estimator for the mean of the ABR channels, and one for each of them. */
final class ByChannel implements Estimator {
    interface Maker {
        /** @param channel null for the mean of the channels */
        Estimator of(@Nullable String channel);
    }

    private final Maker maker;
    private final Estimator mean;
    private final Map<String, Estimator> channels = new ConcurrentSkipListMap<>();

    ByChannel(Maker maker) {
        this.maker = maker;
        this.mean = maker.of(null);
    }

    @Override
    public void add(Observation observation, PendingSums pending) {
        mean.add(observation, pending);
        for (String channel : observation.epoch().channels().keySet()) {
            channels.computeIfAbsent(channel, maker::of).add(observation, pending);
        }
    }

    @Override
    public Optional<Estimate> estimate() {
        return mean.estimate();
    }

    @Override
    public Optional<Estimate> whole() {
        return mean.whole();
    }

    @Override
    public Map<String, Estimate> channels() {
        Map<String, Estimate> estimates = new TreeMap<>();
        channels.forEach((name, estimator) -> estimator.whole().ifPresent(estimate -> estimates.put(name, estimate)));
        return estimates;
    }
}
