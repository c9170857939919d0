package wavefive.analysis.input;

/** How the markers that time the trials reached the recording. */
public enum MarkerScheme {
    /** Onset, identity and drift codes, all locked to the sound's samples. */
    CODES,
    /**
     * Two pulses locked to the sound's samples, for onset and drift, which both have the onset code. Identity bits, if
     * there are any, came through a serial box: in order, but not on time.
     */
    PULSES,
    /** Onset, identity and drift codes through a serial box: in order, but milliseconds off their times. */
    SERIAL
}
