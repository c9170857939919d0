package wavefive.analysis.align.match;

import wavefive.analysis.input.PlayedTrial;
import wavefive.recording.Stretch;

/** Where expyfun's trigger scheme, which WaveFive shares, puts a trial's markers. */
public final class TriggerScheme {
    public static final int BIT_0 = 4;
    public static final int BIT_1 = 8;
    static final double SLOT_SECONDS = 0.02;

    /** Far more than two working crystals differ by. */
    static final double MAX_DRIFT = 300e-6;

    private TriggerScheme() {}

    /** From the onset marker to the drift marker. A sound too short for all its pulses was padded. */
    public static double driftSeconds(PlayedTrial trial) {
        return Math.max(trial.seconds() - SLOT_SECONDS, (trial.identityBits().size() + 1) * SLOT_SECONDS);
    }

    /** From the lead marker to the onset marker; 0 without one. */
    public static double leadSeconds(PlayedTrial trial) {
        return trial.onset() == null ? 0 : trial.onset().leadSeconds();
    }

    /** How far the amplifier may err in timing an interval while its drift is still unknown. */
    public static double toleranceSeconds(double seconds, Stretch stretch) {
        return 0.001 + stretch.seconds(2) + MAX_DRIFT * seconds;
    }
}
