package wavefive.sound.codec;

import java.io.IOException;
import java.util.ServiceLoader;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;

/** AIFF, Sun's AU, and WAV in µ-law or A-law, as the JDK reads them. */
final class JavaSoundDecoder implements Decoder {
    private static final int BLOCK_FRAMES = 8192;

    private final FileBytes file;
    private final SoundInfo info;

    JavaSoundDecoder(FileBytes file, String kind) throws IOException {
        this.file = file;
        AudioInputStream stored = open(kind);
        AudioFormat format = stored.getFormat();
        if (stored.getFrameLength() < 0 || format.getSampleSizeInBits() > Integer.SIZE) {
            throw file.unsupported("is " + kind + " with no stated length, or with samples of over 32 bits");
        }
        info = new SoundInfo(Math.round(format.getSampleRate()), format.getChannels(), stored.getFrameLength(), kind);
    }

    @Override
    public SoundInfo info() {
        return info;
    }

    @Override
    public void decode(Sink sink) throws IOException {
        AudioInputStream stored = open(info.format());
        Encoding encoding = stored.getFormat().getEncoding();
        boolean floating = encoding.equals(Encoding.PCM_FLOAT);
        AudioInputStream pcm =
                floating ? stored : file.decoding(() -> AudioSystem.getAudioInputStream(Encoding.PCM_SIGNED, stored));
        int frameBytes = pcm.getFormat().getFrameSize();
        int sampleBytes = frameBytes / info.channels();
        boolean bigEndian = pcm.getFormat().isBigEndian();
        float[][] block = new float[info.channels()][BLOCK_FRAMES];
        byte[] bytes = new byte[BLOCK_FRAMES * frameBytes];
        for (int frames; (frames = pcm.readNBytes(bytes, 0, bytes.length) / frameBytes) > 0; ) {
            for (int i = 0; i < frames * block.length; i++) {
                int word = 0;
                for (int b = 0; b < sampleBytes; b++) {
                    word |= (bytes[i * sampleBytes + (bigEndian ? b : sampleBytes - 1 - b)] & 0xff) << (24 - 8 * b);
                }
                block[i % block.length][i / block.length] = floating ? Float.intBitsToFloat(word) : word * 0x1p-31f;
            }
            sink.accept(block, frames);
        }
    }

    /** Only the JDK's own readers are asked: those of the codec libraries would take almost anything. */
    private AudioInputStream open(String kind) throws IOException {
        for (AudioFileReader reader : ServiceLoader.load(ModuleLayer.boot(), AudioFileReader.class)) {
            try {
                return reader.getAudioInputStream(file.from(0));
            } catch (UnsupportedAudioFileException | RuntimeException other) {
                // The next may know it.
            }
        }
        throw file.unsupported("is " + kind + ", but damaged or of an encoding that cannot be read");
    }
}
