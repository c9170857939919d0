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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Cache;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;
import wavefive.paradigm.piece.Piece;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.sources.Source;
import wavefive.paradigm.steps.StepContext;
import wavefive.paradigm.steps.StimulusStep;
import wavefive.paradigm.stimuli.Stimulus;

/** Takes one source through its steps, unless the cache has the outcome. Only that source is held in memory. */
final class SourceJob implements StepContext {
    /** Raise it whenever a decoder, generator or step gives other samples than before. */
    private static final int RECIPE_VERSION = 5;

    private static final int MAX_OUTCOME_MEGABYTES = 64;

    private static final int ARRAYS_PER_SOURCE = 4;
    private static final Object LONG_SOURCE_TURN = new Object();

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
    private final Map<Integer, PreparedSource.Stored> sounds = new ConcurrentSkipListMap<>();
    private final Map<Integer, PreparedSource.Spectrum> spectra = new ConcurrentSkipListMap<>();

    /** Unwatched once there are several pieces, which are counted instead. */
    private volatile Progress.Part stepProgress = Progress.Part.SILENT;

    /**
     * @param wanted no more trials than this are made
     * @param target the spectrum to match. A stimulus that needs one and gets none is measured instead of stored.
     */
    SourceJob(Source source, Stimulus stimulus, int wanted, double @Nullable [] target, int rateHz, Cache cache) {
        this.source = source;
        this.steps = stimulus.steps();
        this.ear = stimulus.routing();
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

    /** @param progressFor is given the source's length in seconds, and only if there is work to do */
    PreparedSource run(DoubleFunction<Progress.Part> progressFor) {
        Path entry = cache.locate(key, ".json");
        return readCached(entry).orElseGet(() -> {
            double seconds = source.seconds();
            int trials = processInTurn(seconds, progressFor.apply(seconds));
            var preparedSource = new PreparedSource(
                    trials, List.copyOf(sounds.values()), List.copyOf(spectra.values()), List.copyOf(notes));
            // Written last, so that an interrupted job leaves no entry.
            cache.put(key, ".json", file -> Files.writeString(file, JsonOutput.compact(preparedSource)));
            return preparedSource;
        });
    }

    private Optional<PreparedSource> readCached(Path entry) {
        if (!Files.isRegularFile(entry)) {
            return Optional.empty();
        }
        try {
            return Optional.of(JsonFile.open(entry, MAX_OUTCOME_MEGABYTES).bind(PreparedSource.class))
                    .filter(preparedSource -> preparedSource.sounds().stream().allMatch(new SoundCache(cache)::holds));
        } catch (InputException damaged) {
            return Optional.empty();
        }
    }

    /** Sources that would not fit in the heap side by side, with the copies that some steps make, take turns. */
    private int processInTurn(double seconds, Progress.Part progress) {
        Runtime runtime = Runtime.getRuntime();
        double bytes = seconds * rateHz * Float.BYTES;
        if (ARRAYS_PER_SOURCE * bytes * runtime.availableProcessors() < runtime.maxMemory()) {
            return processSource(seconds, progress);
        }
        synchronized (LONG_SOURCE_TURN) {
            return processSource(seconds, progress);
        }
    }

    private int processSource(double seconds, Progress.Part progress) {
        try {
            return process(() -> source.load(rateHz, progress.stage(0, shareBefore(0)), this::note), 0, progress);
        } catch (OutOfMemoryError e) {
            // Only this source's large arrays are lost, so the program can go on to explain.
            throw new InputException(
                    source.label() + ": lasts " + Text.duration(seconds)
                            + ", too long to prepare in this computer's memory. Split it into shorter files,"
                            + " or give more memory, as in WAVEFIVE_JAVA_OPTIONS=-Xmx4g.",
                    e);
        }
    }

    /** Returns the number of trials. Pieces come from suppliers, so that nothing keeps one alive past its step. */
    private int process(Supplier<Piece> input, int firstStep, Progress.Part progress) {
        Supplier<Piece> next = input;
        for (int i = firstStep; i < steps.size(); i++) {
            stepProgress = progress.stage(shareBefore(i), shareBefore(i + 1));
            List<Piece> results = apply(steps.get(i), next.get());
            if (results.size() != 1) {
                return processEach(results, i + 1, progress.stage(shareBefore(i), 1));
            }
            progress.reach(shareBefore(i + 1));
            next = () -> naming(() -> results.get(0));
        }
        Piece piece = next.get();
        if (!onlyMeasures) {
            sounds.put(piece.index(), new SoundCache(cache).store(Hashes.of(key, piece.index()), ear.apply(piece)));
        }
        return 1;
    }

    private int processEach(List<Piece> pieces, int firstStep, Progress.Part progress) {
        List<Integer> indexes =
                IntStream.range(0, Math.min(wanted, pieces.size())).boxed().toList();
        var done = new AtomicInteger();
        var trials = new AtomicInteger();
        Parallel.forEach(indexes, k -> {
            trials.addAndGet(process(() -> naming(() -> pieces.get(k)), firstStep, Progress.Part.SILENT));
            progress.reach((double) done.incrementAndGet() / indexes.size());
        });
        return trials.get();
    }

    /** How much of the job is done when this step begins. Loading counts as an effort of 1. */
    private double shareBefore(int step) {
        return (1
                        + steps.stream()
                                .limit(step)
                                .mapToDouble(StimulusStep::relativeCost)
                                .sum())
                / (1 + steps.stream().mapToDouble(StimulusStep::relativeCost).sum());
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
    public Progress.Part progress() {
        return stepProgress;
    }

    @Override
    public Path scratchFolder() {
        return cache.scratchFolder();
    }

    @Override
    public Optional<double[]> targetSpectrum() {
        return Optional.ofNullable(target);
    }

    @Override
    public void measured(Piece piece, double[] bandPowers) {
        spectra.put(
                piece.index(),
                new PreparedSource.Spectrum(
                        piece.sound().seconds(),
                        Arrays.stream(bandPowers).boxed().toList()));
    }
}
