package wavefive.paradigm.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fisher and Yates's shuffle. The Java specification fixes every number of {@link Random}, so all JDKs agree. */
final class Shuffle {
    private Shuffle() {}

    static <T> List<T> of(List<T> items, Random random) {
        List<T> shuffled = new ArrayList<>(items);
        for (int i = shuffled.size() - 1; i > 0; i--) {
            Collections.swap(shuffled, i, random.nextInt(i + 1));
        }
        return shuffled;
    }

    /**
     * An order in which no neighbours share a key, or empty if there is none. It never has to start again: a key that
     * holds more than half of what is left must come next, and otherwise any will do but the last.
     *
     * @param before the key of whatever precedes the first item
     */
    static <T> Optional<List<T>> apart(List<T> items, Function<T, ?> keyOf, @Nullable Object before, Random random) {
        Map<Object, Integer> counts = new HashMap<>();
        items.forEach(item -> counts.merge(keyOf.apply(item), 1, Integer::sum));
        int[] keysWithCount = new int[items.size() + 1];
        counts.values().forEach(count -> keysWithCount[count]++);
        int most = Collections.max(counts.values());
        if (2 * most > items.size() + 1 || 2 * counts.getOrDefault(before, 0) > items.size()) {
            return Optional.empty();
        }
        List<T> left = new ArrayList<>(items);
        List<T> order = new ArrayList<>();
        Object last = before;
        while (!left.isEmpty()) {
            int pick = random.nextInt(left.size());
            Object key = keyOf.apply(left.get(pick));
            int count = counts.getOrDefault(key, 0);
            if (2 * most > left.size() ? count == most : !key.equals(last)) {
                Collections.swap(left, pick, left.size() - 1);
                order.add(left.remove(left.size() - 1));
                counts.put(key, count - 1);
                keysWithCount[count - 1]++;
                if (--keysWithCount[count] == 0 && count == most) {
                    most--;
                }
                last = key;
            }
        }
        return Optional.of(order);
    }
}
