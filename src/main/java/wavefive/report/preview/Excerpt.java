package wavefive.report.preview;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import wavefive.dsp.Signals;
import wavefive.sound.Sound;

/** A few seconds of a sound for a browser to play, about as loud as broadcast speech whatever its level in the booth. */
final class Excerpt {
    private static final int MOST_SECONDS = 5;
    private static final double RMS = Signals.amplitudeRatio(-26);
    /** Holds down clicks, whose RMS says little of their loudness. */
    private static final double MOST_PEAK = Signals.amplitudeRatio(-12);

    private static final double FADE_SECONDS = 0.02;

    private Excerpt() {}

    /** The middle of a sound, or all of it if it has no more frames. */
    static Sound middle(Sound sound, int frames) {
        int from = Math.max(0, (sound.frames() - frames) / 2);
        int to = Math.min(sound.frames(), from + frames);
        return new Sound(
                sound.rateHz(),
                Arrays.stream(sound.channels())
                        .map(x -> Arrays.copyOfRange(x, from, to))
                        .toArray(float[][]::new));
    }

    /** A 16-bit WAV file whose samples take at most so many bytes. */
    static byte[] wav(Sound whole, int mostBytes) {
        int channels = whole.channels().length;
        Sound sound = middle(whole, Math.min(MOST_SECONDS * whole.rateHz(), mostBytes / Short.BYTES / channels));
        double rms =
                Arrays.stream(sound.channels()).mapToDouble(Signals::rms).max().orElseThrow();
        double peak =
                Arrays.stream(sound.channels()).mapToDouble(Signals::peak).max().orElseThrow();
        double gain = peak > 0 ? Math.min(RMS / rms, MOST_PEAK / peak) : 0;
        var samples =
                ByteBuffer.allocate(sound.frames() * channels * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < sound.frames(); i++) {
            double fade = Math.min(1, Math.min(i, sound.frames() - 1 - i) / (FADE_SECONDS * sound.rateHz()));
            for (float[] channel : sound.channels()) {
                samples.putShort((short) Math.round(channel[i] * gain * fade * Short.MAX_VALUE));
            }
        }
        var format = new AudioFormat(sound.rateHz(), Short.SIZE, channels, true, false);
        var file = new ByteArrayOutputStream();
        try (var stream = new AudioInputStream(new ByteArrayInputStream(samples.array()), format, sound.frames())) {
            AudioSystem.write(stream, AudioFileFormat.Type.WAVE, file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }
}
