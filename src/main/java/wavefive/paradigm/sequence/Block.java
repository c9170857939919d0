package wavefive.paradigm.sequence;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

@Kind("block")
@Help("Entries that are ordered and repeated together. A block may hold other blocks.")
public record Block(
        @Help("List its entries: show, play, ask, break and block.") @Size(min = 1, max = 5000)
        List<Element> block,

        @Help(
                "The order of its entries. fixed: as listed. shuffled: by the session's seed. counterbalanced: by the subject's number.")
        @Default("\"fixed\"")
        Order order,

        @Help("In a shuffled order, whether a round may not begin with the entry that ended the one before.")
        @Default("false")
        boolean noRepeats,

        @Help("How many rounds of all its entries there are.") @Default("1") @Range(min = 1, max = 10_000)
        int repeats,

        @Help("The break between two entries of a round, whatever their order.") @Nullable
        Break betweenEntries,

        @Help("The break between two rounds.") @Nullable Break betweenRepeats,

        @Help("Whether all its trials and answers are left out of the analysis.") @Default("false")
        boolean practice)
        implements Element {

    public enum Order {
        FIXED,
        SHUFFLED,
        COUNTERBALANCED
    }

    public Block {
        if (betweenEntries != null && block.size() == 1) {
            throw new IllegalArgumentException(
                    "\"betweenEntries\" has no effect in a block of one entry. Use \"betweenRepeats\", or add an entry.");
        }
        if (noRepeats && repeats > 1 && block.size() == 1) {
            throw new IllegalArgumentException(
                    "A block of one entry must repeat it. Remove \"noRepeats\", or add an entry.");
        }
    }
}
