package wavefive.regressor;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files that a regressor is made from.
 *
 * @param sound stored by the convention of {@link wavefive.sound.Levels}; for sweeps, the file that lists them
 * @param levelDb the level in dB SPL for which a digital RMS of 0.01 stands
 * @param pulses a {@link PulseFile}, if the sound has one
 * @param onsets the times at which its notes begin, in the same form, if they are known
 * @param sweeps the times of sweeps, which have no sound
 */
public record RegressorInput(
        Path sound,
        double levelDb,
        @Nullable Path pulses,
        @Nullable Path onsets,
        @Nullable SweepTimes sweeps) {

    /** @param seconds from the start of a span that lasts {@code lengthSeconds} */
    public record SweepTimes(List<Double> seconds, double lengthSeconds) {}

    public RegressorInput(Path sound, double levelDb, @Nullable Path pulses, @Nullable Path onsets) {
        this(sound, levelDb, pulses, onsets, null);
    }

    public RegressorInput(Path sound, double levelDb, @Nullable Path pulses) {
        this(sound, levelDb, pulses, null);
    }

    public RegressorInput withSweeps(SweepTimes times) {
        return new RegressorInput(sound, levelDb, null, null, times);
    }

    public boolean hasPulses() {
        return pulses != null || sweeps != null;
    }
}
