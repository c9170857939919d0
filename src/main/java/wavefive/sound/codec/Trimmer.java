package wavefive.sound.codec;

import java.util.Arrays;

/** Passes on the sound itself, without the frames that a lossy codec adds before and after it. */
final class Trimmer {
    private final long frames;
    private final Decoder.Sink sink;
    private long position;

    Trimmer(long leadFrames, long frames, Decoder.Sink sink) {
        this.frames = frames;
        this.sink = sink;
        position = -leadFrames;
    }

    void accept(float[][] decoded, int offset, int count) {
        int from = (int) Math.min(count, Math.max(0, -position));
        int to = (int) Math.max(0, Math.min(count, frames - position));
        position += count;
        if (from < to) {
            float[][] block = new float[decoded.length][];
            Arrays.setAll(block, c -> Arrays.copyOfRange(decoded[c], offset + from, offset + to));
            sink.accept(block, to - from);
        }
    }
}
