package wavefive.simulation.listener;

import java.util.Arrays;
import wavefive.dsp.Fft;
import wavefive.dsp.Spectra;

/** A long causal filter over a signal that arrives in blocks, by overlap and add. */
final class Convolution {
    private final Fft fft;
    private final double[] response;
    private final int longestBlock;
    /** What earlier blocks add to the samples still to come. */
    private final double[] pending;

    Convolution(double[] taps, int longestBlock) {
        this.fft = new Fft(Fft.fastSize(taps.length + longestBlock));
        this.response = fft.forward(taps);
        this.longestBlock = longestBlock;
        this.pending = new double[fft.size()];
    }

    double[] push(double[] block) {
        if (block.length > longestBlock) {
            throw new IllegalArgumentException("A block of " + block.length + " is longer than " + longestBlock);
        }
        double[] spectrum = fft.forward(block);
        Spectra.multiply(spectrum, response);
        double[] filtered = fft.inverse(spectrum);
        for (int i = 0; i < filtered.length; i++) {
            filtered[i] += pending[i];
        }
        System.arraycopy(filtered, block.length, pending, 0, pending.length - block.length);
        Arrays.fill(pending, pending.length - block.length, pending.length, 0);
        return Arrays.copyOf(filtered, block.length);
    }
}
