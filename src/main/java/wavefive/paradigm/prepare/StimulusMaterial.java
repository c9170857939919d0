package wavefive.paradigm.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import wavefive.io.Cache;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.Source;
import wavefive.paradigm.steps.Cut;
import wavefive.paradigm.stimuli.Stimulus;

/** A stimulus with the material that was found for it. */
record StimulusMaterial(String name, Stimulus stimulus, Material material) {
    /** The number of trials asked for, unless the material decides it. */
    Optional<Integer> count() {
        return stimulus.cut().map(Cut::count);
    }

    /** Its share of a progress bar: by trials if their number is known, or else by sources. */
    long workUnits() {
        return Progress.Part.UNITS * count().orElse(material.sources().size());
    }

    /** Takes sources in order until the count is reached; later ones are never opened. One outcome for each taken. */
    List<PreparedSource> process(double @Nullable [] target, int rateHz, Cache cache, Progress.Task task) {
        if (count().isEmpty()) {
            return processAll(target, rateHz, cache, task);
        }
        List<PreparedSource> outcomes = new ArrayList<>();
        int count = count().orElseThrow();
        Progress.Part progress = task.part(workUnits());
        int made = 0;
        for (int i = 0; made < count && i < material.sources().size(); i++) {
            Source source = material.sources().get(i);
            double from = (double) made / count;
            PreparedSource preparedSource = new SourceJob(source, stimulus, count - made, target, rateHz, cache)
                    .run(seconds -> progress.stage(
                            from,
                            Math.min(
                                    1,
                                    from
                                            + seconds
                                                    / stimulus.cut()
                                                            .orElseThrow()
                                                            .secondsNeeded())));
            outcomes.add(preparedSource);
            made += preparedSource.trials();
            progress.reach((double) made / count);
        }
        return outcomes;
    }

    /** A source that stands several times, as a periodic train does, is made once. */
    private List<PreparedSource> processAll(double @Nullable [] target, int rateHz, Cache cache, Progress.Task task) {
        Map<Source, PreparedSource> outcomes = new ConcurrentHashMap<>();
        List<Source> distinct = material.sources().stream().distinct().toList();
        Parallel.forEach(distinct, source -> {
            Progress.Part progress = task.part(Progress.Part.UNITS);
            outcomes.put(
                    source,
                    new SourceJob(source, stimulus, Integer.MAX_VALUE, target, rateHz, cache).run(seconds -> progress));
            progress.reach(1);
        });
        task.advance(Progress.Part.UNITS * (material.sources().size() - distinct.size()));
        return material.sources().stream()
                .map(source -> Objects.requireNonNull(outcomes.get(source)))
                .toList();
    }
}
