package wavefive.paradigm.sequence;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

@Kind("play")
@Help("Plays every trial of some stimuli.")
public record Play(
        @Help("List the names or tags of the stimuli.") @Size(min = 1, max = 500)
        List<String> play,

        @Help("fixed: one stimulus after the other, as listed. shuffled: a random order, set by the session's seed.")
        @Default("\"fixed\"")
        Order order,

        @Help("How many times all the trials are played. A shuffled order is new each time.")
        @Default("1")
        @Range(min = 1, max = 10_000)
        int repeats,

        @Help("The silence after each trial.") @Default("0.5") @Range(min = 0, max = 600)
        double gapSeconds,

        @Help(
                "alternate: half the trials of each stimulus are inverted, which cancels the earphone's artefact. original or inverted: all alike.")
        @Default("\"alternate\"")
        Polarity polarity,

        @Help("The numbers of trials that a block may have; each block draws one. Left out, all trials form one block.")
        @Default("[]")
        @Size(max = 100)
        @Range(min = 1, max = 1000)
        List<Integer> blockSize,

        @Help("The question that ends each block.") @Nullable
        Question afterBlock)
        implements Element {

    public enum Order {
        FIXED,
        SHUFFLED
    }

    public enum Polarity {
        ALTERNATE,
        ORIGINAL,
        INVERTED
    }

    public Play {
        if (!blockSize.isEmpty() && afterBlock == null) {
            throw new IllegalArgumentException(
                    "\"blockSize\" has no effect without \"afterBlock\". Add a question, or remove it.");
        }
    }
}
