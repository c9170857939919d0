package wavefive.rig.engine;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import wavefive.rig.AudioOutput.Dropout;

/**
 * The memory that the main program and the engine share: counters, a few texts and a ring of samples. Each part has one
 * writer, and a counter is set only after the data that it counts, so neither side ever waits for a lock.
 */
final class SharedMemory {
    enum Counter {
        // The main program's.
        WRITTEN_FRAMES,
        /** Frames before this one are faded out instead of played. */
        MUTED_FRAMES,
        CLOSING,
        DROPOUTS_READ,
        // The engine's.
        READY,
        FAILED,
        READY_NANOS,
        SAMPLE_BITS,
        /** How many frames the ring must hold, so that a pause as long as the buffer is not heard. */
        RING_FRAMES,
        TAKEN_FRAMES,
        PLAYED_FRAMES,
        /** When frame 0 was played, to judge by the latest position. */
        ORIGIN_NANOS,
        VERIFIED_FRAMES,
        DROPOUTS_TOLD
    }

    enum TextSlot {
        ORDER,
        DEVICE,
        DESCRIPTION,
        FAILURE
    }

    private static final VarHandle LONGS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());

    /** A cache line each. */
    private static final int COUNTER_BYTES = 64;

    private static final int NOTE_BYTES = 1 << 15;
    private static final int DROPOUT_SLOTS = 64;
    private static final int DROPOUT_BYTES = 256;

    private static final int NOTES_AT = Counter.values().length * COUNTER_BYTES;
    private static final int DROPOUTS_AT = NOTES_AT + TextSlot.values().length * NOTE_BYTES;
    private static final int RING_AT = DROPOUTS_AT + DROPOUT_SLOTS * DROPOUT_BYTES;

    private final ByteBuffer memory;
    private final IntBuffer ring;

    private SharedMemory(FileChannel file) throws IOException {
        memory = file.map(FileChannel.MapMode.READ_WRITE, 0, file.size()).load();
        ring = memory.slice(RING_AT, memory.capacity() - RING_AT)
                .order(ByteOrder.nativeOrder())
                .asIntBuffer();
    }

    static SharedMemory create(Path file, int ringSamples) throws IOException {
        // Written out, since a page that finds no room later would crash whoever touches it.
        Files.write(file, new byte[RING_AT + ringSamples * Integer.BYTES]);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            return new SharedMemory(channel);
        }
    }

    /** The file goes as soon as both sides have it, so that no crash leaves it behind. */
    static SharedMemory join(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
            return new SharedMemory(channel);
        }
    }

    @SuppressWarnings("EnumOrdinal") // Both sides run the same code.
    long get(Counter counter) {
        return (long) LONGS.getVolatile(memory, counter.ordinal() * COUNTER_BYTES);
    }

    @SuppressWarnings("EnumOrdinal")
    void set(Counter counter, long value) {
        LONGS.setVolatile(memory, counter.ordinal() * COUNTER_BYTES, value);
    }

    boolean is(Counter flag) {
        return get(flag) != 0;
    }

    @SuppressWarnings("EnumOrdinal")
    String get(TextSlot textSlot) {
        return textAt(NOTES_AT + textSlot.ordinal() * NOTE_BYTES);
    }

    @SuppressWarnings("EnumOrdinal")
    void set(TextSlot textSlot, String text) {
        putText(NOTES_AT + textSlot.ordinal() * NOTE_BYTES, NOTE_BYTES, text);
    }

    int ringSamples() {
        return ring.capacity();
    }

    /** @param position of the first sample, counted through the whole stream */
    void putSamples(long position, int[] samples, int from, int count) {
        int start = (int) (position % ring.capacity());
        int first = Math.min(count, ring.capacity() - start);
        ring.put(start, samples, from, first).put(0, samples, from + first, count - first);
    }

    void getSamples(long position, int[] samples, int count) {
        int start = (int) (position % ring.capacity());
        int first = Math.min(count, ring.capacity() - start);
        ring.get(start, samples, 0, first).get(0, samples, first, count - first);
    }

    boolean hasRoomForDropout() {
        return get(Counter.DROPOUTS_TOLD) - get(Counter.DROPOUTS_READ) < DROPOUT_SLOTS;
    }

    void tell(Dropout dropout) {
        long told = get(Counter.DROPOUTS_TOLD);
        int at = slotOf(told);
        memory.putLong(at, dropout.fromFrame()).putLong(at + Long.BYTES, dropout.toFrame());
        putText(at + 2 * Long.BYTES, DROPOUT_BYTES - 2 * Long.BYTES, dropout.description());
        set(Counter.DROPOUTS_TOLD, told + 1);
    }

    @Nullable
    Dropout nextDropout() {
        long read = get(Counter.DROPOUTS_READ);
        if (read == get(Counter.DROPOUTS_TOLD)) {
            return null;
        }
        int at = slotOf(read);
        var dropout = new Dropout(memory.getLong(at), memory.getLong(at + Long.BYTES), textAt(at + 2 * Long.BYTES));
        set(Counter.DROPOUTS_READ, read + 1);
        return dropout;
    }

    private static int slotOf(long dropout) {
        return DROPOUTS_AT + (int) (dropout % DROPOUT_SLOTS) * DROPOUT_BYTES;
    }

    private void putText(int at, int room, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        int length = Math.min(bytes.length, room - Integer.BYTES);
        memory.putInt(at, length).put(at + Integer.BYTES, bytes, 0, length);
    }

    private String textAt(int at) {
        byte[] bytes = new byte[memory.getInt(at)];
        memory.get(at + Integer.BYTES, bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
