package wavefive.regressor;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The files that a regressor is made from.
 *
 * @param sound stored by the convention of {@link wavefive.sound.Levels}
 * @param levelDb the level in dB SPL for which a digital RMS of 0.01 stands
 * @param pulses a {@link PulseFile}, if the sound has one
 * @param onsets the times at which its notes begin, in the same form, if they are known
 */
public record RegressorInput(
        Path sound,
        double levelDb,
        @Nullable Path pulses,
        @Nullable Path onsets) {
    public RegressorInput(Path sound, double levelDb, @Nullable Path pulses) {
        this(sound, levelDb, pulses, null);
    }
}
