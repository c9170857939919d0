package wavefive.rig.javasound;

import java.io.ByteArrayOutputStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.TargetDataLine;
import wavefive.io.Daemons;
import wavefive.io.Text;
import wavefive.rig.DeviceException;

/** Records a few seconds from an input into memory, from the moment that it is opened. */
public final class JavaSoundInput implements AutoCloseable {
    private static final int MAX_SECONDS = 20;

    private final TargetDataLine line;
    private final AudioFormat format;
    private final ByteArrayOutputStream recorded = new ByteArrayOutputStream();

    private JavaSoundInput(TargetDataLine line) {
        this.line = line;
        this.format = line.getFormat();
    }

    /** Takes the most bits that the input has, and as many of these channels as it can. */
    public static JavaSoundInput open(String device, int rateHz, int mostChannels) {
        Mixer mixer = Devices.findInput(device);
        for (int channels = mostChannels; channels > 0; channels--) {
            for (int bits : new int[] {32, 24, 16}) {
                var format = new AudioFormat((float) rateHz, bits, channels, true, false);
                var info = new DataLine.Info(TargetDataLine.class, format);
                if (mixer.isLineSupported(info)) {
                    return start(mixer, info, format);
                }
            }
        }
        throw new DeviceException(Text.format(
                "The input \"%s\" cannot record at %d Hz. Choose another from `wavefive rig list`.",
                Devices.name(mixer), rateHz));
    }

    public int bits() {
        return format.getSampleSizeInBits();
    }

    /** How many frames the device has recorded, as nearly as it can tell. */
    public long position() {
        return line.getLongFramePosition();
    }

    /** Each channel so far, scaled as 24-bit samples. Any bits below those show as fractions. */
    public double[][] channels() {
        byte[] bytes = recorded.toByteArray();
        int sampleBytes = bits() / Byte.SIZE;
        double[][] channels = new double[format.getChannels()][bytes.length / format.getFrameSize()];
        for (int i = 0; i < channels.length * channels[0].length; i++) {
            int top = 0;
            for (int b = 0; b < sampleBytes; b++) {
                top = (top >>> Byte.SIZE) | (bytes[i * sampleBytes + b] << 24);
            }
            channels[i % channels.length][i / channels.length] = top / 256.0;
        }
        return channels;
    }

    @Override
    public void close() {
        line.close();
    }

    private static JavaSoundInput start(Mixer mixer, DataLine.Info info, AudioFormat format) {
        try {
            var line = (TargetDataLine) mixer.getLine(info);
            line.open(format, Math.round(format.getSampleRate()) / 2 * format.getFrameSize());
            line.start();
            var input = new JavaSoundInput(line);
            Daemons.start("loopback", input::read);
            return input;
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new DeviceException(
                    Text.format(
                            "The input \"%s\" would not open for %s. Close other programs that use it.",
                            Devices.name(mixer), Devices.describe(format)),
                    e);
        }
    }

    private void read() {
        byte[] block = new byte[Math.round(format.getSampleRate()) / 100 * format.getFrameSize()];
        for (int i = 0; i < 100 * MAX_SECONDS && line.read(block, 0, block.length) == block.length; i++) {
            recorded.writeBytes(block);
        }
    }
}
