package wavefive.stats.ridge;

/** Delays in samples, both ends included. At lag k, the output at time t depends on the input at t - k. */
public record Lags(int first, int last) {
    private static final double ROUNDING = 1e-9;

    public Lags {
        if (last < first) {
            throw new IllegalArgumentException("The last lag, " + last + ", is before the first, " + first);
        }
    }

    /** The fewest whole lags that cover a window. */
    public static Lags covering(double fromSeconds, double toSeconds, double rateHz) {
        return new Lags(
                (int) Math.floor(fromSeconds * rateHz + ROUNDING), (int) Math.ceil(toSeconds * rateHz - ROUNDING));
    }

    /** The same window for a backward model, whose inputs follow its outputs. */
    public Lags reversed() {
        return new Lags(-last, -first);
    }

    public int count() {
        return last - first + 1;
    }
}
