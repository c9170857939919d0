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
import wavefive.paradigm.sequence.Question.Feedback;

@Kind("play")
@Help("Plays the trials of some stimuli.")
public record Play(
        @Help("List the names or tags of the stimuli.") @Size(min = 1, max = 500)
        List<String> play,

        @Help(
                "A CSV file, relative to the paradigm, with a row for each trial of these stimuli. Left out, every trial is played.")
        @Size(min = 1, max = 1000)
        @Nullable
        String trialList,

        @Help("A level series: each trial is played at each of these levels, in the unit of its stimulus's own.")
        @Default("[]")
        @Size(max = 50)
        @Range(min = MIN_LEVEL_DB, max = MAX_LEVEL_DB)
        List<Double> levelsDb,

        @Help(
                "Streams of a mix. Each trial is played once with each attended, and responses are named attended or ignored.")
        @Default("[]")
        @Size(max = 10)
        List<String> attend,

        @Help(
                "fixed: one condition after the other. shuffled: at random, by the session's seed. interleaved: the conditions take turns."
                        + " shuffledInterleaved: they take turns, each with its trials shuffled, and chance decides who begins."
                        + " counterbalanced: one condition after the other, in an order set by the subject's number.")
        @Default("\"fixed\"")
        Order order,

        @Help("What two trials in a row may not share: the condition, or the very sound.") @Nullable
        Sameness noRepeats,

        @Help("How many times all the trials are played. A shuffled order is new each time.")
        @Default("1")
        @Range(min = 1, max = 10_000)
        int repeats,

        @Help("The silence after each trial. Left out, 0.5, and none after a trial of sweeps.")
        @Range(min = 0, max = MAX_GAP_SECONDS)
        @Nullable
        Double gapSeconds,

        @Help("Each gap is longer by a random time of up to this much.")
        @Default("0")
        @Range(min = 0, max = MAX_GAP_SECONDS)
        double gapJitterSeconds,

        @Help("Sends a further trigger this long before each sound. The time comes on top of the gap.")
        @Range(min = 0.1, max = 10)
        @Nullable
        Double leadTriggerSeconds,

        @Help(
                "alternate: half the trials of each condition are inverted, which cancels the earphone's artefact. original or inverted: all alike.")
        @Default("\"alternate\"")
        Polarity polarity,

        @Help("Whether these trials and their answers are left out of the analysis.") @Default("false")
        boolean practice,

        @Help("A text before each trial, which waits for a button. {attend} stands for the attended stream.")
        @Size(min = 1, max = 2000)
        @Nullable
        String prompt,

        @Help(
                "For an attended stream, a stimulus or a tag: the stimulus whose trial of the same number is played first.")
        @Default("{}")
        @Size(max = 500)
        Map<String, String> precededBy,

        @Help("The listener presses a button at each target in the sound. {} takes the defaults.") @Nullable
        Detect detect,

        @Help("Tells the listener whether the answer to a question of the trial list was right. {} takes the defaults.")
        @Nullable
        Feedback feedback,

        @Help("The question after each trial, unless the trial list gives one.") @Nullable
        Question afterTrial,

        @Help("The numbers of trials that a block may have; each block draws one. Left out, all trials form one block.")
        @Default("[]")
        @Size(max = 100)
        @Range(min = 1, max = 1000)
        List<Integer> blockSize,

        @Help("The question that ends each block.") @Nullable
        Question afterBlock,

        @Help("The break between two blocks.") @Nullable Break betweenBlocks,

        @Help(
                "Seeks the ABR threshold of each sound of these sweeps, up to their stated level. It needs live EEG. {} takes the defaults.")
        @Nullable
        Search search,

        @Help("Plays them so far above the threshold of an earlier track, but never above their stated level.")
        @Nullable
        SensationLevel sensationLevel)
        implements Element {
    public static final int MIN_LEVEL_DB = -20;
    public static final int MAX_LEVEL_DB = 120;
    public static final int MAX_GAP_SECONDS = 600;
    public static final String ATTENDED_IN_PROMPT = "{attend}";

    public enum Order {
        FIXED,
        SHUFFLED,
        INTERLEAVED,
        SHUFFLED_INTERLEAVED,
        COUNTERBALANCED
    }

    public enum Sameness {
        CONDITION,
        SOUND
    }

    public enum Polarity {
        ALTERNATE,
        ORIGINAL,
        INVERTED
    }

    @Help("Target detection during the sound.")
    public record Detect(
            @Help("How long after a target a press still answers it.") @Default("2") @Range(min = 0.1, max = 10)
            double windowSeconds) {}

    public record Search(
            @Help("The first level. Left out, 50 dB, or the stated level if that is lower.")
            @Range(min = MIN_LEVEL_DB, max = MAX_LEVEL_DB)
            @Nullable
            Double startDb,

            @Help("The lowest level that may be played.") @Default("0") @Range(min = MIN_LEVEL_DB, max = MAX_LEVEL_DB)
            double lowestDb,

            @Help("The levels lie so far apart, counted down from the stated one.")
            @Default("5")
            @Range(min = 2, max = 20)
            int stepDb,

            @Help("A sound is finished once its threshold's 90 % interval reaches no further than this to each side.")
            @Default("6")
            @Range(min = 1, max = 30)
            double withinDb,

            @Help("The levels are chosen anew after so much sound.") @Default("30") @Range(min = 2, max = 600)
            double lookSeconds) {}

    public record SensationLevel(
            @Help("Name an entry of an earlier track.") String track,

            @Help("Give the decibels above its threshold.") @Range(min = -20, max = 100)
            double db) {}

    public Play {
        if ((search != null || sensationLevel != null)
                && (!levelsDb.isEmpty()
                        || trialList != null
                        || !precededBy.isEmpty()
                        || (search != null && (sensationLevel != null || !attend.isEmpty() || practice)))) {
            throw new IllegalArgumentException(
                    "\"search\" and \"sensationLevel\" each set the levels alone. Remove \"levelsDb\", \"trialList\" and \"precededBy\", and beside a search \"attend\" and \"practice\" too.");
        }
        if (feedback != null && trialList == null) {
            throw new IllegalArgumentException(
                    "Here, \"feedback\" is for the questions of a \"trialList\". Move it into \"afterTrial\" or \"afterBlock\".");
        }
        if (!blockSize.isEmpty() && afterBlock == null && betweenBlocks == null) {
            throw new IllegalArgumentException(
                    "\"blockSize\" has no effect without \"afterBlock\" or \"betweenBlocks\". Add one, or remove it.");
        }
        if (blockSize.isEmpty() && betweenBlocks != null) {
            throw new IllegalArgumentException(
                    "\"betweenBlocks\" needs \"blockSize\", the number of trials between breaks.");
        }
        if (Set.copyOf(levelsDb).size() < levelsDb.size() || Set.copyOf(attend).size() < attend.size()) {
            throw new IllegalArgumentException(
                    "A level or an attended stream is listed twice. Use \"repeats\" instead.");
        }
        if (prompt != null && prompt.contains(ATTENDED_IN_PROMPT) && attend.isEmpty() && trialList == null) {
            throw new IllegalArgumentException("The prompt names {attend}, but no stream is attended. Add \"attend\".");
        }
    }
}
