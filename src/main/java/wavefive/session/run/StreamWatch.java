package wavefive.session.run;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import wavefive.rig.DeviceException;
import wavefive.rig.live.LiveEeg;

/** Keeps sounds from being played while the EEG stream is down. */
final class StreamWatch {
    /** A stream that has just come back may go again, and its filters need a moment of EEG. */
    private static final long STEADY_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A run with nobody at the keyboard must end some time. */
    private static final int PATIENCE_MINUTES = 10;

    private final @Nullable LiveEeg eeg;
    private int faultsTold;

    /** @param eeg null if the rig has no live EEG */
    StreamWatch(@Nullable LiveEeg eeg) {
        this.eeg = eeg;
    }

    boolean isDown() {
        return eeg != null && eeg.state() != LiveEeg.State.FLOWING;
    }

    /** Those that were not asked for before. */
    List<String> newFaults() {
        List<String> all = eeg == null ? List.of() : eeg.faults();
        List<String> fresh = all.subList(faultsTold, all.size());
        faultsTold = all.size();
        return fresh;
    }

    /**
     * Tells, each time it is asked, whether a pause that begins now must go on.
     *
     * @throws DeviceException from there, once the stream cannot be expected back
     */
    BooleanSupplier outage() {
        long begun = System.nanoTime();
        var lastDown = new AtomicLong(begun);
        return () -> {
            long now = System.nanoTime();
            if (isDown()) {
                lastDown.set(now);
                if (Objects.requireNonNull(eeg).state() == LiveEeg.State.ENDED
                        || now - begun > TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES)) {
                    throw new DeviceException("No EEG is being saved. Check the recorder, the network and the disk.");
                }
            }
            return now - lastDown.get() < STEADY_NANOS;
        };
    }
}
