package wavefive.regressor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import wavefive.io.Cache;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Npy;
import wavefive.io.Parallel;
import wavefive.io.Pipeline;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

/** Makes regressors, and keeps them in the cache under the content of their files. Safe from many threads. */
public final class Regressors {
    private static final String ENDING = ".npy";
    private static final double[] NO_PULSES = {};

    private final Cache cache;

    public record Request(RegressorKind kind, RegressorInput input) {}

    private record Made(String key, float[][] rows) {}

    public Regressors(Cache cache) {
        this.cache = cache;
    }

    /** The regressor of a sound in memory, with no cache. The kind must not {@link RegressorKind#needsPulses()}. */
    public static Regressor compute(RegressorKind kind, Sound sound, double levelDb) {
        return compute(kind, sound, levelDb, Progress.Part.SILENT);
    }

    public static Regressor compute(RegressorKind kind, Sound sound, double levelDb, Progress.Part progress) {
        if (kind.needsPulses()) {
            throw new InputException(
                    "The " + kind.id() + " regressor is made from pulse times, not from a sound alone.");
        }
        RegressorRecipe recipe = kind.recipe();
        return new Regressor(
                recipe.rows(RegressorSound.of(sound, levelDb, NO_PULSES), progress), recipe.delaySamples());
    }

    /** From the cache, made first if it is missing. The caller owns the rows. */
    public Regressor get(RegressorKind kind, RegressorInput input) {
        RegressorInput.SweepTimes sweeps = input.sweeps();
        if (sweeps != null) {
            int samples = (int) Math.round(sweeps.lengthSeconds() * Regressor.RATE_HZ);
            return new Regressor(
                    PulseTrain.rows(
                            sweeps.seconds().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray(),
                            samples),
                    0);
        }
        return new Regressor(cachedRows(new Request(kind, input)), kind.recipe().delaySamples());
    }

    /** Makes on all cores whatever the cache lacks, and reports no progress if it lacks nothing. */
    public void prepare(Collection<Request> requests, Progress progress) {
        List<Request> distinct = requests.stream()
                .filter(request -> request.input().sweeps() == null)
                .distinct()
                .toList();
        List<String> keys = Parallel.map(distinct, this::key);
        Map<String, Request> missing = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            if (!Files.isRegularFile(cache.locate(keys.get(i), ENDING))) {
                missing.putIfAbsent(keys.get(i), distinct.get(i));
            }
        }
        if (missing.isEmpty()) {
            return;
        }
        try (Progress.Task task = progress.begin("Regressors", missing.size())) {
            // The cores go on while this thread waits for the disk.
            Pipeline.run(
                    List.copyOf(missing.entrySet()),
                    missing.size(),
                    entry -> new Made(entry.getKey(), rows(entry.getValue())),
                    made -> {
                        cache.put(made.key, ENDING, file -> Npy.write(file, made.rows));
                        task.advance(1);
                    });
        }
    }

    private float[][] cachedRows(Request request) {
        String key = key(request);
        SafeFiles.Content maker = file -> Npy.write(file, rows(request));
        Path file = cache.get(key, ENDING, maker);
        try {
            return Npy.read(file);
        } catch (InputException damaged) {
            return Npy.read(cache.put(key, ENDING, maker));
        }
    }

    private static float[][] rows(Request request) {
        Sound sound = SoundFiles.read(request.input().sound());
        double[] pulses =
                request.kind().needsPulses() ? PulseFile.read(pulseFile(request), sound.seconds()) : NO_PULSES;
        return request.kind()
                .recipe()
                .rows(RegressorSound.of(sound, request.input().levelDb(), pulses));
    }

    private String key(Request request) {
        RegressorKind kind = request.kind();
        return Hashes.of(
                "regressor",
                kind.id(),
                kind.recipe().version(),
                cache.hashOf(request.input().sound()),
                request.input().levelDb(),
                kind.needsPulses() ? cache.hashOf(pulseFile(request)) : "");
    }

    private static Path pulseFile(Request request) {
        Path pulses = request.input().pulses();
        if (pulses == null) {
            throw new InputException(
                    request.input().sound(),
                    "has no pulse times, which the " + request.kind().id()
                            + " regressor needs. Give it a file of pulse times, or choose another regressor.");
        }
        return pulses;
    }
}
