package wavefive.sound;

import wavefive.dsp.Signals;

/**
 * The one convention for level: sounds are stored so that a digital RMS of 0.01 stands for their stated level in dB
 * SPL, and the gain for a rig is applied at playback.
 */
public final class Levels {
    public static final double REFERENCE_RMS = 0.01;
    /** The peak of a sine at the reference RMS: the height of a transient at its peak-equivalent level. */
    public static final double REFERENCE_PEAK = REFERENCE_RMS * Math.sqrt(2);

    /** The pressure of 0 dB SPL. */
    public static final double REFERENCE_PASCALS = 20e-6;

    private Levels() {}

    /** Pascals per stored unit, for a sound presented at this level. */
    public static double pascalsPerUnit(double levelDbSpl) {
        return REFERENCE_PASCALS * Signals.amplitudeRatio(levelDbSpl) / REFERENCE_RMS;
    }

    /** The playback gain on a rig where a 1 kHz sine of digital RMS 1 would give {@code dbSplAtRms1}. */
    public static double gain(double levelDbSpl, double dbSplAtRms1) {
        return Signals.amplitudeRatio(levelDbSpl - dbSplAtRms1) / REFERENCE_RMS;
    }
}
