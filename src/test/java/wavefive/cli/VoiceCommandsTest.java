package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.dsp.Signals;
import wavefive.regressor.PulseFile;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;
import wavefive.testing.Cli;

class VoiceCommandsTest {
    private static final int RATE = 16_000;

    @TempDir
    Path folder;

    private Path voice;

    /** A loud 200 Hz sawtooth, lowest at every 80th sample. */
    @BeforeEach
    void writeVoice() throws IOException {
        float[] x = new float[RATE];
        for (int n = 0; n < x.length; n++) {
            x[n] = n % 80 / 40f - 0.99f;
        }
        voice = folder.resolve("voice.wav");
        WavWriter.write(voice, Sound.mono(RATE, x));
    }

    @Test
    void pulsesAreTheMinimaOfTheCycles() {
        Cli.succeeds("pulses", voice, "--f0", "90-500", "--out", folder.resolve("p.txt"));

        assertThat(Arrays.stream(PulseFile.read(folder.resolve("p.txt"))).boxed())
                .hasSizeBetween(190, 200)
                .allSatisfy(t -> assertThat(t % 0.005).isLessThan(0.0001));
    }

    @Test
    void peakySpeechIsAtTheReferenceLevelAndPeaksAtItsSavedPulses() {
        Cli.succeeds("peaky", voice, "--lower-to", 100, "--out", folder.resolve("a.wav"));

        Sound sound = SoundFiles.read(folder.resolve("a.wav"));
        float[] y = sound.monoSamples();
        double[] times = PulseFile.read(folder.resolve("a.pulses.txt"));
        assertThat(sound.rateHz()).isEqualTo(44_100);
        assertThat(y).hasSize(44_100);
        assertThat(Signals.rms(y)).isCloseTo(0.01, within(1e-6));
        assertThat(times).hasSizeBetween(95, 104);
        for (double t : Arrays.copyOfRange(times, 5, times.length - 5)) {
            int n = (int) Math.round(t * 44_100);
            assertThat(y[n]).isLessThan(-0.03f).isLessThan(y[n - 1]).isLessThan(y[n + 1]);
        }
    }

    @Test
    void dichoticBandsGetAFileForEachTrain() {
        Cli.succeeds("peaky", voice, "--bands", "audiological", "--dichotic", "--out", folder.resolve("a.wav"));

        assertThat(SoundFiles.describe(folder.resolve("a.wav")).channels()).isEqualTo(2);
        assertThat(folder.toFile().list()).hasSize(18).contains("a.500Hz-left.pulses.txt", "a.fake-6.pulses.txt");
    }

    @Test
    void badRequestsNameTheirCauseAndWriteNothing() throws IOException {
        Path out = folder.resolve("a.wav");
        Path silence = folder.resolve("silence.wav");
        WavWriter.write(silence, Sound.mono(RATE, new float[RATE]));

        assertThat(Cli.refusal("peaky", voice, "--f0", "350-60", "--out", out)).contains("--f0 350-60");
        assertThat(Cli.refusal("peaky", voice, "--f0", "male", "--out", out)).contains("60-350");
        assertThat(Cli.refusal("peaky", voice, "--bands", "7", "--out", out)).contains("audiological");
        assertThat(Cli.refusal("peaky", voice, "--out", voice)).contains("the recording itself");
        assertThat(Cli.refusal("peaky", silence, "--out", out)).contains("silence.wav", "silent");
        assertThat(out).doesNotExist();
    }
}
