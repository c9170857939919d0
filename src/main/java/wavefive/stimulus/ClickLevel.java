package wavefive.stimulus;

import wavefive.sound.Levels;

/** How a click is compared with a sine of the reference RMS. The two ways differ by 6.02 dB. */
public enum ClickLevel {
    /** peSPL: as high as the sine's peak. */
    PEAK_EQUIVALENT,
    /** ppeSPL: as high as the sine from trough to peak. */
    PEAK_TO_PEAK_EQUIVALENT;

    public double height() {
        return (this == PEAK_EQUIVALENT ? 1 : 2) * Levels.REFERENCE_PEAK;
    }
}
