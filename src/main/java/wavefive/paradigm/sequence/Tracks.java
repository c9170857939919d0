package wavefive.paradigm.sequence;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.schedule.Rule;

@Kind("track")
@Help("Finds thresholds from the listener's answers. A stimulus's own level is the highest that is played.")
public record Tracks(
        @Help("List a stimulus or a tag for each track. The sounds of a tag share one track.") @Size(min = 1, max = 100)
        List<String> track,

        @Help("How the level follows the answers.") @Default("\"upDown\"")
        Rule rule,

        @Help("Give the level of the first trial.") @Range(min = -60, max = Play.MAX_LEVEL_DB)
        double startDb,

        @Help("Give the lowest level that may be played.") @Range(min = -60, max = Play.MAX_LEVEL_DB)
        double lowestDb,

        @Help(
                "The stream of a mix that is turned down. The levels are then its signal-to-noise ratio against the mix's masker.")
        @Nullable
        String stream,

        @Help("1: was there a sound? 2 or more: which interval held it?")
        @Default("1")
        @Range(min = 1, max = Question.MAX_CHOICES)
        int intervals,

        @Help(
                "The question. Left out, it asks in English whether the listener heard a sound, or which interval held it.")
        @Size(min = 1, max = Question.MAX_CHARACTERS)
        @Nullable
        String ask,

        @Help("With one interval, the words for yes and for no.") @Default("[\"Yes\", \"No\"]") @Size(min = 2, max = 2)
        List<String> yesAndNo,

        @Help("With one interval, the share of silent trials, which show whether the listener guesses.")
        @Default("0")
        @Range(min = 0, max = 0.5)
        double catchShare,

        @Help("In place of ask: a question on what was heard, whose correctFor gives each stimulus's answer.") @Nullable
        Question question,

        @Help("Tells the listener whether each answer was right. {} takes the defaults.")
        Question.@Nullable Feedback feedback,

        @Help("false: one track after the other. true: they take turns at random.") @Default("false")
        boolean interleaved,

        @Help("A track that has asked so many questions ends without a threshold.")
        @Default("60")
        @Range(min = 2, max = 2000)
        int maxQuestions,

        @Help("The silence after each sound.") @Default("0.4") @Range(min = 0, max = 60)
        double gapSeconds)
        implements Element {
    public Tracks {
        if (startDb < lowestDb) {
            throw new IllegalArgumentException("\"startDb\" may not be below \"lowestDb\".");
        }
        if ((question != null && (intervals > 1 || ask != null || catchShare > 0))
                || (intervals > 1 && catchShare > 0)) {
            throw new IllegalArgumentException(
                    "Choose one task: yes or no with \"catchShare\", \"intervals\", or a \"question\" of your own.");
        }
        if (yesAndNo.get(0).equals(yesAndNo.get(1)) || Set.copyOf(track).size() < track.size()) {
            throw new IllegalArgumentException("A track or a choice is listed twice. Remove one.");
        }
    }

    /** What it plays, for all that need only know that. */
    public Play asPlay() {
        return new Play(
                track,
                null,
                List.of(),
                List.of(),
                Play.Order.FIXED,
                null,
                1,
                gapSeconds,
                0,
                null,
                Play.Polarity.ALTERNATE,
                true,
                null,
                Map.of(),
                null,
                null,
                question,
                List.of(),
                null,
                null,
                null,
                null);
    }
}
