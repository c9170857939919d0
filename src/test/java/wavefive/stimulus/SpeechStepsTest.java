package wavefive.stimulus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.TestSignals.largestDifference;
import static wavefive.testing.TestSignals.levelDb;
import static wavefive.testing.TestSignals.noise;
import static wavefive.testing.TestSignals.sine;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.sound.Levels;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

class SpeechStepsTest {
    @Test
    void levelIsSetAndSilenceRefused() {
        assertThat(Signals.rms(ReferenceRms.toReference(noise(1000, 1)))).isCloseTo(0.01, within(1e-9));
        assertThatThrownBy(() -> ReferenceRms.toReference(new float[10])).isInstanceOf(InputException.class);
        assertThat(Levels.pascalsPerUnit(65) * Levels.REFERENCE_RMS).isCloseTo(0.03557, within(5e-6));
    }

    @ParameterizedTest
    @CsvSource({"greenman,3.56,10", "sonnet,3.50,8", "lj,0,0", "comira,0,0"})
    void realSpeechLosesItsLongPausesAndNoEnergy(String name, double lostSeconds, int pauses) {
        float[] x = Clips.get(name).monoSamples();
        int rateHz = Clips.get(name).rateHz();
        float[] y = truncated(x, rateHz, 0.5);
        assertThat((double) (x.length - y.length) / rateHz).isCloseTo(lostSeconds, within(0.02));
        assertThat(Pauses.find(x, rateHz))
                .filteredOn(pause -> pause.length() > rateHz / 2)
                .hasSize(pauses);
        // Within frames, as the detector measures. With its rumble counted the sonnet loses 0.048 %, in SciPy too.
        assertThat(frameEnergy(y, rateHz / 100) / frameEnergy(x, rateHz / 100)).isBetween(0.9997, 1.0);
    }

    @Test
    void digitalSilenceIsShortenedAtTheEndsTooAndTheSoundIsUntouched() {
        float[] burst = noise(8000, 1);
        float[] x = new float[56_000];
        float[] expected = new float[28_000];
        for (int k = 0; k < 2; k++) {
            System.arraycopy(burst, 0, x, 8000 + 24_000 * k, 8000);
            System.arraycopy(burst, 0, expected, 4000 + 12_000 * k, 8000);
        }
        assertThat(largestDifference(truncated(x, 8000, 0.5), expected)).isZero();
        assertThat(truncated(x, 8000, 0).length).isEqualTo(16_000);
        assertThat(truncated(new float[] {1, 2}, 8000, 0.5)).containsExactly(1, 2);
    }

    @ParameterizedTest
    @CsvSource({"125,-18.14", "250,-12.32", "500,-7.00", "1000,-3.01", "2000,-0.96", "4000,-0.25"})
    void highPassFallsSixDecibelsAnOctave(double hertz, double gainDb) {
        float[] x = sine(hertz, 2, 44_100);
        float[] y = HighPass.applyInPlace(x.clone(), 44_100, 1000, 1);
        assertThat(levelDb(y, 44_100, 88_200) - levelDb(x, 44_100, 88_200)).isCloseTo(gainDb, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"greenman,4.4", "lj,5.2", "sonnet,5.0", "comira,10.2"})
    void highPassLowersRealSpeech(String name, double fallDb) {
        float[] x = Clips.get(name).monoSamples();
        float[] y = HighPass.applyInPlace(x.clone(), Clips.get(name).rateHz(), 1000, 1);
        assertThat(Signals.decibels(Signals.rms(x) / Signals.rms(y))).isCloseTo(fallDb, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"greenman,26", "lj,21", "sonnet,23", "comira,7"})
    void theSignChangesInEachGapAndNowhereElse(String name, int gaps) {
        float[] x = Clips.get(name).monoSamples();
        int rateHz = Clips.get(name).rateHz();
        int[] changes = GapPolarity.changeFrames(x, rateHz);
        assertThat(changes).hasSize(gaps);
        float[] expected = x.clone();
        double halfRamp = Math.rint(0.0025 * rateHz);
        for (int change : changes) {
            for (int i = change - (int) halfRamp; i < x.length; i++) {
                expected[i] *= i > change + halfRamp ? -1 : (float) -Math.sin(Math.PI / 2 * (i - change) / halfRamp);
            }
        }
        assertThat(largestDifference(GapPolarity.flip(x, changes, rateHz), expected))
                .isLessThan(1e-8);
    }

    @Test
    void theDemosSoundsEachFillFourTrialsOfTwelveSeconds() {
        Sound speech = SoundFiles.read(Path.of("stimuli/demo/speech/lighthouse.flac"));
        Sound music = SoundFiles.read(Path.of("stimuli/demo/music/harbour.ogg"));
        assertThat(truncated(speech.monoSamples(), speech.rateHz(), 0.5).length / speech.rateHz())
                .isBetween(48, 59);
        assertThat(SlowEnvelope.flatten(music.monoSamples(), music.rateHz(), 0.1).length / music.rateHz())
                .isBetween(48, 59);
    }

    private static double frameEnergy(float[] x, int frame) {
        double sum = 0;
        for (int start = 0; start + frame <= x.length; start += frame) {
            sum += new SampleRange(start, start + frame).variance(x);
        }
        return sum;
    }

    private static float[] truncated(float[] x, int rateHz, double maxSeconds) {
        float[] y = x.clone();
        return Arrays.copyOf(y, Pauses.truncateInPlace(y, rateHz, maxSeconds));
    }
}
