package wavefive.paradigm.sequence;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.Spelling;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Size;

@Kind("ask")
@Help("A question that the listener answers by picking a choice. The session waits for the answer.")
public record Question(
        @Help("Give the question as the listener reads it.") @Size(min = 1, max = 2000)
        String ask,

        @Help("List the answers to pick from.") @Size(min = 2, max = 9)
        List<String> choices,

        @Help(
                "The right choice; or mostFrequentTag, for the choice that is the name or a tag of the most trials. Left out, the answer is not scored.")
        @Nullable
        String correct)
        implements Element {
    private static final String MOST_FREQUENT_TAG = "mostFrequentTag";

    public Question {
        if (new HashSet<>(choices).size() < choices.size() || choices.stream().anyMatch(String::isBlank)) {
            throw new IllegalArgumentException("The choices must differ from each other, and none may be empty.");
        }
        if (correct != null) {
            List<String> allowed = new ArrayList<>(choices);
            allowed.add(MOST_FREQUENT_TAG);
            String written = correct;
            correct = Spelling.match(written, allowed)
                    .orElseThrow(() -> new IllegalArgumentException(
                            "\"correct\" cannot be \"" + written + "\". " + Spelling.advice(written, allowed)));
        }
    }

    /** Whether the right answer depends on the trials that were played. */
    public boolean countsTrials() {
        return MOST_FREQUENT_TAG.equals(correct);
    }
}
