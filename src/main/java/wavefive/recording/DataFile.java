package wavefive.recording;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import wavefive.io.InputException;

/** A file that is read at any 64-bit offset. Safe from many threads. */
public final class DataFile implements AutoCloseable {
    private final Path path;
    private final FileChannel channel;
    private final long size;

    public DataFile(Path path, OpenOption... options) {
        this.path = path;
        try {
            channel = FileChannel.open(path, options);
            size = channel.size();
        } catch (IOException e) {
            throw InputException.unreadable(path, e);
        }
    }

    public Path path() {
        return path;
    }

    /** When it was opened: a recorder may still be adding to it. */
    public long size() {
        return size;
    }

    public byte[] read(long position, int length) {
        ByteBuffer block = ByteBuffer.allocate(length);
        fill(block, position, length);
        return block.array();
    }

    /** Puts the bytes at the start of the block. */
    public void fill(ByteBuffer block, long position, int length) {
        block.clear().limit(length);
        try {
            while (block.hasRemaining()) {
                if (channel.read(block, position + block.position()) < 0) {
                    throw new InputException(path, "became shorter while it was read. Wait until it is whole.");
                }
            }
        } catch (IOException e) {
            throw InputException.unreadable(path, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw InputException.unreadable(path, e);
        }
    }
}
