package wavefive.paradigm;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import wavefive.io.Spelling;
import wavefive.io.json.Faults;
import wavefive.paradigm.sequence.Element;
import wavefive.paradigm.sequence.Play;
import wavefive.paradigm.sequence.Question;
import wavefive.paradigm.stimuli.Stimulus;
import wavefive.regressor.RegressorKind;

/** Finds the faults that no single value shows: names that lead nowhere, and questions that cannot be scored. */
final class CrossChecks {
    private static final int MAX_NAME_CHARACTERS = 60;

    private final Paradigm paradigm;
    private final Faults faults;
    private final Set<String> labels = new LinkedHashSet<>();
    private final Set<String> awaited = new HashSet<>();

    CrossChecks(Paradigm paradigm, Faults faults) {
        this.paradigm = paradigm;
        this.faults = faults;
    }

    void run() {
        paradigm.stimuli().forEach(this::checkNames);
        // A draft may name a group before it has stimuli, unless that could be a misspelt name or a forgotten tag.
        if (paradigm.playedStimuli().size() == paradigm.stimuli().size()) {
            paradigm.emptyGroups().stream()
                    .filter(group -> Spelling.nearest(group, labels).isEmpty())
                    .forEach(awaited::add);
        }
        checkSequence();
        checkAnalysis();
    }

    private void checkNames(String name, Stimulus stimulus) {
        addLabel(name, "stimuli", name);
        for (int i = 0; i < stimulus.tags().size(); i++) {
            String tag = stimulus.tags().get(i);
            addLabel(tag, "stimuli", name, "tags", i);
            if (paradigm.stimuli().containsKey(tag)) {
                faults.add(
                        "The tag \"" + tag + "\" is also the name of a stimulus. Rename or remove one of them.",
                        "stimuli",
                        name,
                        "tags",
                        i);
            }
        }
    }

    private void addLabel(String label, Object... path) {
        if (label.isEmpty()
                || label.length() > MAX_NAME_CHARACTERS
                || !label.equals(label.strip())
                || label.chars().anyMatch(Character::isISOControl)) {
            faults.add(
                    "A name or tag needs 1 to " + MAX_NAME_CHARACTERS
                            + " characters, with no tab or line break and no space at either end.",
                    path);
        } else if (!labels.contains(label)) {
            // "Music" beside "music" would quietly leave a stimulus out of its pool.
            Spelling.match(label, labels)
                    .ifPresent(other -> faults.add(
                            "\"" + label + "\" and \"" + other
                                    + "\" differ only in letter case. Spell them alike, or rename one.",
                            path));
        }
        labels.add(label);
    }

    private void checkSequence() {
        Set<String> sinceQuestion = new HashSet<>();
        for (int i = 0; i < paradigm.sequence().size(); i++) {
            Element element = paradigm.sequence().get(i);
            if (element instanceof Play play) {
                for (int k = 0; k < play.play().size(); k++) {
                    checkKnown(play.play().get(k), labels, "is neither a stimulus nor a tag", "sequence", i, "play", k);
                }
                List<String> selected = paradigm.select(play.play());
                if (awaited.containsAll(play.play())) {
                    faults.add(
                            "No stimulus has any of these tags, so nothing would be played. Add one.",
                            "sequence",
                            i,
                            "play");
                }
                sinceQuestion.addAll(selected);
                if (play.afterBlock() != null) {
                    checkCountable(play.afterBlock(), selected, "sequence", i, "afterBlock", "choices");
                    sinceQuestion.clear();
                }
            } else if (element instanceof Question question) {
                checkCountable(question, sinceQuestion, "sequence", i, "choices");
                sinceQuestion.clear();
            }
        }
        if (paradigm.sequence().stream().noneMatch(Play.class::isInstance)) {
            faults.add("The sequence plays nothing. Add an entry such as { \"play\": [\"name\"] }.", "sequence");
        }
    }

    private void checkCountable(Question question, Collection<String> heard, Object... path) {
        if (!question.countsTrials()) {
            return;
        }
        Set<String> countable = labelsOf(heard);
        for (String choice : question.choices()) {
            checkKnown(
                    choice,
                    countable,
                    "cannot be counted: no stimulus that the question is about has this name or tag",
                    path);
        }
    }

    private void checkAnalysis() {
        Set<String> played = labelsOf(paradigm.playedStimuli());
        List<List<String>> pairs = paradigm.analysis().compare();
        for (int i = 0; i < pairs.size(); i++) {
            List<String> pair = pairs.get(i);
            if (pair.size() != 2 || pair.get(0).equals(pair.get(1))) {
                faults.add(
                        "A comparison is two different names in brackets of their own: \"compare\": [[\"music\", \"speech\"]].",
                        "analysis",
                        "compare",
                        i);
                continue;
            }
            for (int k = 0; k < 2; k++) {
                checkKnown(pair.get(k), played, "is not a stimulus or tag that is played", "analysis", "compare", i, k);
            }
        }
        if (paradigm.analysis().regressors().stream().anyMatch(RegressorKind::needsPulses)) {
            paradigm.stimuli().entrySet().stream()
                    .filter(entry ->
                            played.contains(entry.getKey()) && !entry.getValue().hasPulses())
                    .findFirst()
                    .ifPresent(entry -> faults.add(
                            "\"" + entry.getKey()
                                    + "\" has no pulses. Remove \"pulses\" from the regressors: clicks use theirs anyway.",
                            "analysis",
                            "regressors"));
        }
    }

    private void checkKnown(String label, Set<String> known, String otherwise, Object... path) {
        if (!known.contains(label) && !awaited.contains(label)) {
            faults.add("\"" + label + "\" " + otherwise + ". " + Spelling.advice(label, known), path);
        }
    }

    private Set<String> labelsOf(Collection<String> stimuli) {
        Set<String> found = new LinkedHashSet<>();
        paradigm.stimuli().forEach((name, stimulus) -> {
            if (stimuli.contains(name)) {
                found.add(name);
                found.addAll(stimulus.tags());
            }
        });
        return found;
    }
}
