package wavefive.paradigm;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import wavefive.analysis.input.Measure;
import wavefive.io.Spelling;
import wavefive.io.Text;
import wavefive.io.json.Faults;
import wavefive.paradigm.sequence.Element;
import wavefive.paradigm.stimuli.Stimulus;
import wavefive.regressor.RegressorKind;

/** Finds the faults that no single value shows, such as names that lead nowhere. */
final class CrossChecks {
    private final Paradigm paradigm;
    private final Faults faults;
    private final Path folder;
    /** False if the paradigm has stand-ins for faulty parts. What is played is then unknown. */
    private final boolean whole;

    private final Set<String> labels = new LinkedHashSet<>();
    private final Set<String> awaited = new HashSet<>();

    CrossChecks(Paradigm paradigm, Faults faults, Path folder) {
        this.paradigm = paradigm;
        this.faults = faults;
        this.folder = folder;
        this.whole = faults.isEmpty();
    }

    void run() {
        paradigm.stimuli().forEach(this::checkNames);
        // A draft may name a group before it has stimuli, unless that could be a misspelt name or a forgotten tag.
        if (paradigm.playedStimuli().size() == paradigm.stimuli().size()) {
            paradigm.emptyGroups().stream()
                    .filter(group -> Spelling.nearest(group, labels).isEmpty())
                    .forEach(awaited::add);
        }
        new SequenceChecks(paradigm, faults, folder, awaited, whole).run();
        checkAnalysis();
        StoppingRule rule = paradigm.stopping();
        if (rule != null) {
            checkStopping(rule);
        }
    }

    private void checkStopping(StoppingRule rule) {
        if (!(paradigm.analysis().measure() instanceof Measure.Abr)) {
            faults.add(
                    "A stopping rule looks at the ABR, which this paradigm does not measure. Remove \"stopping\".",
                    "stopping");
        }
        for (int i = 0; i < rule.stimuli().size(); i++) {
            String label = rule.stimuli().get(i);
            if (!labels.contains(label)) {
                faults.add(
                        "No stimulus has the name or tag \"" + label + "\". Choose from " + labels + ".",
                        "stopping",
                        "stimuli",
                        i);
            }
        }
        Set<String> paired = new HashSet<>();
        Element.plays(paradigm.sequence())
                .filter(play -> !play.precededBy().isEmpty())
                .forEach(play -> {
                    paired.addAll(paradigm.select(play.play()));
                    paired.addAll(play.precededBy().values());
                });
        for (String name : whole ? rule.stimuliOf(paradigm) : List.<String>of()) {
            if (paired.contains(name)) {
                faults.add(
                        "\"" + name + "\" is paired by \"precededBy\", and finishing it early would break the pairs."
                                + " List the other stimuli in \"stimuli\".",
                        "stopping");
            } else if (rule.onNoiseNanovolts() != null && soundsIn(name).anyMatch(this::lacksPulses)) {
                faults.add(
                        "\"" + name + "\" has no pulses, so its noise is not in nanovolts. Remove this key, or list"
                                + " the other stimuli in \"stimuli\".",
                        "stopping",
                        "onNoiseNanovolts");
            }
        }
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
        if (!Text.isName(label)) {
            faults.add("A name or tag needs " + Text.NAME_RULE + ".", path);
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

    private void checkAnalysis() {
        Set<String> played = paradigm.labelsOf(
                whole ? paradigm.playedStimuli() : paradigm.stimuli().keySet());
        Set<String> comparable = new LinkedHashSet<>(played);
        if (!whole
                || Element.plays(paradigm.sequence())
                        .anyMatch(play -> !play.attend().isEmpty() || play.trialList() != null)) {
            comparable.addAll(List.of("attended", "ignored"));
        }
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
                checkCompared(pair.get(k), comparable, "analysis", "compare", i, k);
            }
        }
        if (whole && paradigm.analysis().regressors().stream().anyMatch(RegressorKind::needsPulses)) {
            paradigm.playedStimuli().stream()
                    .flatMap(this::soundsIn)
                    .filter(this::lacksPulses)
                    .findFirst()
                    .ifPresent(name -> faults.add(
                            "\"" + name
                                    + "\" has no pulses. Give speech the step \"peaky\" or \"markPulses\", or remove"
                                    + " \"pulses\" from the regressors: clicks use theirs anyway.",
                            "analysis",
                            "regressors"));
        }
    }

    /** A mix has the pulses of the stimuli that it is made of. */
    private Stream<String> soundsIn(String name) {
        List<String> ingredients =
                Objects.requireNonNull(paradigm.stimuli().get(name)).ingredients();
        return ingredients.isEmpty() ? Stream.of(name) : ingredients.stream();
    }

    /** An unknown name is a fault of the mix, which reports it. */
    private boolean lacksPulses(String name) {
        Stimulus stimulus = paradigm.stimuli().get(name);
        return stimulus != null && !stimulus.hasPulses();
    }

    /** Levels, streams and bands add words to a name. Those are checked once the sounds are known. */
    private void checkCompared(String name, Set<String> played, Object... path) {
        if (!awaited.contains(name) && played.stream().noneMatch(label -> (name + " ").startsWith(label + " "))) {
            faults.add(
                    "\"" + name + "\" is not a stimulus or tag that is played. " + Spelling.advice(name, played), path);
        }
    }
}
