package wavefive.sound;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static wavefive.testing.TestSignals.largestDifference;
import static wavefive.testing.TestSignals.noise;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.sound.codec.SoundInfo;

class WavTest {
    private static final byte[] HALF_UP_FULL_DOWN = {0, 0x40, 0, (byte) 0x80};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "1,8,c000",
        "1,16,00400080",
        "1,24,000040000080",
        "1,32,0000004000000080",
        "3,32,0000003f000080bf",
        "3,64,000000000000e03f000000000000f0bf"
    })
    void readsEveryEncodingPlainAndExtensible(int tag, int bits, String hex) throws IOException {
        byte[] data = chunk("data", HexFormat.of().parseHex(hex));
        ByteBuffer extensible =
                ByteBuffer.allocate(40).order(ByteOrder.LITTLE_ENDIAN).put(fields(0xfffe, 1, 8000, bits));
        extensible.putShort((short) 22).putShort((short) bits).putInt(4).putInt(tag);
        assertHalfUpFullDown(wav(chunk("fmt ", fields(tag, 1, 8000, bits)), data));
        assertHalfUpFullDown(wav(chunk("fmt ", extensible.array()), data));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void skipsUnknownChunksWithOrWithoutTheirPadByte(int pad) throws IOException {
        byte[] odd = Arrays.copyOf(chunk("bext", new byte[3]), 11 + pad);
        assertHalfUpFullDown(wav(odd, format(), odd, chunk("data", HALF_UP_FULL_DOWN), odd));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, 0x7fffffff, 0x7ffff000})
    void readsAStreamedFileToItsEnd(int placeholder) throws IOException {
        byte[] bytes = wav(format(), chunk("data", HALF_UP_FULL_DOWN));
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(4, placeholder)
                .putInt(40, placeholder);
        assertHalfUpFullDown(bytes);
    }

    @Test
    void takesTheLengthOfRf64FromItsSizeChunk() throws IOException {
        byte[] data = chunk("data", HALF_UP_FULL_DOWN);
        Arrays.fill(data, 4, 8, (byte) -1);
        byte[] bytes = wav(
                chunk(
                        "ds64",
                        ByteBuffer.allocate(28)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .putLong(8, 4)
                                .array()),
                format(),
                data,
                chunk("LIST", new byte[4]));
        System.arraycopy("RF64".getBytes(US_ASCII), 0, bytes, 0, 4);
        assertHalfUpFullDown(bytes);
    }

    @Test
    void namesWhatIsWrong() throws IOException {
        byte[] data = chunk("data", new byte[100]);
        assertRefused(new byte[0], "is empty");
        assertRefused("some notes".getBytes(US_ASCII), "does not begin like");
        assertRefused(
                Arrays.copyOf(wav(format(), data), 104), "truncated: its header promises 50 frames, but it holds 30");
        assertRefused(wav(format(), chunk("data", new byte[0]), chunk("LIST", new byte[8])), "holds no samples");
        assertRefused(wav(chunk("fmt ", fields(2, 1, 8000, 8)), data), "encoding 0x0002");
        assertRefused(wav(chunk("fmt ", fields(1, 1, 0, 16)), data), "1000 to 768000 Hz");
        assertRefused(wav(chunk("fmt ", fields(1, 65, 8000, 8)), data), "at most 64 channels");
        byte[] nan = ByteBuffer.allocate(400)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putFloat(320, Float.NaN)
                .array();
        assertRefused(wav(chunk("fmt ", fields(3, 1, 8000, 32)), chunk("data", nan)), "0.0100 s is NaN");
        assertThatThrownBy(() -> SoundFiles.read(folder.resolve("gone.wav"))).hasMessageContaining("no such file");
    }

    @Test
    void aWrittenSoundComesBackExactlyAndJavaSoundAgrees() throws Exception {
        Path file = folder.resolve("x.wav");
        float[][] channels = {noise(20_000, 1), Signals.scaled(noise(20_000, 2), 20)};
        WavWriter.write(file, new Sound(24_414, channels));
        assertThat(SoundFiles.read(file).channels()).isDeepEqualTo(channels);
        assertThat(SoundFiles.describe(file)).isEqualTo(new SoundInfo(24_414, 2, 20_000, "WAV, 32-bit float"));
        assertThat(AudioSystem.getAudioFileFormat(file.toFile()).getFrameLength())
                .isEqualTo(20_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {22_050, 44_100, 48_000, 96_000})
    void readingAsMonoEqualsMixingAndResamplingTheWhole(int rateHz) throws IOException {
        Path file = folder.resolve("x.wav");
        var sound = new Sound(rateHz, new float[][] {noise(20_001, 1), noise(20_001, 2)});
        WavWriter.write(file, sound);
        float[] whole =
                Sound.mono(rateHz, sound.monoSamples()).resampled(48_000).monoSamples();
        assertThat(largestDifference(SoundFiles.readMono(file, 48_000).monoSamples(), whole))
                .isLessThan(1e-6);
    }

    @Test
    void soundsInAFolderAreKnownByContentOrName() throws IOException {
        Files.write(folder.resolve("take1"), wav(format()));
        Files.write(folder.resolve("._take1.wav"), new byte[9]);
        Files.write(folder.resolve("BROKEN.WAV"), new byte[9]);
        Files.write(folder.resolve("LECTURE.AIFF"), new byte[9]);
        Files.writeString(folder.resolve("notes.txt"), "RIFF is a container.");
        try (var files = Files.list(folder)) {
            assertThat(files.filter(SoundFiles::isSoundFile)
                            .map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrder("take1", "BROKEN.WAV", "LECTURE.AIFF");
        }
    }

    private void assertHalfUpFullDown(byte[] bytes) throws IOException {
        Sound sound = SoundFiles.read(Files.write(folder.resolve("misnamed.mp3"), bytes));
        assertThat(sound.monoSamples()).containsExactly(0.5f, -1f);
    }

    private void assertRefused(byte[] bytes, String cause) throws IOException {
        Path file = Files.write(folder.resolve("bad.wav"), bytes);
        assertThatThrownBy(() -> SoundFiles.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("bad.wav", cause);
    }

    private static byte[] format() {
        return chunk("fmt ", fields(1, 1, 8000, 16));
    }

    private static byte[] fields(int tag, int channels, int rateHz, int bits) {
        int frameBytes = channels * bits / 8;
        ByteBuffer fields = ByteBuffer.allocate(16).order(ByteOrder.LITTLE_ENDIAN);
        fields.putShort((short) tag).putShort((short) channels).putInt(rateHz).putInt(rateHz * frameBytes);
        return fields.putShort((short) frameBytes).putShort((short) bits).array();
    }

    private static byte[] wav(byte[]... chunks) {
        var body = new ByteArrayOutputStream();
        body.writeBytes("WAVE".getBytes(US_ASCII));
        Arrays.stream(chunks).forEach(body::writeBytes);
        return chunk("RIFF", body.toByteArray());
    }

    private static byte[] chunk(String id, byte[] body) {
        ByteBuffer chunk = ByteBuffer.allocate(8 + body.length).order(ByteOrder.LITTLE_ENDIAN);
        return chunk.put(id.getBytes(US_ASCII)).putInt(body.length).put(body).array();
    }
}
