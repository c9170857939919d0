package wavefive.paradigm;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.io.json.Default;
import wavefive.io.json.FormatVersion;
import wavefive.io.json.Help;
import wavefive.io.json.JsonFile;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.sequence.Element;
import wavefive.paradigm.sequence.Play;
import wavefive.paradigm.stimuli.Stimulus;

/** An experiment as its designer wrote it, with parameters and defaults filled in. */
@FormatVersion(1)
@Help("A WaveFive experiment: the sounds, the order in which they are played, and the analysis.")
public record Paradigm(
        @Help("The version of this file format.") @Default("1") @Range(min = 1, max = 1)
        int formatVersion,

        @Help("Give the experiment a name, for the title of its reports.") @Size(min = 1, max = 200)
        String name,

        @Help("What the experiment is for, and where it is published.") @Size(max = 10_000) @Nullable
        String description,

        @Help("Named values. Write \"$name\" wherever one is wanted; --set name=value changes it for one run.")
        @Default("{}")
        @Size(max = 1000)
        Map<String, JsonNode> parameters,

        @Help("Give the sounds by name. Each is a condition of the analysis.") @Size(min = 1, max = 500)
        Map<String, Stimulus> stimuli,

        @Help("List what happens, in order: show, play and ask.") @Size(min = 1, max = 5000)
        List<Element> sequence,

        @Help("How the responses are derived and compared.") @Default("{}")
        AnalysisPlan analysis) {

    /**
     * @param overrides values for parameters, as typed after {@code --set}
     * @throws InputException with each fault's line and column
     */
    public static Paradigm read(Path file, Map<String, String> overrides) {
        JsonFile json = JsonFile.open(file).withParameters(overrides);
        Paradigm paradigm = json.bind(Paradigm.class);
        new CrossChecks(paradigm, json.faults()).run();
        json.faults().throwIfAny();
        return paradigm;
    }

    /** The stimuli that these names and tags stand for, each once, in the order given. */
    public List<String> select(List<String> namesOrTags) {
        return namesOrTags.stream()
                .flatMap(label -> stimuli.keySet().stream().filter(stimulus -> answersTo(stimulus, label)))
                .distinct()
                .toList();
    }

    /** Whether the label is this stimulus's name or one of its tags. */
    public boolean answersTo(String stimulus, String label) {
        Stimulus found = stimuli.get(stimulus);
        return found != null && (stimulus.equals(label) || found.tags().contains(label));
    }

    /** The stimuli that the sequence plays, in the order of their definitions. */
    public List<String> playedStimuli() {
        Set<String> played = new HashSet<>();
        for (Element element : sequence) {
            if (element instanceof Play play) {
                played.addAll(select(play.play()));
            }
        }
        return stimuli.keySet().stream().filter(played::contains).toList();
    }

    /** Choices of a block's question that the sequence plays, but that no stimulus answers to as yet. */
    public List<String> emptyGroups() {
        Set<String> groups = new LinkedHashSet<>();
        for (Element element : sequence) {
            if (element instanceof Play play
                    && play.afterBlock() != null
                    && !select(play.play()).isEmpty()) {
                play.afterBlock().choices().stream()
                        .filter(choice -> play.play().contains(choice)
                                && select(List.of(choice)).isEmpty())
                        .forEach(groups::add);
            }
        }
        return List.copyOf(groups);
    }

    /** Each tag with the played stimuli that carry it: the pooled conditions of the analysis. */
    public Map<String, List<String>> pools() {
        Map<String, List<String>> pools = new LinkedHashMap<>();
        for (String stimulus : playedStimuli()) {
            for (String tag : new LinkedHashSet<>(
                    Objects.requireNonNull(stimuli.get(stimulus)).tags())) {
                pools.computeIfAbsent(tag, key -> new ArrayList<>()).add(stimulus);
            }
        }
        return pools;
    }

    /** What the paradigm says about the analysis. The rig and the command line supply the rest. */
    public AnalysisSettings analysisSettings() {
        List<String> emptyGroups = emptyGroups();
        return AnalysisSettings.DEFAULTS.toBuilder()
                .regressors(analysis.regressors())
                .estimator(analysis.estimator())
                .pools(pools())
                .comparisons(analysis.compare().stream()
                        .filter(pair -> Collections.disjoint(pair, emptyGroups))
                        .map(pair -> new AnalysisSettings.Pair(pair.get(0), pair.get(1)))
                        .toList())
                .build();
    }
}
