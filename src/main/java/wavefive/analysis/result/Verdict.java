package wavefive.analysis.result;

import java.util.List;
import java.util.Optional;

/** Whether the brainstem responded. */
public sealed interface Verdict {
    /**
     * @param waves those that stand above the noise, earliest first
     * @param inverted whether the recording looks upside down, so that the waves were picked at troughs
     */
    record Present(List<Wave> waves, boolean inverted) implements Verdict {
        @Override
        public String id() {
            return "present";
        }
    }

    /** No response, and even the smallest normal one is ruled out: see {@link Response.Bound}. */
    record Absent() implements Verdict {
        @Override
        public String id() {
            return "absent";
        }
    }

    record Inconclusive(String reason) implements Verdict {
        @Override
        public String id() {
            return "inconclusive";
        }
    }

    /** The name in results. */
    String id();

    /** Only a present response has any. */
    default List<Wave> waves() {
        return List.of();
    }

    /** Those of I–III, I–V and III–V whose two waves were found. */
    default List<Wave.Interval> intervals() {
        return waves().stream()
                .flatMap(first -> waves().stream()
                        .filter(later -> later.name().compareTo(first.name()) > 0)
                        .map(first::until))
                .toList();
    }

    default boolean inverted() {
        return false;
    }

    default Optional<Wave> wave(Wave.Name name) {
        return waves().stream().filter(wave -> wave.name() == name).findFirst();
    }
}
