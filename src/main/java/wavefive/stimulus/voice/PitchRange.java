package wavefive.stimulus.voice;

import be.tarsos.dsp.pitch.FastYin;
import be.tarsos.dsp.pitch.PitchDetectionResult;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;

/** The limits within which a talker's fundamental is sought. */
public record PitchRange(double lowHz, double highHz) {
    public static final int MIN_HZ = 40;
    public static final int MAX_HZ = 1000;

    /** The ranges of Polonenko and Maddox (2021). */
    public static final PitchRange MALE = new PitchRange(60, 350);

    public static final PitchRange FEMALE = new PitchRange(90, 500);

    private static final PitchRange DEEP = new PitchRange(45, 350);
    private static final PitchRange CHILD = new PitchRange(150, 800);
    private static final double FRAME_SECONDS = 2.0 / MIN_HZ;
    /** Enough for a median, however long the sound. */
    private static final int MAX_FRAMES = 300;

    private static final int MIN_VOICED_FRAMES = 3;

    public PitchRange {
        if (!(lowHz >= MIN_HZ && highHz <= MAX_HZ && highHz >= 1.5 * lowHz)) {
            throw new IllegalArgumentException(Text.format(
                    "A pitch range lies within %d to %d Hz, and its top is at least 1.5 times its bottom, such as 60"
                            + " to 350.",
                    MIN_HZ, MAX_HZ));
        }
    }

    /**
     * The standard range that suits the median pitch by YIN. Fitting the limits more closely would make the pulses
     * depend on which part of a story was heard.
     *
     * @throws InputException if no voice is found; the caller adds the file's name
     */
    public static PitchRange find(float[] x, int rateHz) {
        int size = Fft.fastSize((int) (FRAME_SECONDS * rateHz));
        int hop = Math.max(size, x.length / MAX_FRAMES);
        var yin = new FastYin(rateHz, size);
        // Hum in the pauses has a pitch too.
        double quietRms = 0.3 * Signals.rms(x);
        var noise = new SplittableRandom(0);
        var pitches = DoubleStream.builder();
        for (int start = 0; start <= x.length - size; start += hop) {
            float[] frame = Arrays.copyOfRange(x, start, start + size);
            if (Signals.rms(frame) > quietRms) {
                // Without a little noise, rounding makes the library reject a perfectly periodic sound.
                for (int i = 0; i < size; i++) {
                    frame[i] += (float) (quietRms * noise.nextDouble(-0.1, 0.1));
                }
                PitchDetectionResult result = yin.getPitch(frame);
                if (result.isPitched() && result.getPitch() >= MIN_HZ && result.getPitch() <= MAX_HZ) {
                    pitches.add(result.getPitch());
                }
            }
        }
        double[] sorted = pitches.build().sorted().toArray();
        if (sorted.length < MIN_VOICED_FRAMES) {
            throw new InputException("Too little voice was found to tell its pitch range. Check that the sound is the"
                    + " speech of one talker, or state the range.");
        }
        return around(sorted[sorted.length / 2]);
    }

    /** The standard range for a voice of this median pitch. */
    public static PitchRange around(double medianHz) {
        if (medianHz < 155) {
            return medianHz < 68 ? DEEP : MALE;
        }
        return medianHz < 320 ? FEMALE : CHILD;
    }

    /** Such as "60-350 Hz". */
    public String text() {
        return Text.number(lowHz) + "-" + Text.number(highHz) + " Hz";
    }
}
