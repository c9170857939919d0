package wavefive.rig.serial;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;

/** Finds key presses in a Cedrus pad's bytes. An event is {@code k}, an info byte and four bytes of the pad's time. */
final class XidKeys {
    private static final int EVENT_BYTES = 6;
    private static final int NEVER_SET = 0b1100;
    private static final int PORT = 0b11;
    private static final int PRESSED = 0b1_0000;
    private static final int KEY_SHIFT = 5;
    /** An event comes in a burst, which a USB adapter may split by 16 ms. After a longer gap, its rest was lost. */
    private static final long STALE_NANOS = 100_000_000;

    private final Deque<Integer> event = new ArrayDeque<>();
    private final IntConsumer pressed;
    private long lastNanos;

    /** @param pressed takes each raw key, from 1 to 8 */
    XidKeys(IntConsumer pressed) {
        this.pressed = pressed;
    }

    void accept(int value, long nanos) {
        if (nanos - lastNanos > STALE_NANOS || (event.size() == 1 && (value & NEVER_SET) != 0)) {
            event.clear();
        }
        lastNanos = nanos;
        if (!event.isEmpty() || value == 'k') {
            event.add(value);
        }
        if (event.size() == EVENT_BYTES) {
            event.removeFirst();
            int info = event.removeFirst();
            event.clear();
            // The other ports are light sensors and external inputs.
            if ((info & PRESSED) != 0 && (info & PORT) == 0) {
                int key = info >> KEY_SHIFT;
                pressed.accept(key == 0 ? 8 : key);
            }
        }
    }
}
