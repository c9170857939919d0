package wavefive.paradigm.prepare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Cache;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Parallel;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;
import wavefive.paradigm.sources.Source;
import wavefive.paradigm.steps.Piece;
import wavefive.paradigm.steps.Routing;
import wavefive.paradigm.steps.StepContext;
import wavefive.paradigm.steps.StimulusStep;
import wavefive.paradigm.stimuli.Stimulus;

/** Takes one source through its steps, unless the cache has the outcome. Only that source is held in memory. */
final class SourceJob implements StepContext {
    /** Raise it whenever a decoder, generator or step gives other samples than before. */
    private static final int RECIPE_VERSION = 3;

    private static final int MAX_OUTCOME_MEGABYTES = 64;

    private final Source source;
    private final List<StimulusStep> steps;
    private final Routing ear;
    private final int wanted;
    private final double @Nullable [] target;
    private final boolean onlyMeasures;
    private final int rateHz;
    private final Cache cache;
    private final String key;

    private final Set<String> notes = new ConcurrentSkipListSet<>();
    private final Map<Integer, Outcome.Stored> sounds = new ConcurrentSkipListMap<>();
    private final Map<Integer, Outcome.Spectrum> spectra = new ConcurrentSkipListMap<>();

    /**
     * @param wanted no more trials than this are made
     * @param target the spectrum to match. A stimulus that needs one and gets none is measured instead of stored.
     */
    SourceJob(Source source, Stimulus stimulus, int wanted, double @Nullable [] target, int rateHz, Cache cache) {
        this.source = source;
        this.steps = stimulus.steps();
        this.ear = stimulus.ear();
        this.wanted = wanted;
        this.target = stimulus.matchesSpectrum() ? target : null;
        this.onlyMeasures = stimulus.matchesSpectrum() && target == null;
        this.rateHz = rateHz;
        this.cache = cache;
        this.key = Hashes.of(
                "stimulus",
                RECIPE_VERSION,
                source.contentKey(),
                rateHz,
                JsonOutput.compact(steps),
                ear,
                wanted,
                Arrays.toString(this.target));
    }

    Outcome run() {
        Path entry = cache.locate(key, ".json");
        return recall(entry).orElseGet(() -> {
            int trials = processSource();
            var outcome = new Outcome(
                    trials, List.copyOf(sounds.values()), List.copyOf(spectra.values()), List.copyOf(notes));
            // Written last, so that an interrupted job leaves no entry.
            SafeFiles.writeText(entry, JsonOutput.compact(outcome));
            return outcome;
        });
    }

    private Optional<Outcome> recall(Path entry) {
        if (!Files.isRegularFile(entry)) {
            return Optional.empty();
        }
        try {
            return Optional.of(JsonFile.open(entry, MAX_OUTCOME_MEGABYTES).bind(Outcome.class))
                    .filter(outcome -> outcome.sounds().stream().allMatch(new Shelf(cache)::holds));
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }

    private int processSource() {
        try {
            return process(() -> source.load(rateHz), 0);
        } catch (OutOfMemoryError e) {
            // Only this source's large arrays are lost, so the program can go on to explain.
            throw new InputException(
                    source.label() + ": lasts " + Text.duration(source.seconds())
                            + ", too long to prepare in this computer's memory. Split it into shorter files.",
                    e);
        }
    }

    /** Returns the number of trials. The piece comes from a supplier so that no caller keeps it alive. */
    private int process(Supplier<Piece> input, int firstStep) {
        Piece piece = input.get();
        for (int i = firstStep; i < steps.size(); i++) {
            List<Piece> results = apply(steps.get(i), piece);
            if (results.size() != 1) {
                int next = i + 1;
                List<Integer> indexes = IntStream.range(0, Math.min(wanted, results.size()))
                        .boxed()
                        .toList();
                return Parallel.map(indexes, k -> process(() -> naming(() -> results.get(k)), next)).stream()
                        .mapToInt(Integer::intValue)
                        .sum();
            }
            piece = naming(() -> results.get(0));
        }
        if (!onlyMeasures) {
            sounds.put(piece.index(), new Shelf(cache).store(Hashes.of(key, piece.index()), ear.apply(piece)));
        }
        return 1;
    }

    private List<Piece> apply(StimulusStep step, Piece piece) {
        return naming(() -> step.apply(piece, this));
    }

    /** Steps do not know whose samples they work on. */
    private <T> T naming(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw new InputException(source.label() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public long seed(Piece piece) {
        return Hashes.seed(source.contentKey(), piece.index());
    }

    @Override
    public void note(String sentence) {
        notes.add(sentence);
    }

    @Override
    public Optional<double[]> targetSpectrum() {
        return Optional.ofNullable(target);
    }

    @Override
    public void measured(Piece piece, double[] bandPowers) {
        spectra.put(
                piece.index(),
                new Outcome.Spectrum(
                        piece.sound().seconds(),
                        Arrays.stream(bandPowers).boxed().toList()));
    }
}
