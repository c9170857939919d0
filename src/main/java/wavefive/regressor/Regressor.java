package wavefive.regressor;

/**
 * What the EEG is regressed on. Sample i belongs to i / {@link #RATE_HZ} seconds after the sound's first sample.
 *
 * @param rows equally long: one for the sound as it is and one for it inverted, or a single row where polarity does
 *     not matter. Each row is deconvolved apart and the responses are averaged.
 * @param delaySamples how far the rows lag the sound, and so how much later the response must be moved
 */
public record Regressor(float[][] rows, int delaySamples) {
    public static final int RATE_HZ = 10_000;

    public int samples() {
        return rows[0].length;
    }
}
