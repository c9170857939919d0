package wavefive.analysis.clean;

/**
 * A steady sinusoid in the EEG.
 *
 * @param microvolts its amplitude
 */
public record InterferenceLine(double hertz, double microvolts) {
    /** Above this rate a response fills the time to the next pulse, and may itself be mostly one harmonic. */
    private static final double FILLING_HZ = 45;

    /** The response to periodic pulses is a comb too. A tooth is a line only with so many times the power of its neighbours. */
    public static double leastOverHarmonics(double rateHz) {
        return rateHz > FILLING_HZ ? 200 : 16;
    }
}
