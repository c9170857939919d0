package wavefive.analysis.input;

import wavefive.dsp.IirFilter;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.regressor.Regressor;

/** The half-power points of the filter through which a response is shown and measured. */
public record FilterBand(double highPassHz, double lowPassHz) {
    /** The usual view of a human ABR. */
    public static final FilterBand ABR = new FilterBand(150, 1500);

    /** Responses have 10,000 samples a second. */
    private static final double HIGHEST_HZ = 4000;

    /** A first-order corner moves by this factor when the filter is passed twice. */
    private static final double TWICE = Math.sqrt(Math.sqrt(2) - 1);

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

    /** Run forwards and backwards over a response, it gives this band. */
    public IirFilter half() {
        return IirFilter.highPass(1, moved(highPassHz, TWICE), Regressor.RATE_HZ)
                .then(IirFilter.lowPass(1, moved(lowPassHz, 1 / TWICE), Regressor.RATE_HZ));
    }

    /** The factor applies on the bilinear transform's warped scale. */
    private static double moved(double hertz, double factor) {
        return Math.atan(factor * Math.tan(Math.PI * hertz / Regressor.RATE_HZ)) * Regressor.RATE_HZ / Math.PI;
    }
}
