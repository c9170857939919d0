package wavefive.io;

import java.util.function.Function;

/** Where slow work reports how far it has come. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (name, total) -> amount -> {};

    /** Begins a piece of work of {@code total} units; close the task when it ends, well or not. */
    Task begin(String name, long total);

    /** Runs one long computation as a task. */
    default <T> T follow(String name, Function<Headway, T> work) {
        try (Task task = begin(name, Headway.UNITS)) {
            return work.apply(Headway.of(task, Headway.UNITS));
        }
    }

    /** One piece of work. It may be advanced from any thread. */
    @FunctionalInterface
    interface Task extends AutoCloseable {
        void advance(long amount);

        @Override
        default void close() {}
    }
}
