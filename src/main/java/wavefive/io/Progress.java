package wavefive.io;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Where slow work reports how far it has come. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (name, total) -> amount -> {};

    /** Begins a piece of work of {@code total} units; close the task when it ends, well or not. */
    Task begin(String name, long total);

    /** Runs one long computation as a task. */
    default <T> T follow(String name, Function<Part, T> work) {
        try (Task task = begin(name, Part.UNITS)) {
            return work.apply(task.part(Part.UNITS));
        }
    }

    /** One piece of work. It may be advanced from any thread. */
    @FunctionalInterface
    interface Task extends AutoCloseable {
        void advance(long amount);

        /** The next {@code units} of this task, for a computation that knows only what share of it is done. */
        default Part part(long units) {
            var reported = new AtomicLong();
            return share -> {
                long now = Math.round(Math.min(1, share) * units);
                long before = reported.getAndAccumulate(now, Math::max);
                if (now > before) {
                    advance(now - before);
                }
            };
        }

        @Override
        default void close() {}
    }

    /** A part of a task. It never moves the task backwards. */
    @FunctionalInterface
    interface Part {
        Part SILENT = share -> {};

        /** Enough units for a smooth progress bar. */
        long UNITS = 1000;

        /** @param share how much of this part is done, from 0 to 1 */
        void reach(double share);

        /** The stretch of this part between two shares. */
        default Part stage(double from, double to) {
            return share -> reach(from + share * (to - from));
        }
    }
}
