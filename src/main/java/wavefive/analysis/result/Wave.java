package wavefive.analysis.result;

/**
 * A peak of the brainstem response.
 *
 * @param amplitude from the peak to the trough after it in the displayed ABR, in the response's unit
 */
public record Wave(Name name, double latencyMs, double amplitude) {
    /** Jewett's numerals. */
    public enum Name {
        I,
        III,
        V
    }
}
