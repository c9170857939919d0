package wavefive.paradigm.schedule;

import org.jspecify.annotations.Nullable;

/**
 * The part of a clip from which one response is derived.
 *
 * @param soundFile the waveform before the trial's polarity is applied, stored like a clip
 * @param pulsesFile times in seconds, one a line, for a sound that is made of pulses
 * @param periodic whether those pulses are evenly spaced, so that their spectrum cannot be divided out
 */
public record Track(
        String condition, String soundFile, @Nullable String pulsesFile, boolean periodic, double levelDb) {
    public Track {
        PlainNames.require(soundFile);
        if (pulsesFile != null) {
            PlainNames.require(pulsesFile);
        }
    }
}
