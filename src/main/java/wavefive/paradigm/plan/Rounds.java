package wavefive.paradigm.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.TrialList;
import wavefive.paradigm.prepare.PreparedStimuli;
import wavefive.paradigm.sequence.Block;
import wavefive.paradigm.sequence.Element;
import wavefive.paradigm.sequence.Play;
import wavefive.paradigm.sequence.Tracks;

/** The trials that each entry plays in one round, before they are put in order. */
final class Rounds {

    /** Texts and questions can multiply in nested blocks as trials do. */
    private static final int MAX_ENTRIES = 200_000;

    private final Paradigm paradigm;
    private final PreparedStimuli prepared;
    private final Path folder;
    private final Map<Play, List<TrialList.Row>> rows = new HashMap<>();

    /** Refuses an endless session before any of it is laid out. */
    Rounds(Paradigm paradigm, PreparedStimuli prepared, Path folder) {
        this.paradigm = paradigm;
        this.prepared = prepared;
        this.folder = folder;
        requireAtMost(MAX_ENTRIES, entries(paradigm.sequence()), "entries once its blocks are repeated");
        requireAtMost(TrialList.MAX_TRIALS, trials(paradigm.sequence()), "trials");
    }

    static InputException fault(Play play, String causeAndRemedy) {
        return new InputException(
                "The entry that plays \"" + String.join("\", \"", play.play()) + "\" " + causeAndRemedy);
    }

    /** Condition by condition, or as the trial list has them. */
    List<UnplacedTrial> of(Play play) {
        List<UnplacedTrial> round = new ArrayList<>();
        if (play.trialList() != null) {
            for (TrialList.Row row : rowsOf(play)) {
                for (Double level : either(row.levelDb(), play.levelsDb())) {
                    for (String attend : either(row.attend(), play.attend())) {
                        round.add(new UnplacedTrial(row.stimulus(), row.index(), level, attend, row));
                    }
                }
            }
            return round;
        }
        for (String stimulus : paradigm.select(play.play())) {
            for (Double level : either(null, play.levelsDb())) {
                for (String attend : either(null, play.attend())) {
                    for (int index = 0; index < sounds(stimulus); index++) {
                        round.add(new UnplacedTrial(stimulus, index, level, attend, null));
                    }
                }
            }
        }
        return round;
    }

    /** A row's own value, or else each of the entry's, or else none. */
    private static <T> List<@Nullable T> either(@Nullable T own, List<T> usual) {
        return own != null || usual.isEmpty()
                ? Collections.<@Nullable T>singletonList(own)
                : new ArrayList<@Nullable T>(usual);
    }

    private List<TrialList.Row> rowsOf(Play play) {
        return rows.computeIfAbsent(play, key -> TrialList.read(paradigm, play, folder, this::sounds));
    }

    private int sounds(String stimulus) {
        return prepared.clipsOf(stimulus).size();
    }

    private double trials(List<Element> elements) {
        double trials = 0;
        for (Element element : elements) {
            if (element instanceof Block block) {
                trials += block.repeats() * trials(block.block());
            } else if (element instanceof Tracks tracks) {
                trials += (double) tracks.track().size() * tracks.maxQuestions() * tracks.intervals();
            } else if (element instanceof Play play) {
                trials += size(play) * play.repeats() * (play.precededBy().isEmpty() ? 1 : 2);
            }
        }
        return trials;
    }

    private double size(Play play) {
        return play.trialList() == null
                ? paradigm.select(play.play()).stream()
                                .mapToDouble(this::sounds)
                                .sum()
                        * Math.max(1, play.levelsDb().size())
                        * Math.max(1, play.attend().size())
                : rowsOf(play).stream()
                        .mapToDouble(row -> either(row.levelDb(), play.levelsDb())
                                        .size()
                                * (double) either(row.attend(), play.attend()).size())
                        .sum();
    }

    private static double entries(List<Element> elements) {
        return elements.stream()
                .mapToDouble(element -> element instanceof Block block ? block.repeats() * entries(block.block()) : 1)
                .sum();
    }

    private void requireAtMost(int limit, double count, String what) {
        if (count > limit) {
            throw new InputException(Text.format(
                    "\"%s\" has %.0f %s, and a session may have %d. Lower \"repeats\" or \"count\".",
                    paradigm.name(), count, what, limit));
        }
    }
}
