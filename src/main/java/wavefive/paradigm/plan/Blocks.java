package wavefive.paradigm.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Divides trials into blocks. */
final class Blocks {
    private Blocks() {}

    /**
     * Draws each size from those that let the rest come out even. If no choice of sizes adds up to the number of
     * trials, the last block is the smallest possible remainder. With no sizes, there is one block.
     */
    static <T> List<List<T>> split(List<T> trials, List<Integer> sizes, Random random) {
        boolean[] divisible = new boolean[trials.size() + 1];
        divisible[0] = true;
        int even = 0;
        for (int count = 1; count <= trials.size(); count++) {
            if (!fitting(sizes, count, divisible).isEmpty()) {
                divisible[count] = true;
                even = count;
            }
        }
        List<List<T>> blocks = new ArrayList<>();
        for (int start = 0; start < trials.size(); ) {
            List<Integer> fitting = fitting(sizes, even - start, divisible);
            int size = fitting.isEmpty() ? trials.size() - start : fitting.get(random.nextInt(fitting.size()));
            blocks.add(new ArrayList<>(trials.subList(start, start + size)));
            start += size;
        }
        return blocks;
    }

    private static List<Integer> fitting(List<Integer> sizes, int count, boolean[] divisible) {
        return sizes.stream()
                .filter(size -> size <= count && divisible[count - size])
                .toList();
    }
}
