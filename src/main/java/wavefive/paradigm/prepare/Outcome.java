package wavefive.paradigm.prepare;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.sound.Loudness;

/**
 * What came of one source, as the cache holds it. It has no names in it, so that a renamed file is not prepared again.
 *
 * @param sounds one for each trial; none after a pass that only measures
 * @param spectra one for each piece that such a pass measured
 */
record Outcome(int trials, List<Stored> sounds, List<Spectrum> spectra, List<String> notes) {
    /** A trial's sound in the cache, under its key. */
    record Stored(
            String key,
            String sha256,
            long bytes,
            long frames,
            List<Loudness> loudness,
            @Nullable StoredPulses pulses) {}

    /** Its pulse times, under the same key. */
    record StoredPulses(String sha256, long bytes, boolean periodic) {}

    /** The band powers of a piece of this length. */
    record Spectrum(double seconds, List<Double> powers) {}
}
