package wavefive.stimulus.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;
import wavefive.io.Progress;

class PitchLoweringTest {
    private static final int RATE = 48_000;
    private static final int FORMANT_HZ = 1000;

    @Test
    void lowersThePitchAndKeepsFormantLevelAndTiming() {
        float[] x = vowel(200);

        float[] y = PitchLowering.to(100, x, Voicing.find(x, RATE, null, Progress.Part.SILENT));

        Voicing after = Voicing.find(y, RATE, null, Progress.Part.SILENT);
        assertThat(after.medianHz()).isCloseTo(100, within(2.0));
        assertThat(after.seconds()).isCloseTo(0.5, within(0.04));
        assertThat(y).hasSameSizeAs(x);
        assertThat(Signals.peak(Arrays.copyOf(y, RATE / 5))).isZero();
        assertThat(Signals.decibels(Signals.rms(y) / Signals.rms(x))).isCloseTo(0, within(1.5));
        double[] spectrum = new Fft(RATE).forward(Signals.toDoubles(y));
        int strongestHz = IntStream.range(0, RATE / 2)
                .boxed()
                .max(Comparator.comparingDouble(hz -> Math.hypot(spectrum[2 * hz], spectrum[2 * hz + 1])))
                .orElseThrow();
        assertThat(strongestHz).isCloseTo(FORMANT_HZ, within(50));
    }

    @Test
    void neverRaisesAVoice() {
        float[] x = vowel(80);

        assertThat(PitchLowering.to(100, x, Voicing.find(x, RATE, null, Progress.Part.SILENT)))
                .isSameAs(x);
    }

    /** One second, with a ringing formant in its middle half. */
    private static float[] vowel(int pitchHz) {
        float[] x = new float[RATE];
        for (int n = 0; n < RATE / 2; n++) {
            double t = (double) (n % (RATE / pitchHz)) / RATE;
            x[RATE / 4 + n] = (float) (-0.1 * Math.exp(-600 * t) * Math.sin(2 * Math.PI * FORMANT_HZ * t));
        }
        return x;
    }
}
