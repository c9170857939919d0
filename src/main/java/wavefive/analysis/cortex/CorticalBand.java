package wavefive.analysis.cortex;

import wavefive.dsp.IirFilter;

/**
 * A sample rate and the band that is kept, by Butterworth filters run both ways. A low-pass at or above half the rate
 * is left out.
 */
public record CorticalBand(double rateHz, double highPassHz, double lowPassHz) {
    private static final double MAX_SETTLING_SECONDS = 10;

    IirFilter filter() {
        IirFilter highPass = IirFilter.highPass(2, highPassHz, rateHz);
        return lowPassHz < rateHz / 2 ? highPass.then(IirFilter.lowPass(4, lowPassHz, rateHz)) : highPass;
    }

    /** In one period of its cut-off, the high-pass's start dies down to 1 %. */
    int settlingSamples() {
        return (int) Math.ceil(Math.min(MAX_SETTLING_SECONDS, 1 / highPassHz) * rateHz);
    }
}
