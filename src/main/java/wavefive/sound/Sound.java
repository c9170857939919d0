package wavefive.sound;

import java.util.Arrays;
import wavefive.dsp.Resampler;

/**
 * Audio in memory, with full scale at ±1. The arrays may be shared: only a sound's sole holder may write to them.
 *
 * @param channels one or more, all of one length
 */
public record Sound(int rateHz, float[][] channels) {
    public Sound {
        if (rateHz <= 0 || channels.length == 0) {
            throw new IllegalArgumentException("A sound needs a positive rate and a channel");
        }
        for (float[] channel : channels) {
            if (channel.length != channels[0].length) {
                throw new IllegalArgumentException("The channels of a sound must be equally long");
            }
        }
    }

    public static Sound mono(int rateHz, float[] samples) {
        return new Sound(rateHz, new float[][] {samples});
    }

    public int frames() {
        return channels[0].length;
    }

    public double seconds() {
        return (double) frames() / rateHz;
    }

    /** The mean of the channels. */
    public float[] monoSamples() {
        if (channels.length == 1) {
            return channels[0];
        }
        float[] mean = new float[frames()];
        for (float[] channel : channels) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += channel[i] / channels.length;
            }
        }
        return mean;
    }

    public Sound resampled(int toHz) {
        if (toHz == rateHz) {
            return this;
        }
        var resampler = new Resampler(rateHz, toHz, Resampler.SHARP);
        return new Sound(toHz, Arrays.stream(channels).map(resampler::apply).toArray(float[][]::new));
    }
}
