package wavefive.analysis.attention;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.PlayedTrial;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.regressor.Features;
import wavefive.regressor.Regressor;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;

/**
 * What stands for a stream in a model, from the sound's first sample on.
 *
 * @param unit that of the response to it
 */
record StreamFeature(String name, String unit, float[] samples) {
    /** Note onsets for the cortex where they are known, then pulses, then the sound itself. */
    static StreamFeature usual(TimeScale scale, PlayedTrial.Stream stream) {
        Path onsets = scale == TimeScale.CORTEX ? stream.input().onsets() : null;
        Path times = onsets != null ? onsets : stream.input().pulses();
        if (times != null) {
            return new StreamFeature(
                    onsets != null ? "note onsets" : "pulses",
                    "µV",
                    Features.of(stream.input()).impulses(times, scale.rateHz));
        }
        return scale == TimeScale.CORTEX
                ? new StreamFeature(
                        "dB envelope",
                        "µV/dB",
                        aboutMean(Features.of(stream.input()).decibelEnvelope(scale.rateHz)))
                : waveform(stream);
    }

    static StreamFeature waveform(PlayedTrial.Stream stream) {
        float[] pascals = Features.of(stream.input()).waveform(TimeScale.BRAINSTEM.rateHz);
        return new StreamFeature("waveform", "µV/Pa", Signals.scaled(pascals, stream.polarity()));
    }

    static StreamFeature of(
            TimeScale scale, PlayedTrial.Stream stream, Regressors regressors, @Nullable RegressorKind kind) {
        if (kind == null) {
            return usual(scale, stream);
        }
        Regressor regressor = regressors.get(kind, stream.input());
        float[] row = regressor.rows()[stream.polarity() < 0 ? regressor.rows().length - 1 : 0];
        float[] onTime = aboutMean(Arrays.copyOfRange(row, regressor.delaySamples(), row.length));
        // As a regressor's response is: for each of its own samples, whatever the scale's rate.
        return new StreamFeature(
                kind.id() + " regressor",
                kind.unit(),
                Signals.scaled(
                        new Resampler(Regressor.RATE_HZ, scale.rateHz, Resampler.QUICK).apply(onTime),
                        (double) Regressor.RATE_HZ / scale.rateHz));
    }

    private static float[] aboutMean(float[] x) {
        float mean = (float) Signals.mean(Signals.toDoubles(x));
        for (int i = 0; i < x.length; i++) {
            x[i] -= mean;
        }
        return x;
    }
}
