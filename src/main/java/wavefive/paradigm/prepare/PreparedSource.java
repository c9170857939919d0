package wavefive.paradigm.prepare;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.sound.Loudness;
import wavefive.stimulus.Facet;
import wavefive.stimulus.sweep.SweepFacts;

/**
 * The prepared sounds of one source, as the cache holds it. It has no names in it, so that a renamed file is not prepared again.
 *
 * @param sounds one for each trial; none after a pass that only measures
 * @param spectra one for each piece that such a pass measured
 */
record PreparedSource(int trials, List<Stored> sounds, List<Spectrum> spectra, List<String> notes) {
    /** A file in the cache. */
    record CacheEntry(String key, String ending, String sha256, long bytes) {}

    /** A trial's sound. */
    record Stored(CacheEntry sound, long frames, List<Loudness> loudness, List<StoredPart> parts) {
        Stream<CacheEntry> entries() {
            return Stream.concat(
                    Stream.of(sound),
                    parts.stream()
                            .flatMap(part -> Stream.of(part.audio(), part.pulses(), part.onsets(), part.sweep()))
                            .filter(Objects::nonNull));
        }
    }

    record StoredPart(
            Facet facet,
            @Nullable CacheEntry audio,
            @Nullable CacheEntry pulses,
            boolean periodic,
            @Nullable CacheEntry onsets,
            List<Double> targetSeconds,
            double zeroDb,
            @Nullable CacheEntry sweep,
            @Nullable SweepFacts sweeps) {}

    /** The band powers of a piece of this length. */
    record Spectrum(double seconds, List<Double> powers) {}
}
