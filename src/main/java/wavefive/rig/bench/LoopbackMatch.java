package wavefive.rig.bench;

import java.util.Arrays;
import java.util.Optional;
import wavefive.dsp.Fft;
import wavefive.dsp.LagProducts;
import wavefive.dsp.Signals;

/**
 * Where a stretch of noise came back in a recording.
 *
 * @param input the channel, from 0
 * @param correlation negative if the path inverts
 * @param alteredSamples how many differ from those sent
 */
record LoopbackMatch(int input, int frame, double correlation, long alteredSamples) {
    /** Unrelated noise of a quarter of a second reaches about 0.05. */
    private static final double LEAST_CORRELATION = 0.2;

    static Optional<LoopbackMatch> find(double[] sent, double[][] inputs) {
        if (inputs[0].length < sent.length) {
            return Optional.empty();
        }
        var fft = new Fft(Fft.fastSize(inputs[0].length));
        double mean = Signals.mean(sent);
        double[] pattern = fft.forward(Arrays.stream(sent).map(x -> x - mean).toArray());
        LoopbackMatch best = null;
        for (int input = 0; input < inputs.length; input++) {
            int frame = bestFrame(fft, pattern, inputs[input], inputs[input].length - sent.length);
            double[] heard = Arrays.copyOfRange(inputs[input], frame, frame + sent.length);
            double correlation = Signals.correlation(sent, heard);
            if (Math.abs(correlation) > (best == null ? LEAST_CORRELATION : Math.abs(best.correlation))) {
                long altered = 0;
                for (int i = 0; i < sent.length; i++) {
                    altered += sent[i] == heard[i] ? 0 : 1;
                }
                best = new LoopbackMatch(input, frame, correlation, altered);
            }
        }
        return Optional.ofNullable(best);
    }

    private static int bestFrame(Fft fft, double[] pattern, double[] recording, int lastFrame) {
        double[] lags = LagProducts.circular(fft, pattern, recording);
        int best = 0;
        for (int frame = 1; frame <= lastFrame; frame++) {
            best = Math.abs(lags[frame]) > Math.abs(lags[best]) ? frame : best;
        }
        return best;
    }
}
