package wavefive.paradigm.sequence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.Spelling;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.MayBeNumber;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

@Kind("ask")
@Help("A question that the listener answers by picking a choice. The session waits for the answer.")
public record Question(
        @Help("Give the question as the listener reads it.") @Size(min = 1, max = MAX_CHARACTERS)
        String ask,

        @Help("List the answers to pick from.") @Size(min = 2, max = MAX_CHOICES) @MayBeNumber
        List<String> choices,

        @Help(
                "The right choice; or mostFrequentTag, for the choice that is the name or a tag of the most trials. Left out, the answer is not scored.")
        @MayBeNumber
        @Nullable
        String correct,

        @Help(
                "The right choice for each stimulus, tag or attended stream of the latest trial. The first that fits counts, or else correct.")
        @Default("{}")
        @Size(max = 1000)
        @MayBeNumber
        Map<String, String> correctFor,

        @Help("Tells the listener whether the answer was right. {} takes the defaults.") @Nullable
        Feedback feedback)
        implements Element {
    public static final int MAX_CHOICES = 9;
    public static final int MAX_CHARACTERS = 2000;
    private static final String MOST_FREQUENT_TAG = "mostFrequentTag";

    @Help("What the listener reads after a scored answer.")
    public record Feedback(
            @Help("The text after a right answer.") @Default("\"Right.\"") @Size(min = 1, max = MAX_CHARACTERS)
            String right,

            @Help("The text after a wrong answer.") @Default("\"Wrong.\"") @Size(min = 1, max = MAX_CHARACTERS)
            String wrong,

            @Help("How long the text stays.") @Default("1") @Range(min = 0.1, max = 60)
            double seconds) {}

    public Question {
        if (new HashSet<>(choices).size() < choices.size() || choices.stream().anyMatch(String::isBlank)) {
            throw new IllegalArgumentException("The choices must differ from each other, and none may be empty.");
        }
        if (correct != null) {
            List<String> allowed = new ArrayList<>(choices);
            allowed.add(MOST_FREQUENT_TAG);
            correct = among(allowed, correct, "correct");
        }
        Map<String, String> spelt = new LinkedHashMap<>();
        correctFor.forEach((label, choice) -> spelt.put(label, among(choices, choice, "correctFor")));
        correctFor = Collections.unmodifiableMap(spelt);
    }

    /** Whether the right answer depends on how many trials of each kind were played. */
    public boolean countsTrials() {
        return MOST_FREQUENT_TAG.equals(correct);
    }

    private static String among(List<String> allowed, String written, String key) {
        return Spelling.match(written, allowed)
                .orElseThrow(() -> new IllegalArgumentException(
                        "\"" + key + "\" cannot be \"" + written + "\". " + Spelling.advice(written, allowed)));
    }
}
