package wavefive.sound;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.TestSignals.largestDifference;
import static wavefive.testing.TestSignals.noise;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.testing.Needs;

/** The compressed formats, against files and decodings made by their reference programs. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CodecsTest {
    @TempDir
    Path folder;

    /** The figures are those of an independent gapless, floating-point decoder. */
    @ParameterizedTest
    @CsvSource({
        "speech_male_greenman.flac,44100,1,2553390,0.04262",
        "speech_female_lj.wav,22050,1,1070411,0.09710",
        "speech_female_sonnet.mp3,44100,2,2349056,0.07255",
        "speech_male_low_comira.ogg,16000,1,237440,0.11220",
        "music_classical_brahms.ogg,44100,2,1323200,0.07893",
        "music_jazz_vibeace_24bit.flac,44100,2,882000,0.09351",
        "music_piano_goldrush.mp3,48000,2,1199855,0.08885",
        "music_rock_doomed.ogg,48000,2,1440064,0.23930"
    })
    void realClipsHaveTheirKnownLengthAndLevel(String name, int rateHz, int channels, int frames, double rms) {
        Sound sound = SoundFiles.read(Needs.shared("audio/" + name));
        assertThat(List.of(sound.rateHz(), sound.channels().length, sound.frames()))
                .containsExactly(rateHz, channels, frames);
        assertThat(Signals.rms(sound.monoSamples())).isCloseTo(rms, within(5e-6));
    }

    @ParameterizedTest
    @CsvSource({"music_rock_doomed.ogg,1.21,0.005", "music_piano_goldrush.mp3,1.007,0.0005"})
    void peaksAboveFullScaleAreNotClipped(String name, double peak, double rounding) {
        float[][] channels = SoundFiles.read(Needs.shared("audio/" + name)).channels();
        assertThat(Math.max(Signals.peak(channels[0]), Signals.peak(channels[1])))
                .isCloseTo(peak, within(rounding));
    }

    @ParameterizedTest
    @CsvSource({
        "8,1,44100,-5",
        "8,2,8000,-8",
        "16,2,44100,-0",
        "16,6,24414,-8",
        "24,2,96000,-8",
        "24,1,192000,-5",
        "24,2,48000,-0",
        "16,2,37800,--lax -l 32 -b 1000"
    })
    void flacIsLossless(int bits, int channels, int rateHz, String options) throws Exception {
        Sound original = original(bits, channels, rateHz);
        run("flac " + options + " -o coded in.wav");
        assertThat(read("coded").channels()).isDeepEqualTo(original.channels());
    }

    @Test
    void flacWithNoLengthIsCountedAndAWrongChecksumIsRefused() throws Exception {
        Sound original = original(16, 2, 44_100);
        run("flac -o coded in.wav");
        byte[] bytes = bytes("coded");
        Arrays.fill(bytes, 22, 26, (byte) 0);
        assertThat(read(bytes).channels()).isDeepEqualTo(original.channels());
        bytes[30]++;
        assertThatThrownBy(() -> read(bytes)).hasMessageContaining("MD5");
    }

    /** The references are written as 16 bits, in steps of 3e-5. */
    @ParameterizedTest
    @CsvSource({
        "2,44100,-b 128",
        "1,48000,-V 2",
        "2,32000,-b 320 -p",
        "1,22050,-b 64",
        "2,22050,-V 4",
        "2,16000,-b 64",
        "2,24000,-V 4",
        "1,24000,-b 64",
        "1,11025,-b 32",
        "1,12000,-b 32",
        "1,8000,-b 32",
        "2,44100,--add-id3v2 --pad-id3v2-size 70000 --tt Title"
    })
    void mp3IsGaplessAndEqualsLamesDecoding(int channels, int rateHz, String options) throws Exception {
        Sound original = original(16, channels, rateHz);
        run("lame " + options + " --resample " + Text.number(rateHz / 1000.0) + " in.wav coded.mp3");
        run("lame --decode coded.mp3 out.wav");
        assertAgree(read("coded.mp3"), read("out.wav"), original.frames());
    }

    @ParameterizedTest
    @CsvSource({
        "2,-t aiff",
        "1,-t aiff -b 24",
        "1,-t aiff -b 8",
        "2,-t wav -e u-law",
        "1,-t wav -e a-law",
        "1,-t au -e u-law",
        "2,-t au -b 16"
    })
    void whatJavaSoundDecodesEqualsSoxsDecoding(int channels, String options) throws Exception {
        Sound original = original(16, channels, 22_050);
        run("sox -D in.wav " + options + " coded");
        run("sox -D coded -e signed -b 24 out.wav");
        assertAgree(read("coded"), read("out.wav"), original.frames());

        byte[] bytes = bytes("coded");
        assertThatThrownBy(() -> read(Arrays.copyOf(bytes, bytes.length / 2))).hasMessageContaining("is truncated");
    }

    @ParameterizedTest
    @CsvSource({"2,44100,3", "1,8000,0", "1,48000,10", "2,96000,-1", "6,48000,3", "3,44100,3"})
    void vorbisEqualsTheReferenceDecoding(int channels, int rateHz, int quality) throws Exception {
        Sound original = original(16, channels, rateHz);
        run("oggenc --quality=" + quality + " -o coded.ogg in.wav");
        run("sox -D coded.ogg out.wav");
        assertAgree(read("coded.ogg"), read("out.wav"), original.frames());
    }

    @ParameterizedTest
    @ValueSource(strings = {"flac -o coded in.wav", "oggenc -o coded in.wav", "lame in.wav coded"})
    void cutAndHoledFilesAreNamedAsSuch(String command) throws Exception {
        original(16, 2, 44_100);
        run(command);
        byte[] bytes = bytes("coded");
        assertThatThrownBy(() -> read(Arrays.copyOf(bytes, bytes.length * 3 / 4)))
                .hasMessageContaining("is truncated");
        Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 1000, (byte) 0);
        assertThatThrownBy(() -> read(bytes)).hasMessageContaining("is damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"flac -o coded in.wav", "oggenc -o coded in.wav", "lame in.wav coded"})
    void joinedFilesAreNotReadInPart(String command) throws Exception {
        original(16, 2, 44_100);
        run(command);
        Files.write(folder.resolve("coded"), bytes("coded"), StandardOpenOption.APPEND);
        assertThatThrownBy(() -> read("coded")).isInstanceOf(InputException.class);
    }

    /** Formats with checksums must also never give other samples. */
    @ParameterizedTest
    @CsvSource({
        "sox in.wav -t wav coded,false",
        "flac --no-padding -o coded in.wav,true",
        "oggenc --serial 1 -o coded in.wav,true",
        "lame in.wav coded,false"
    })
    void mutatedFilesAreReadOrRefusedButNeverCrash(String command, boolean checksummed) throws Exception {
        original(16, 2, 8000);
        run(command);
        float[][] intact = read("coded").channels();
        var random = new Random(7);
        int refused = 0;
        for (int round = 0; round < 120; round++) {
            byte[] bytes = bytes("coded");
            for (int n = random.nextInt(4); n >= 0; n--) {
                bytes[random.nextInt(random.nextBoolean() ? 64 : bytes.length)] = (byte) random.nextInt();
            }
            try {
                Sound sound = read(round % 5 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
                assertThat(!checksummed || Arrays.deepEquals(sound.channels(), intact))
                        .as("round %d", round)
                        .isTrue();
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(20);
    }

    private static void assertAgree(Sound sound, Sound reference, int frames) {
        assertThat(sound.frames()).isEqualTo(frames);
        for (int c = 0; c < reference.channels().length; c++) {
            assertThat(largestDifference(sound.channels()[c], reference.channels()[c]))
                    .isLessThan(1e-4);
        }
    }

    /** A tone with bursts of noise, which make the encoders use short blocks too. */
    private Sound original(int bits, int channels, int rateHz) throws Exception {
        Needs.programs("sox", "flac", "lame", "oggenc");
        float[][] x = new float[channels][];
        for (int c = 0; c < channels; c++) {
            x[c] = noise(rateHz * 3 / 4 + 7, c);
            for (int i = 0; i < x[c].length; i++) {
                x[c][i] = x[c][i] * (i % 4000 < 500 ? 1 : 0.02f) + 0.2f * (float) Math.sin(0.05 * i);
            }
        }
        WavWriter.write(folder.resolve("float.wav"), new Sound(rateHz, x));
        run("sox -D float.wav -b " + bits + " -e " + (bits == 8 ? "unsigned" : "signed") + " in.wav");
        return read("in.wav");
    }

    private Sound read(String name) {
        return SoundFiles.read(folder.resolve(name));
    }

    private Sound read(byte[] bytes) throws IOException {
        return SoundFiles.read(Files.write(folder.resolve("changed"), bytes));
    }

    private byte[] bytes(String name) throws IOException {
        return Files.readAllBytes(folder.resolve(name));
    }

    private void run(String command) throws Exception {
        Process process = new ProcessBuilder(command.split(" "))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), US_ASCII);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
