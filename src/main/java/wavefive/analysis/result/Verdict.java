package wavefive.analysis.result;

import java.util.List;
import java.util.Optional;

/** Whether the brainstem responded. */
public sealed interface Verdict {
    /** @param waves those that stand above the noise, earliest first */
    record Present(List<Wave> waves) implements Verdict {
        @Override
        public String id() {
            return "present";
        }
    }

    /** No response, in noise so low that an ordinary one would have shown. */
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

    default Optional<Wave> wave(Wave.Name name) {
        return waves().stream().filter(wave -> wave.name() == name).findFirst();
    }
}
