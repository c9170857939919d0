package wavefive.sound.codec;

import java.io.IOException;

/** One sound file whose header has been read. */
public interface Decoder {
    /** Takes the first {@code frames} samples of each channel. The arrays are reused afterwards. */
    @FunctionalInterface
    interface Sink {
        void accept(float[][] block, int frames);
    }

    SoundInfo info();

    /** Passes on the whole sound, with full scale at ±1 and nothing clipped. May be called again. */
    void decode(Sink sink) throws IOException;
}
