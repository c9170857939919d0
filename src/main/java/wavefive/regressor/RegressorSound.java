package wavefive.regressor;

import java.util.Arrays;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.sound.Levels;
import wavefive.sound.Sound;

/** A sound as the ear gets it, with its pulse times if the recipe needs them. */
record RegressorSound(int rateHz, float[] pascals, double[] pulseSeconds) {
    /** 60 dB below the loudest channel, so that the dither in an unused channel does not halve the pressure. */
    private static final double SILENT_RATIO = 1e-3;

    /** Above any real use: a full-scale file at 120 dB peaks at 160 dB. Far past it, the nerve model overflows. */
    private static final double MAX_PEAK_DB = 180;

    /** Takes the mean of the channels that are not silent: a sound for one ear is as loud there as one for both. */
    static RegressorSound of(Sound sound, double levelDb, double[] pulseSeconds) {
        float[] mean = (sound.channels().length == 1 ? sound : withoutSilentChannels(sound)).monoSamples();
        float[] pascals = Signals.scaled(mean, Levels.pascalsPerUnit(levelDb));
        if (!(Signals.decibels(Signals.peak(pascals) / Levels.REFERENCE_PASCALS) <= MAX_PEAK_DB)) {
            throw new InputException(Text.format(
                    "At a level of %.1f dB the sound would not stay under %.0f dB SPL. Give the level for which a digital RMS of 0.01 stands, such as 65.",
                    levelDb, MAX_PEAK_DB));
        }
        return new RegressorSound(sound.rateHz(), pascals, pulseSeconds);
    }

    private static Sound withoutSilentChannels(Sound sound) {
        double loudest =
                Arrays.stream(sound.channels()).mapToDouble(Signals::rms).max().orElseThrow();
        return new Sound(
                sound.rateHz(),
                Arrays.stream(sound.channels())
                        .filter(channel -> !(Signals.rms(channel) < SILENT_RATIO * loudest))
                        .toArray(float[][]::new));
    }

    /** The length of every regressor of this sound. */
    int regressorSamples() {
        return (int) Math.round(pascals.length / ((double) rateHz / Regressor.RATE_HZ));
    }
}
