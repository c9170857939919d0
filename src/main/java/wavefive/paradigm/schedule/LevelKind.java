package wavefive.paradigm.schedule;

/** What a level in decibels refers to. The playback gain is the same for all: the stored samples differ. */
public enum LevelKind {
    /** The sound's RMS, pauses included. */
    SPL("dB SPL"),
    /** A sine whose peak equals the transient's. */
    PE_SPL("dB peSPL"),
    /** A sine whose swing from peak to peak equals the transient's. A click is 6.02 dB higher than by peSPL. */
    PPE_SPL("dB ppeSPL"),
    /** Above the threshold of normal hearing for a click, pip or chirp. */
    NHL("dB nHL"),
    /** Above the threshold of normal hearing for a tone. */
    HL("dB HL");

    private final String unit;

    LevelKind(String unit) {
        this.unit = unit;
    }

    public String unit() {
        return unit;
    }

    /** Whether the level goes by the sound's height, and not by its RMS. */
    public boolean isOfPeaks() {
        return this != SPL && this != HL;
    }
}
