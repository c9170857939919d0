package wavefive.sound.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/** FLAC of up to 24 bits, checked against its MD5. */
final class FlacDecoder implements Decoder {
    /** The signature, a block header and the stream information. */
    private static final int HEADER_BYTES = 42;

    private static final int MD5_BYTES = 16;
    private static final int MAX_BITS = 24;
    private static final int MAX_BLOCKS = 10_000;

    private final FileBytes file;
    private final byte[] expectedMd5 = new byte[MD5_BYTES];
    private final long audioStart;
    private final int channels;
    private final int bits;
    private final SoundInfo info;

    FlacDecoder(FileBytes file, long start) throws IOException {
        this.file = file;
        audioStart = afterMetadata(start + 4);
        ByteBuffer bytes = file.at(start, HEADER_BYTES).order(ByteOrder.BIG_ENDIAN);
        if (bytes.limit() < HEADER_BYTES || (bytes.getInt(4) & Integer.MAX_VALUE) != HEADER_BYTES - 8) {
            throw file.damaged("its FLAC stream information is missing");
        }
        bytes.get(HEADER_BYTES - MD5_BYTES, expectedMd5);
        long fields = bytes.getLong(18);
        channels = (int) (fields >>> 41 & 7) + 1;
        bits = (int) (fields >>> 36 & 31) + 1;
        if (bits > MAX_BITS) {
            throw file.unsupported("is a FLAC file of " + bits + " bits, and only " + MAX_BITS + " can be read");
        }
        long stated = fields & ((1L << 36) - 1);
        // An encoder that wrote to a pipe could not fill in the length.
        long frames = stated > 0 ? stated : pass((block, count) -> {}, 0);
        info = new SoundInfo((int) (fields >>> 44), channels, frames, "FLAC, " + bits + " bits");
    }

    @Override
    public SoundInfo info() {
        return info;
    }

    @Override
    public void decode(Sink sink) throws IOException {
        pass(sink, info.frames());
    }

    /** Returns the number of frames. {@code stated} is 0 if that is not known. */
    private long pass(Sink sink, long stated) throws IOException {
        var blocks = new FlacFrames(file, audioStart, channels, bits);
        MessageDigest md5 = md5();
        long done = 0;
        for (var block = blocks.next(); block.isPresent(); block = blocks.next()) {
            int frames = block.get()[0].length;
            sink.accept(samples(block.get(), frames, md5), frames);
            done += frames;
        }
        boolean signed = !Arrays.equals(expectedMd5, new byte[MD5_BYTES]);
        if (done >= stated && signed && !Arrays.equals(expectedMd5, md5.digest())) {
            throw file.damaged("its samples do not match its MD5 checksum");
        }
        return done;
    }

    private float[][] samples(int[][] decoded, int frames, MessageDigest md5) {
        int sampleBytes = (bits + 7) / 8;
        float scale = Math.scalb(1f, 1 - bits);
        float[][] block = new float[channels][frames];
        byte[] interleaved = new byte[frames * channels * sampleBytes];
        for (int c = 0; c < channels; c++) {
            int[] values = decoded[c];
            for (int i = 0; i < frames; i++) {
                block[c][i] = values[i] * scale;
                for (int b = 0; b < sampleBytes; b++) {
                    interleaved[(i * channels + c) * sampleBytes + b] = (byte) (values[i] >> (8 * b));
                }
            }
        }
        md5.update(interleaved);
        return block;
    }

    private long afterMetadata(long first) throws IOException {
        long position = first;
        for (int seen = 0; seen < MAX_BLOCKS; seen++) {
            ByteBuffer block = file.at(position, 4).order(ByteOrder.BIG_ENDIAN);
            if (block.limit() < 4) {
                throw file.truncated("it ends within its header");
            }
            position += 4 + (block.getInt(0) & 0xffffff);
            if (block.get(0) < 0) {
                return position;
            }
        }
        throw file.damaged("it has more than " + MAX_BLOCKS + " blocks of metadata");
    }

    private static MessageDigest md5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java has no MD5", e);
        }
    }
}
