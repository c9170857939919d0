package wavefive.paradigm.prepare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.io.Cache;
import wavefive.io.Hashes;
import wavefive.io.Text;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.sound.Loudness;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;

/** Keeps finished pieces in the cache. */
record SoundCache(Cache cache) {
    PreparedSource.Stored store(String key, Piece piece) {
        List<PreparedSource.StoredPart> parts = IntStream.range(0, piece.parts().size())
                .mapToObj(i -> store(Hashes.of(key, i), piece.parts().get(i)))
                .toList();
        return new PreparedSource.Stored(
                store(key, piece.sound()), piece.sound().frames(), Loudness.of(piece.sound()), parts);
    }

    boolean holds(PreparedSource.Stored stored) {
        return stored.entries().allMatch(entry -> locate(entry).toFile().length() == entry.bytes());
    }

    Path locate(PreparedSource.CacheEntry entry) {
        return cache.locate(entry.key(), entry.ending());
    }

    private PreparedSource.StoredPart store(String key, Part part) {
        Sound audio = part.audio();
        Part.Pulses pulses = part.pulses();
        Part.Sweeps sweeps = part.sweeps();
        return new PreparedSource.StoredPart(
                part.facet(),
                audio == null ? null : store(key, audio),
                pulses == null
                        ? null
                        : store(
                                key,
                                ".pulses.txt",
                                Arrays.stream(pulses.seconds()).boxed()),
                pulses != null && pulses.periodic(),
                part.onsetSeconds().isEmpty() ? null : store(key, ".onsets.txt", part.onsetSeconds().stream()),
                part.targetSeconds(),
                part.zeroDb(),
                sweeps == null ? null : store(Hashes.of(key, "sweep"), sweeps.sound()),
                sweeps == null ? null : sweeps.facts());
    }

    private PreparedSource.CacheEntry store(String key, Sound sound) {
        cache.put(key, ".wav", file -> WavWriter.write(file, sound));
        return entry(key, ".wav");
    }

    private PreparedSource.CacheEntry store(String key, String ending, Stream<Double> seconds) {
        String text = seconds.map(time -> Text.format("%.9f\n", time)).collect(Collectors.joining());
        cache.put(key, ending, file -> Files.writeString(file, text));
        return entry(key, ending);
    }

    private PreparedSource.CacheEntry entry(String key, String ending) {
        Path file = cache.locate(key, ending);
        return new PreparedSource.CacheEntry(
                key, ending, cache.hashOf(file), file.toFile().length());
    }
}
