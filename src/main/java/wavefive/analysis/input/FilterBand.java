package wavefive.analysis.input;

import wavefive.io.InputException;
import wavefive.io.Text;

/** The half-power points of the filter through which a response is shown and measured. */
public record FilterBand(double highPassHz, double lowPassHz) {
    /** The usual view of a human ABR. */
    public static final FilterBand ABR = new FilterBand(150, 1500);

    /** Responses have 10,000 samples a second. */
    private static final double HIGHEST_HZ = 4000;

    public FilterBand {
        if (!(highPassHz >= 1 && lowPassHz >= 2 * highPassHz && lowPassHz <= HIGHEST_HZ)) {
            throw new InputException("A band from " + highPassHz + " to " + lowPassHz + " Hz cannot be used. Give at"
                    + " least an octave between 1 and 4000 Hz, such as 100,3000.");
        }
    }

    /** Such as "150–1500 Hz". */
    public String label() {
        return Text.number(highPassHz) + "–" + Text.number(lowPassHz) + " Hz";
    }
}
