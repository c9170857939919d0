package wavefive.paradigm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.io.InputException;
import wavefive.io.SafeFiles;
import wavefive.io.json.Default;
import wavefive.io.json.FormatVersion;
import wavefive.io.json.Help;
import wavefive.io.json.JsonFile;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.sequence.Block;
import wavefive.paradigm.sequence.Element;
import wavefive.paradigm.sequence.Play;
import wavefive.paradigm.sequence.Show;
import wavefive.paradigm.stimuli.Mix;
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

        @Help(
                "The folder of the sound files, relative to this file. Left out, it is the folder called stimuli beside this file's own.")
        @Size(min = 1, max = 1000)
        @Nullable
        String stimuliFolder,

        @Help("Give the sounds by name. Each is a condition of the analysis.") @Size(min = 1, max = 500)
        Map<String, Stimulus> stimuli,

        @Help("List what happens, in order: show, play, ask, break and block.") @Size(min = 1, max = 5000)
        List<Element> sequence,

        @Help("How the responses are derived and compared.") @Default("{}")
        AnalysisPlan analysis,

        @Help("Lets a condition finish before all its trials are played. It needs a rig with live EEG.") @Nullable
        StoppingRule stopping,

        @Help("What the listener sees besides the paradigm's own texts.") @Default("{}")
        Screen screen) {

    /**
     * @param overrides values for parameters, as typed after {@code --set}
     * @throws InputException with each fault's line and column
     */
    public static Paradigm read(Path file, Map<String, String> overrides) {
        JsonFile json = JsonFile.open(file)
                .withParameters(overrides)
                .withComposedTexts(Set.of("stimuliFolder", "trialList", "positions", "parameters", "picture"));
        Paradigm paradigm = json.bindAroundFaults(Paradigm.class, Paradigm::placeholder);
        new CrossChecks(paradigm, json.faults(), SafeFiles.folderOf(file)).run();
        Mix.check(paradigm.stimuli(), json.faults());
        json.faults().throwIfAny();
        return paradigm;
    }

    /** A faulty stimulus keeps its name and tags, and a faulty entry its place, so that the rest can be checked. */
    private static @Nullable Object placeholder(Class<?> type, JsonNode faulty) {
        if (type != Stimulus.class) {
            return type == Element.class ? new Show("") : null;
        }
        ObjectNode plain = JsonNodeFactory.instance.objectNode().put("files", "unknown");
        JsonNode tags = faulty.path("tags");
        (tags.isArray() ? tags.valueStream() : Stream.of(tags))
                .filter(JsonNode::isTextual)
                .forEach(plain.putArray("tags")::add);
        return JsonFile.of(Path.of(""), plain.toString()).bind(Stimulus.class);
    }

    /** Where the sound files are, for a paradigm that was read from this file. */
    public Path stimuliFolder(Path file) {
        Path own = SafeFiles.folderOf(file).normalize();
        try {
            return stimuliFolder == null
                    ? own.resolveSibling("stimuli")
                    : own.resolve(stimuliFolder.replace('\\', '/')).normalize();
        } catch (InvalidPathException e) {
            throw new InputException(file, "\"stimuliFolder\" is not the name of a folder: " + e.getReason() + ".");
        }
    }

    /** Whether the order depends on the subject's number. */
    public boolean isCounterbalanced() {
        return sequence.stream().anyMatch(Paradigm::counterbalances);
    }

    private static boolean counterbalances(Element element) {
        return element instanceof Block block
                ? block.order() == Block.Order.COUNTERBALANCED
                        || block.block().stream().anyMatch(Paradigm::counterbalances)
                : element instanceof Play play && play.order() == Play.Order.COUNTERBALANCED;
    }

    List<String> streamsOf(String stimulus) {
        return Objects.requireNonNull(stimuli.get(stimulus)).streams();
    }

    /** The names and tags of these stimuli, in the order of their definitions. */
    Set<String> labelsOf(Collection<String> names) {
        Set<String> found = new LinkedHashSet<>();
        stimuli.forEach((name, stimulus) -> {
            if (names.contains(name)) {
                found.add(name);
                found.addAll(stimulus.tags());
            }
        });
        return found;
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
        Element.plays(sequence).forEach(play -> {
            played.addAll(select(play.play()));
            played.addAll(play.precededBy().values());
        });
        return stimuli.keySet().stream().filter(played::contains).toList();
    }

    /** Choices of a block's question that the sequence plays, but that no stimulus answers to as yet. */
    public List<String> emptyGroups() {
        Set<String> groups = new LinkedHashSet<>();
        for (Play play : Element.plays(sequence).toList()) {
            if (play.afterBlock() != null && !select(play.play()).isEmpty()) {
                play.afterBlock().choices().stream()
                        .filter(choice -> play.play().contains(choice)
                                && select(List.of(choice)).isEmpty())
                        .forEach(groups::add);
            }
        }
        return List.copyOf(groups);
    }

    /** What the paradigm says about the analysis. The schedule, the rig and the command line supply the rest. */
    public AnalysisSettings analysisSettings() {
        List<String> emptyGroups = emptyGroups();
        return AnalysisSettings.DEFAULTS.toBuilder()
                .stimulusOrder(List.copyOf(stimuli.keySet()))
                .regressors(analysis.regressors())
                .estimator(analysis.estimator())
                .measure(analysis.measure())
                .differences(analysis.differences())
                .toHearingLevelDb(analysis.toHearingLevelDb())
                .zeroExcursions(analysis.zeroExcursions())
                .subtractArtefact(analysis.subtractArtefact())
                .comparisons(analysis.compare().stream()
                        .filter(pair -> Collections.disjoint(pair, emptyGroups))
                        .map(pair -> new AnalysisSettings.Pair(pair.get(0), pair.get(1)))
                        .toList())
                .build();
    }
}
