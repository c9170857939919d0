package wavefive.stimulus.voice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.regressor.PulseFile;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.testing.Needs;

class GlottalPulsesTest {
    @ParameterizedTest
    @CsvSource({
        "speech_male_greenman, flac, 60, 350",
        "speech_female_lj, wav, 90, 500",
        "speech_female_sonnet, mp3, 90, 500",
        "speech_male_low_comira, ogg, 60, 350"
    })
    void findsTheRangeAndThePulsesOfPraat(String clip, String ending, double lowHz, double highHz) {
        Sound sound = SoundFiles.read(Needs.shared("audio/" + clip + "." + ending));
        double[] praat = PulseFile.read(Needs.shared("golden/pulses/" + clip + ".pulses.txt"));
        float[] x = sound.monoSamples();

        PitchRange range = PitchRange.find(x, sound.rateHz());
        double[] found = GlottalPulses.find(x, sound.rateHz(), range, Progress.Part.SILENT);

        assertThat(range).isEqualTo(new PitchRange(lowHz, highHz));
        assertThat(shareMatched(praat, found)).as("recall").isGreaterThan(0.95);
        assertThat(shareMatched(found, praat)).as("precision").isGreaterThan(0.95);
    }

    @Test
    void silenceAndScrapsHaveNoVoice() {
        for (int frames : new int[] {1, 500, 48_000}) {
            float[] x = new float[frames];
            assertThat(GlottalPulses.find(x, 48_000, PitchRange.MALE, Progress.Part.SILENT))
                    .isEmpty();
            assertThatThrownBy(() -> Voicing.find(x, 48_000, null, Progress.Part.SILENT))
                    .isInstanceOf(InputException.class);
            assertThatThrownBy(() -> Voicing.find(x, 48_000, PitchRange.MALE, Progress.Part.SILENT))
                    .hasMessageContaining("60-350 Hz");
        }
    }

    private static double shareMatched(double[] times, double[] others) {
        return Arrays.stream(times)
                        .filter(t -> {
                            int next = -Arrays.binarySearch(others, t - 0.00025) - 1;
                            return next < 0 || (next < others.length && others[next] <= t + 0.00025);
                        })
                        .count()
                / (double) times.length;
    }
}
