package wavefive.analysis.result;

/**
 * A peak of the brainstem response.
 *
 * @param marginMs half the width of the latency's 95 % confidence interval
 * @param amplitude from the peak to the trough after it in the displayed ABR, in the response's unit
 */
public record Wave(Name name, double latencyMs, double marginMs, double amplitude) {
    /** A quarter of the way to the next wave that has a name. */
    public static final double DOUBTFUL_MARGIN_MS = 0.5;

    /** Jewett's numerals. */
    public enum Name {
        I,
        III,
        V
    }

    /** The time from one wave to a later one. */
    public record Interval(Name from, Name to, double ms, double marginMs) {}

    public boolean isDoubtful() {
        return marginMs > DOUBTFUL_MARGIN_MS;
    }

    /** The waves are far enough apart for their errors to be independent. */
    Interval until(Wave later) {
        return new Interval(name, later.name, later.latencyMs - latencyMs, Math.hypot(marginMs, later.marginMs));
    }
}
