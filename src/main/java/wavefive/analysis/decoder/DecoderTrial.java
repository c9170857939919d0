package wavefive.analysis.decoder;

import java.util.Arrays;
import java.util.OptionalDouble;
import wavefive.dsp.Resampler;

/**
 * The EEG during one sound and that sound's envelope, equally long.
 *
 * @param presentation shared by the streams of a mixture, which are left out of training together
 */
record DecoderTrial(
        int presentation, String condition, double rateHz, float[][] eeg, float[] envelope, OptionalDouble tempoHz) {
    double seconds() {
        return envelope.length / rateHz;
    }

    DecoderTrial atMost(double lowerHz) {
        if (lowerHz >= rateHz) {
            return this;
        }
        var resampler = new Resampler(rateHz, lowerHz, Resampler.QUICK);
        float[][] slow = Arrays.stream(eeg).map(resampler::apply).toArray(float[][]::new);
        return new DecoderTrial(presentation, condition, lowerHz, slow, resampler.apply(envelope), tempoHz);
    }
}
