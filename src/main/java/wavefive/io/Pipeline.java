package wavefive.io;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;

/** Runs jobs on all cores, while the calling thread uses their results in order. Only a few are held at a time. */
public final class Pipeline {
    private Pipeline() {}

    /**
     * The first failure in the order of the items is thrown as it is, once all running jobs have ended.
     *
     * @param mostHeld how many items may be between the start of their job and the end of their use
     */
    public static <T, R> void run(List<T> items, int mostHeld, Function<T, R> job, Consumer<R> use) {
        int cores = Runtime.getRuntime().availableProcessors();
        int window = Math.max(1, Math.min(mostHeld, cores + 2));
        ExecutorService workers = Executors.newFixedThreadPool(cores);
        Deque<CompletableFuture<R>> pending = new ArrayDeque<>();
        try {
            for (T item : items) {
                if (pending.size() == window) {
                    use.accept(result(pending.remove()));
                }
                pending.add(CompletableFuture.supplyAsync(() -> job.apply(item), workers));
            }
            while (!pending.isEmpty()) {
                use.accept(result(pending.remove()));
            }
        } finally {
            workers.shutdown();
            pending.forEach(left -> left.handle((result, failure) -> true).join());
        }
    }

    private static <R> R result(CompletableFuture<R> future) {
        try {
            return future.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
