package wavefive.paradigm.piece;

import org.jspecify.annotations.Nullable;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.sound.Ear;
import wavefive.sound.Sound;

@Help("A difference between the ears. One ear gets the sound as it is stated.")
public record Interaural(
        @Help("How much later the right ear gets the sound. Negative: the left one is later.")
        @Default("0")
        @Range(min = -5000, max = 5000)
        double rightLaterMicros,

        @Help("How much softer the right ear gets it. Negative: the left one is softer.")
        @Default("0")
        @Range(min = -60, max = 60)
        double rightSofterDb) {
    /** A delay between two frames rings for so many. */
    private static final int RINGING_FRAMES = 32;

    /** How much longer the sound may become. */
    public double spillSeconds() {
        return rightLaterMicros == 0 ? 0 : Math.abs(rightLaterMicros) / 1e6 + RINGING_FRAMES / 16_000.0;
    }

    /** Left and right, as long as the sound was: pad it first if its end matters. */
    public Sound apply(Sound sound) {
        float[][] ears = new float[2][];
        for (Ear ear : Ear.values()) {
            int sign = ear == Ear.RIGHT ? 1 : -1;
            float[] x = sound.channels()[Math.min(ear.channel(), sound.channels().length - 1)];
            double frames = Math.max(0, sign * rightLaterMicros) / 1e6 * sound.rateHz();
            float[] late = frames == 0
                    ? x
                    : Resampler.forAnyStart(1, 1, RINGING_FRAMES).apply(x, -frames, x.length);
            ears[ear.channel()] = Signals.scaled(late, Signals.amplitudeRatio(-Math.max(0, sign * rightSofterDb)));
        }
        return new Sound(sound.rateHz(), ears);
    }

    /** For the designer, since a level's label names only the louder ear. */
    public String note(String what) {
        return Text.format(
                "In %s, the %s ear is %s µs later, and the %s ear %s dB softer than the stated level.",
                what,
                rightLaterMicros < 0 ? "left" : "right",
                Text.number(Math.abs(rightLaterMicros)),
                rightSofterDb < 0 ? "left" : "right",
                Text.number(Math.abs(rightSofterDb)));
    }

    /** @throws IllegalArgumentException with a message for the user */
    public static void requireBothEars(@Nullable Interaural difference, Routing ear) {
        if (difference != null && ear != Routing.BOTH) {
            throw new IllegalArgumentException("\"interaural\" needs both ears. Remove it, or \"ear\".");
        }
    }
}
