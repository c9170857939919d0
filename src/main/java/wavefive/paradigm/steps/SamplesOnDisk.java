package wavefive.paradigm.steps;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import wavefive.io.InputException;

/** Samples that wait on disk. An array cannot shrink, and the heap may not hold a long sound and its shorter copy. */
record SamplesOnDisk(Path file, FileChannel channel, int length) {
    private static final int BLOCK_SAMPLES = 1 << 16;

    /** Keeps the first {@code length} samples, in a file that goes when they are taken or the program ends. */
    static SamplesOnDisk of(float[] x, int length, Path folder) {
        Path file = folder.resolve(UUID.randomUUID() + ".samples");
        try {
            Files.createDirectories(folder);
            var samplesOnDisk =
                    new SamplesOnDisk(file, FileChannel.open(file, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE), length);
            samplesOnDisk.fill(x);
            return samplesOnDisk;
        } catch (IOException e) {
            throw InputException.unwritable(file, e);
        }
    }

    /** Only once. */
    float[] take() {
        try (channel) {
            float[] x = new float[length];
            ByteBuffer bytes = block();
            channel.position(0);
            for (int done = 0, count; done < length; done += count) {
                count = Math.min(BLOCK_SAMPLES, length - done);
                bytes.clear().limit(count * Float.BYTES);
                while (bytes.hasRemaining()) {
                    if (channel.read(bytes) < 0) {
                        throw new EOFException();
                    }
                }
                bytes.flip().asFloatBuffer().get(x, done, count);
            }
            return x;
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    private void fill(float[] x) throws IOException {
        ByteBuffer bytes = block();
        try {
            for (int done = 0, count; done < length; done += count) {
                count = Math.min(BLOCK_SAMPLES, length - done);
                bytes.clear().limit(count * Float.BYTES).asFloatBuffer().put(x, done, count);
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
            }
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private static ByteBuffer block() {
        return ByteBuffer.allocate(BLOCK_SAMPLES * Float.BYTES).order(ByteOrder.nativeOrder());
    }
}
