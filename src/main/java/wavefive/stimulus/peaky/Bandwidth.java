package wavefive.stimulus.peaky;

import java.util.Optional;
import wavefive.dsp.Fft;
import wavefive.io.Text;
import wavefive.stimulus.voice.Voicing;

/** Finds recordings too dull for the highest band, whose missing response would pass for a hearing loss. */
public final class Bandwidth {
    private static final double WINDOW_SECONDS = 0.02;
    private static final double EMPTY_DB = -60;

    private Bandwidth() {}

    /** A warning, to follow the sound's name. It rests on the middle of each voiced stretch. */
    public static Optional<String> doubt(float[] x, Voicing voicing, Bands bands) {
        if (bands == Bands.BROADBAND) {
            return Optional.empty();
        }
        double centreHz = bands.centreHz(bands.count() - 1);
        var fft = new Fft(Fft.fastSize((int) (WINDOW_SECONDS * voicing.rateHz())));
        // The band's flat part begins a quarter octave below its centre.
        double firstBin = centreHz / Math.pow(2, 0.25) * fft.size() / voicing.rateHz();
        double all = 0;
        double high = 0;
        for (int[] pulses : voicing.stretches()) {
            double[] spectrum = fft.forward(windowed(x, pulses[pulses.length / 2], fft.size()));
            for (int i = 0; i < spectrum.length; i++) {
                all += spectrum[i] * spectrum[i];
                high += i >= 2 * firstBin ? spectrum[i] * spectrum[i] : 0;
            }
        }
        return 10 * Math.log10(high / all) > EMPTY_DB
                ? Optional.empty()
                : Optional.of(Text.format(
                        "has almost no voice at %.0f Hz, so that band will give no response even with normal hearing."
                                + " Use a recording with a wider bandwidth.",
                        centreHz));
    }

    private static double[] windowed(float[] x, int centre, int size) {
        int start = Math.max(0, Math.min(centre - size / 2, x.length - size));
        double[] frame = new double[size];
        for (int n = 0; n < Math.min(size, x.length); n++) {
            frame[n] = x[start + n] * (1 - Math.cos(2 * Math.PI * n / size));
        }
        return frame;
    }
}
