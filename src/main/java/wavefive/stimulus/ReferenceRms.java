package wavefive.stimulus;

import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.sound.Levels;

/** Brings continuous sounds to the reference RMS. Pauses count. Transients are set by their height instead. */
public final class ReferenceRms {
    /** Below the smallest step of a 32-bit file, so nothing but rounding error. */
    private static final double SILENT_RMS = 1e-10;

    private ReferenceRms() {}

    /** @throws InputException if the sound is silent; the caller adds the file's name */
    public static float[] toReference(float[] x) {
        return Signals.scaled(x, gain(x));
    }

    /** As {@link #toReference}, but changes and returns {@code x}. */
    public static float[] toReferenceInPlace(float[] x) {
        return scaleInPlace(x, gain(x));
    }

    public static float[] scaleInPlace(float[] x, double gain) {
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) (x[i] * gain);
        }
        return x;
    }

    static double gain(float[] x) {
        return gain(Signals.rms(x));
    }

    /** What brings a sound of this RMS to the reference. */
    public static double gain(double rms) {
        if (!(rms > SILENT_RMS)) {
            throw new InputException("The sound is silent, so its level cannot be set. "
                    + "Check that it plays, and that its channels do not cancel when mixed to mono.");
        }
        return Levels.REFERENCE_RMS / rms;
    }
}
