package wavefive.stimulus;

import java.util.Arrays;
import wavefive.dsp.Fft;

/** The mean spectrum of some sounds, by Welch's method. Longer sounds count for more. */
public final class LongTermSpectrum {
    private static final double FRAME_SECONDS = 0.04;

    private final int rateHz;
    private final Fft fft;
    private final double[] window;
    private final double[] power;

    public LongTermSpectrum(int rateHz) {
        this.rateHz = rateHz;
        fft = new Fft(Fft.fastSize((int) (FRAME_SECONDS * rateHz)));
        window = new double[fft.size()];
        Arrays.setAll(window, i -> 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / window.length));
        power = new double[fft.bins()];
    }

    public void add(float[] x) {
        double[] frame = new double[window.length];
        for (int start = 0; start < x.length; start += frame.length / 2) {
            for (int i = 0; i < frame.length; i++) {
                frame[i] = start + i < x.length ? window[i] * x[start + i] : 0;
            }
            double[] spectrum = fft.forward(frame);
            Arrays.setAll(
                    power,
                    k -> power[k] + spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1]);
        }
    }

    /** At any scale. */
    public double amplitudeAt(double hertz) {
        return Math.sqrt(power[(int) Math.min(power.length - 1, Math.round(hertz * fft.size() / rateHz))]);
    }
}
