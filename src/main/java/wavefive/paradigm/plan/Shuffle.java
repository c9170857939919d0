package wavefive.paradigm.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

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
}
