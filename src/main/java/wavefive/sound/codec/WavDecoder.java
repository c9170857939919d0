package wavefive.sound.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import wavefive.io.Text;

/** RIFF and RF64 WAVE files of integer or floating-point samples. */
final class WavDecoder implements Decoder {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int A_LAW = 6;
    private static final int MU_LAW = 7;
    private static final int EXTENSIBLE = 0xfffe;
    private static final int MAX_CHUNKS = 10_000;
    private static final int BLOCK_FRAMES = 8192;
    /** Programs that write to a pipe cannot go back to fill in the length, and leave 0 or about 2 or 4 GiB. */
    private static final long PLACEHOLDER = 0x7fff0000L;

    private record Chunk(long start, long length) {}

    private final FileBytes file;
    private final SoundInfo info;
    private final long dataStart;
    private final int sampleBytes;
    private final boolean floating;

    WavDecoder(FileBytes file) throws IOException {
        this.file = file;
        Chunk formatChunk = find(file, "fmt ");
        ByteBuffer format = file.at(formatChunk.start, (int) Math.min(formatChunk.length, 40));
        if (format.limit() < 16) {
            throw formatChunk.length < 16
                    ? file.damaged("its format chunk is too short")
                    : file.truncated("it ends within its header");
        }
        int tag = format.getChar(0) == EXTENSIBLE && format.limit() >= 26 ? format.getChar(24) : format.getChar(0);
        int channels = format.getChar(2);
        int frameBytes = format.getChar(12);
        int bits = format.getChar(14);
        floating = tag == FLOAT;
        sampleBytes = (bits + 7) / 8;
        if (!(floating ? bits == 32 || bits == 64 : tag == PCM && bits >= 8 && bits <= 32)) {
            throw file.unsupported(Text.format("is a WAV file of encoding 0x%04x with %d bits a sample", tag, bits));
        }
        if (channels == 0 || frameBytes != channels * sampleBytes) {
            throw file.damaged(
                    Text.format("%d channels of %d bits do not make frames of %d bytes", channels, bits, frameBytes));
        }
        Chunk data = find(file, "data");
        dataStart = data.start;
        String name = "WAV, " + bits + (floating ? "-bit float" : " bits");
        info = new SoundInfo(format.getInt(4), channels, dataLength(data, frameBytes) / frameBytes, name);
    }

    static boolean isCompanded(FileBytes file) throws IOException {
        ByteBuffer tag = file.at(find(file, "fmt ").start, 2);
        return tag.limit() == 2 && (tag.getChar() == A_LAW || tag.getChar(0) == MU_LAW);
    }

    @Override
    public SoundInfo info() {
        return info;
    }

    @Override
    public void decode(Sink sink) throws IOException {
        float[][] block = new float[info.channels()][BLOCK_FRAMES];
        int frameBytes = block.length * sampleBytes;
        for (long done = 0; done < info.frames(); done += BLOCK_FRAMES) {
            int wanted = (int) Math.min(BLOCK_FRAMES, info.frames() - done);
            ByteBuffer bytes = file.at(dataStart + done * frameBytes, wanted * frameBytes);
            int frames = bytes.limit() / frameBytes;
            if (floating && frameBytes == Float.BYTES) {
                // The form of prepared sounds, of which an analysis reads hours.
                bytes.asFloatBuffer().get(block[0], 0, frames);
            } else {
                unpack(bytes, block, frames);
            }
            sink.accept(block, frames);
        }
    }

    private void unpack(ByteBuffer bytes, float[][] block, int frames) {
        for (int i = 0; i < frames; i++) {
            for (float[] channel : block) {
                channel[i] = next(bytes);
            }
        }
    }

    private float next(ByteBuffer bytes) {
        return switch (sampleBytes) {
            case 1 -> ((bytes.get() & 0xff) - 128) * 0x1p-7f;
            case 2 -> bytes.getShort() * 0x1p-15f;
            case 3 -> (bytes.getChar() | bytes.get() << 16) * 0x1p-23f;
            case 4 -> floating ? bytes.getFloat() : bytes.getInt() * 0x1p-31f;
            default -> (float) bytes.getDouble();
        };
    }

    private long dataLength(Chunk data, int frameBytes) throws IOException {
        long present = file.size() - data.start;
        long stated = data.length;
        if (file.text(0, 4).equals("RF64")) {
            ByteBuffer sizes = file.at(find(file, "ds64").start, 16);
            stated = sizes.limit() == 16 ? sizes.getLong(8) : 0;
        }
        boolean nearPowerOfTwo = Math.abs(stated - (1L << 31)) <= 1 << 16 || stated >> 16 == 0xffff;
        boolean riffComplete = Integer.toUnsignedLong(file.at(4, 4).getInt()) + 8 == file.size();
        if ((stated <= 0 && !riffComplete) || (stated >= PLACEHOLDER && nearPowerOfTwo && stated > present)) {
            return present;
        }
        if (stated > present) {
            throw file.truncated(
                    "its header promises " + stated / frameBytes + " frames, but it holds " + present / frameBytes);
        }
        return stated;
    }

    private static Chunk find(FileBytes file, String id) throws IOException {
        long position = 12;
        for (int seen = 0; position + 8 <= file.size(); seen++) {
            if (seen == MAX_CHUNKS) {
                throw file.damaged("none of its first " + MAX_CHUNKS + " chunks is '" + id + "'");
            }
            long length = Integer.toUnsignedLong(file.at(position + 4, 4).getInt());
            if (file.text(position, 4).equals(id)) {
                return new Chunk(position + 8, length);
            }
            position += 8 + length;
            // A chunk of odd length should be followed by a pad byte, but some writers leave it out.
            if (length % 2 == 1 && !file.text(position, 4).matches("[A-Za-z_][ -~]{3}")) {
                position++;
            }
        }
        throw file.truncated("it ends before its '" + id + "' chunk");
    }
}
