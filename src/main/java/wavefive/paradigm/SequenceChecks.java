package wavefive.paradigm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Spelling;
import wavefive.io.json.Faults;
import wavefive.paradigm.sequence.Block;
import wavefive.paradigm.sequence.Element;
import wavefive.paradigm.sequence.Play;
import wavefive.paradigm.sequence.Question;
import wavefive.paradigm.sequence.Tracks;
import wavefive.paradigm.stimuli.Sweeps;

/** Finds names in the sequence that lead nowhere, and questions that cannot be scored. */
final class SequenceChecks {
    private static final int MAX_DEPTH = 8;

    private final Paradigm paradigm;
    private final Faults faults;
    private final Path folder;
    private final Set<String> labels;
    private final Set<String> awaited;
    private final boolean whole;
    private final Set<String> sinceQuestion = new HashSet<>();

    /**
     * @param awaited tags that a draft may use before it has their stimuli
     * @param whole false if faulty parts have stand-ins, about which nothing more can be said
     */
    SequenceChecks(Paradigm paradigm, Faults faults, Path folder, Set<String> awaited, boolean whole) {
        this.paradigm = paradigm;
        this.faults = faults;
        this.folder = folder;
        this.labels = paradigm.labelsOf(paradigm.stimuli().keySet());
        this.awaited = awaited;
        this.whole = whole;
    }

    void run() {
        check(paradigm.sequence(), 0, "sequence");
        if (whole && Element.plays(paradigm.sequence()).findAny().isEmpty()) {
            faults.add("The sequence plays nothing. Add an entry such as { \"play\": [\"name\"] }.", "sequence");
        }
    }

    private void check(List<Element> elements, int depth, Object... path) {
        for (int i = 0; i < elements.size(); i++) {
            Element element = elements.get(i);
            if (element instanceof Block && depth == MAX_DEPTH) {
                faults.add("Blocks may stand only " + MAX_DEPTH + " deep. Move this one out.", in(path, i));
            } else if (element instanceof Block block) {
                check(block.block(), depth + 1, in(path, i, "block"));
            } else if (element instanceof Play play) {
                checkPlay(play, in(path, i));
            } else if (element instanceof Tracks tracks) {
                for (int k = 0; k < tracks.track().size(); k++) {
                    checkKnown(
                            tracks.track().get(k), labels, "is neither a stimulus nor a tag", in(path, i, "track", k));
                }
                checkQuestion(tracks.question(), paradigm.select(tracks.track()), in(path, i, "question"));
            } else if (element instanceof Question question) {
                checkQuestion(
                        question, whole ? sinceQuestion : paradigm.stimuli().keySet(), in(path, i));
            }
        }
    }

    private void checkPlay(Play play, Object... path) {
        for (int k = 0; k < play.play().size(); k++) {
            checkKnown(play.play().get(k), labels, "is neither a stimulus nor a tag", in(path, "play", k));
        }
        if (awaited.containsAll(play.play())) {
            faults.add("No stimulus has any of these tags, so nothing would be played. Add one.", in(path, "play"));
        }
        boolean known = labels.containsAll(play.play());
        Collection<String> selected = known || whole
                ? paradigm.select(play.play())
                : paradigm.stimuli().keySet();
        for (String stimulus : paradigm.select(play.play())) {
            if (paradigm.stimuli().get(stimulus) instanceof Sweeps && play.polarity() != Play.Polarity.ALTERNATE) {
                faults.add(
                        "\"" + stimulus
                                + "\" sets the polarity of each sweep itself. Move \"polarity\" into its \"sweeps\".",
                        in(path, "polarity"));
            }
            List<String> streams = paradigm.streamsOf(stimulus);
            // A stand-in has no streams.
            for (int k = 0; k < play.attend().size() && (whole || !streams.isEmpty()); k++) {
                checkKnown(
                        play.attend().get(k),
                        streams,
                        "is not a stream of \"" + stimulus + "\"",
                        in(path, "attend", k));
            }
        }
        play.precededBy().forEach((label, first) -> {
            checkKey(label, selected, in(path, "precededBy", label));
            checkKnown(first, paradigm.stimuli().keySet(), "is not a stimulus", in(path, "precededBy", label));
        });
        if (play.trialList() != null && known && whole) {
            try {
                TrialList.read(paradigm, play, folder, stimulus -> Integer.MAX_VALUE);
            } catch (InputException e) {
                faults.add(
                        "The trial list cannot be used.\n" + e.getMessage() + "\nMend the list, or name another.",
                        in(path, "trialList"));
            }
        }
        sinceQuestion.addAll(selected);
        checkQuestion(play.afterTrial(), selected, in(path, "afterTrial"));
        checkQuestion(play.afterBlock(), selected, in(path, "afterBlock"));
    }

    private void checkQuestion(@Nullable Question question, Collection<String> heard, Object... path) {
        if (question == null) {
            return;
        }
        if (question.countsTrials()) {
            for (String choice : question.choices()) {
                checkKnown(
                        choice,
                        paradigm.labelsOf(heard),
                        "cannot be counted: no stimulus that the question is about has this name or tag",
                        in(path, "choices"));
            }
        }
        // A second question in a row is still about the latest trial.
        Collection<String> about = heard.isEmpty() ? paradigm.stimuli().keySet() : heard;
        question.correctFor().keySet().forEach(label -> checkKey(label, about, in(path, "correctFor", label)));
        sinceQuestion.clear();
    }

    private void checkKey(String label, Collection<String> stimuli, Object... path) {
        Set<String> keys = new LinkedHashSet<>(paradigm.labelsOf(stimuli));
        stimuli.forEach(stimulus -> keys.addAll(paradigm.streamsOf(stimulus)));
        if (whole || Spelling.nearest(label, keys).isPresent()) {
            checkKnown(label, keys, "is not a stimulus, tag or stream that is played here", path);
        }
    }

    private void checkKnown(String label, Collection<String> known, String otherwise, Object... path) {
        if (!known.contains(label) && !awaited.contains(label)) {
            faults.add("\"" + label + "\" " + otherwise + ". " + Spelling.advice(label, known), path);
        }
    }

    private static Object[] in(Object[] path, Object... further) {
        return Stream.concat(Arrays.stream(path), Arrays.stream(further)).toArray();
    }
}
