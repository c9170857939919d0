package wavefive.stimulus.peaky;

import java.util.Arrays;
import wavefive.dsp.Fft;
import wavefive.dsp.Spectra;

/** A band's filter: 5 ms long, with a Nuttall window and without delay. */
final class BandFilter {
    private static final double SECONDS = 0.005;
    /** The window's main lobe widens a band by this much. Beyond it, the gain is below −90 dB. */
    private static final double SKIRT_HZ = 4 / SECONDS;

    private final int length;
    private final Fft fft;
    private final double[] response;
    private final double topHz;

    BandFilter(Bands bands, int band, int rateHz) {
        double[] taps = taps(bands, band, rateHz);
        length = taps.length;
        fft = new Fft(16 * Integer.highestOneBit(length));
        response = fft.forward(taps);
        topHz = bands.centreHz(band) * Math.pow(2, 0.75) + SKIRT_HZ;
    }

    static double[] taps(Bands bands, int band, int rateHz) {
        int length = (int) (SECONDS * rateHz) | 1;
        int half = length / 2;
        double[] taps = new double[length];
        Arrays.fill(taps, bands.gain(band, 0));
        for (int k = 1; k <= half; k++) {
            double gain = bands.gain(band, (double) k * rateHz / length);
            for (int n = 0; gain > 0 && n < length; n++) {
                taps[n] += 2 * gain * Math.cos(2 * Math.PI * k * (n - half) / length);
            }
        }
        for (int n = 0; n < length; n++) {
            double a = 2 * Math.PI * n / (length - 1);
            double window =
                    0.3635819 - 0.4891775 * Math.cos(a) + 0.1365995 * Math.cos(2 * a) - 0.0106411 * Math.cos(3 * a);
            taps[n] *= window / length;
        }
        return taps;
    }

    /** Nothing above this passes an ordinary band. */
    double topHz() {
        return topHz;
    }

    /** How many frames a sample spreads to either side. */
    int reach() {
        return length / 2;
    }

    /** Adds the filtered signal, with its tails, to {@code sum}, where the signal begins at frame {@code start}. */
    void addTo(float[] sum, int start, double[] signal) {
        int block = fft.size() - length + 1;
        for (int from = 0; from < signal.length; from += block) {
            int to = Math.min(signal.length, from + block);
            double[] spectrum = fft.forward(Arrays.copyOfRange(signal, from, to));
            Spectra.multiply(spectrum, response);
            double[] filtered = fft.inverse(spectrum);
            int offset = start + from - reach();
            int end = Math.min(to - from + length - 1, sum.length - offset);
            for (int i = Math.max(0, -offset); i < end; i++) {
                sum[offset + i] += (float) filtered[i];
            }
        }
    }
}
