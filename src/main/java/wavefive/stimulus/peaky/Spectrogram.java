package wavefive.stimulus.peaky;

import java.util.Arrays;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;

/** A sound's power in 20 ms Hamming windows, on an arbitrary scale. Only the windows that are read are computed. */
final class Spectrogram {
    private static final int BIN_HZ = 50;

    private final float[] x;
    private final int hop;
    private final double[] window;
    private final Fft fft;

    Spectrogram(float[] x, int rateHz, double windowsPerSecond) {
        this.x = x;
        hop = Math.max(1, (int) (rateHz / windowsPerSecond));
        int size = 2 * (rateHz / BIN_HZ / 2);
        window = new double[size];
        Arrays.setAll(window, n -> 0.54 - 0.46 * Math.cos(2 * Math.PI * n / size));
        fft = new Fft(size);
    }

    /** The amplitudes at a frame of the harmonics below half the rate, starting with the fundamental. */
    double[] harmonics(int frame, double cyclesPerFrame) {
        double place = Math.max(0, Math.min(frame - window.length / 2, x.length - window.length)) / (double) hop;
        int before = (int) place;
        double[] power = new double[fft.bins()];
        addPower(before, 1 - (place - before), power);
        addPower(before + 1, place - before, power);
        double binsApart = cyclesPerFrame * window.length;
        double[] amplitudes = new double[(int) ((power.length - 2) / binsApart)];
        for (int h = 0; h < amplitudes.length; h++) {
            double bin = (h + 1) * binsApart;
            int below = (int) bin;
            amplitudes[h] = Math.sqrt(power[below] + (bin - below) * (power[below + 1] - power[below]));
        }
        return amplitudes;
    }

    private void addPower(int index, double weight, double[] power) {
        double[] segment = new double[window.length];
        int start = index * hop;
        for (int n = 0; n < Math.min(segment.length, x.length - start); n++) {
            segment[n] = x[start + n];
        }
        double mean = Signals.mean(segment);
        for (int n = 0; n < segment.length; n++) {
            segment[n] = (segment[n] - mean) * window[n];
        }
        double[] spectrum = fft.forward(segment);
        for (int k = 0; k < power.length; k++) {
            power[k] += weight * (spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1]);
        }
    }
}
