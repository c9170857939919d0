package wavefive.io;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Spreads independent jobs over the cores. Unlike a parallel stream, it balances uneven jobs and stops at a failure. */
public final class Parallel {
    private Parallel() {}

    public static <T> void forEach(List<T> items, Consumer<T> job) {
        map(items, item -> {
            job.accept(item);
            return item;
        });
    }

    /** Results in the order of the items. The first exception is thrown as it is, once all running jobs have ended. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> job) {
        var results = new AtomicReferenceArray<R>(items.size());
        var next = new AtomicInteger();
        var failure = new AtomicReference<RuntimeException>();
        int workers = Math.min(items.size(), Runtime.getRuntime().availableProcessors());
        IntStream.range(0, workers).parallel().forEach(worker -> {
            for (int i = next.getAndIncrement();
                    i < items.size() && failure.get() == null;
                    i = next.getAndIncrement()) {
                try {
                    results.set(i, job.apply(items.get(i)));
                } catch (RuntimeException e) {
                    failure.compareAndSet(null, e);
                }
            }
        });
        RuntimeException thrown = failure.get();
        if (thrown != null) {
            throw thrown;
        }
        List<R> ordered = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            ordered.add(results.get(i));
        }
        return ordered;
    }
}
