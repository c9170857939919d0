package wavefive.regressor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import wavefive.io.Cache;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Npy;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

/** Makes regressors, and keeps them in the cache under the content of their files. Safe from many threads. */
public final class Regressors {
    private static final String ENDING = ".npy";
    private static final double[] NO_PULSES = {};
    private static final Map<FileState, String> HASHES = new ConcurrentHashMap<>();

    private final Cache cache;

    public record Request(RegressorKind kind, RegressorInput input) {}

    /** A file is hashed again only when this changes. */
    private record FileState(Path file, long bytes, FileTime modified) {}

    public Regressors(Cache cache) {
        this.cache = cache;
    }

    /** The regressor of a sound in memory, with no cache. The kind must not {@link RegressorKind#needsPulses()}. */
    public static Regressor compute(RegressorKind kind, Sound sound, double levelDb) {
        if (kind.needsPulses()) {
            throw new InputException(
                    "The " + kind.id() + " regressor is made from pulse times, not from a sound alone.");
        }
        Recipe recipe = kind.recipe();
        return new Regressor(recipe.rows(Source.of(sound, levelDb, NO_PULSES)), recipe.delaySamples());
    }

    /** From the cache, made first if it is missing. The caller owns the rows. */
    public Regressor get(RegressorKind kind, RegressorInput input) {
        return new Regressor(cachedRows(new Request(kind, input)), kind.recipe().delaySamples());
    }

    /** Makes on all cores whatever the cache lacks, and reports no progress if it lacks nothing. */
    public void prepare(Collection<Request> requests, Progress progress) {
        Map<String, Request> missing = new LinkedHashMap<>();
        for (Request request : requests) {
            String key = key(request);
            if (!Files.isRegularFile(cache.locate(key, ENDING))) {
                missing.putIfAbsent(key, request);
            }
        }
        if (missing.isEmpty()) {
            return;
        }
        try (Progress.Task task = progress.begin("Regressors", missing.size())) {
            Parallel.forEach(List.copyOf(missing.values()), request -> {
                entry(request);
                task.advance(1);
            });
        }
    }

    private float[][] cachedRows(Request request) {
        Path file = entry(request);
        try {
            return Npy.read(file);
        } catch (InputException damaged) {
            SafeFiles.write(file, partial -> Npy.write(partial, rows(request)));
            return Npy.read(file);
        }
    }

    private Path entry(Request request) {
        return cache.get(key(request), ENDING, file -> Npy.write(file, rows(request)));
    }

    private static float[][] rows(Request request) {
        Sound sound = SoundFiles.read(request.input().sound());
        double[] pulses =
                request.kind().needsPulses() ? PulseFile.read(pulseFile(request), sound.seconds()) : NO_PULSES;
        return request.kind().recipe().rows(Source.of(sound, request.input().levelDb(), pulses));
    }

    private static String key(Request request) {
        RegressorKind kind = request.kind();
        return Hashes.of(
                "regressor",
                kind.id(),
                kind.recipe().version(),
                hash(request.input().sound()),
                request.input().levelDb(),
                kind.needsPulses() ? hash(pulseFile(request)) : "");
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

    private static String hash(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            var state = new FileState(file.toAbsolutePath(), attributes.size(), attributes.lastModifiedTime());
            return HASHES.computeIfAbsent(state, unknown -> Hashes.ofFile(file));
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }
}
