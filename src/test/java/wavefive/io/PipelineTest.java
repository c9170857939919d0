package wavefive.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PipelineTest {
    private static final List<Integer> ITEMS = IntStream.range(0, 500).boxed().toList();

    @Test
    void usesResultsInOrderAndHoldsNoMoreThanAllowed() {
        var held = new AtomicInteger();
        List<Integer> used = new ArrayList<>();
        Pipeline.run(
                ITEMS,
                2,
                item -> {
                    assertThat(held.incrementAndGet()).isLessThanOrEqualTo(2);
                    return item;
                },
                item -> {
                    used.add(item);
                    held.decrementAndGet();
                });
        assertThat(used).isEqualTo(ITEMS);
    }

    @Test
    void throwsTheFirstFailureAsItIsAndStops() {
        var begun = new AtomicInteger();
        List<Integer> used = new ArrayList<>();
        assertThatThrownBy(() -> Pipeline.run(
                        ITEMS,
                        3,
                        item -> {
                            begun.incrementAndGet();
                            if (item >= 2) {
                                throw new InputException("Item " + item);
                            }
                            return item;
                        },
                        used::add))
                .isInstanceOf(InputException.class)
                .hasMessage("Item 2");
        assertThat(used).containsExactly(0, 1);
        assertThat(begun).hasValue(5);
    }
}
