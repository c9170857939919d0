package wavefive.regressor;

import java.util.Arrays;
import wavefive.dsp.Signals;
import wavefive.sound.Levels;
import wavefive.sound.Sound;

/** A sound as the ear gets it, with its pulse times if the recipe needs them. */
record Source(int rateHz, float[] pascals, double[] pulseSeconds) {
    /** 60 dB below the loudest channel, so that the dither in an unused channel does not halve the pressure. */
    private static final double SILENT_RATIO = 1e-3;

    /** Takes the mean of the channels that are not silent: a sound for one ear is as loud there as one for both. */
    static Source of(Sound sound, double levelDb, double[] pulseSeconds) {
        double loudest =
                Arrays.stream(sound.channels()).mapToDouble(Signals::rms).max().orElseThrow();
        float[][] sounding = Arrays.stream(sound.channels())
                .filter(channel -> !(Signals.rms(channel) < SILENT_RATIO * loudest))
                .toArray(float[][]::new);
        float[] mean = new Sound(sound.rateHz(), sounding).monoSamples();
        return new Source(sound.rateHz(), Signals.scaled(mean, Levels.pascalsPerUnit(levelDb)), pulseSeconds);
    }

    /** The length of every regressor of this sound. */
    int regressorSamples() {
        return (int) Math.round(pascals.length / ((double) rateHz / Regressor.RATE_HZ));
    }
}
