package wavefive.io;

/** Where slow work reports how far it has come. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (name, total) -> amount -> {};

    /** Begins a piece of work of {@code total} units; close the task when it ends, well or not. */
    Task begin(String name, long total);

    /** One piece of work. It may be advanced from any thread. */
    @FunctionalInterface
    interface Task extends AutoCloseable {
        void advance(long amount);

        @Override
        default void close() {}
    }
}
