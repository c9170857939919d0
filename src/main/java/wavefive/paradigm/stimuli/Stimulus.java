package wavefive.paradigm.stimuli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Help;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.schedule.StreamInMix;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.paradigm.steps.Cut;
import wavefive.paradigm.steps.MatchSpectrum;
import wavefive.paradigm.steps.StimulusStep;

/** A named kind of sound: where its material comes from, and what is done to it. */
@Help("Sound files, or a kind of generated sound.")
public sealed interface Stimulus permits SoundsFromFiles, Clicks, ToneBursts, Tone, Continuous, Sweeps {
    String TAGS_HELP = "Names of groups. A tag plays all its stimuli, and the report pools their responses.";

    String EAR_HELP = "Which ears get the sound. Each that does gets the stated level.";

    List<String> tags();

    Routing ear();

    /** What is done to the finished sound. A stimulus whose masker has an ear of its own sends each part there itself. */
    default Routing routing() {
        return ear();
    }

    /** The frequencies of its tones, pips and narrow chirps. Empty if any of it is broadband. */
    default List<Double> frequenciesHz(Map<String, Stimulus> stimuli) {
        return List.of();
    }

    /** The sounds in it that are not analysed, for labels. */
    default List<StreamInMix> maskers() {
        return List.of();
    }

    double levelDb();

    LevelKind levelKind();

    boolean hasPulses();

    /** The names of the talkers or instruments that sound together in it. */
    default List<String> streams() {
        return List.of();
    }

    /**
     * The gain, unit and ear of a part of a mixture; empty for any other sound.
     *
     * @param stream null where the sound has no streams
     */
    default Optional<StreamInMix> placingOf(@Nullable String stream, Map<String, Stimulus> stimuli) {
        return Optional.empty();
    }

    /** The stimuli that it is made of, which are prepared before it. */
    default List<String> ingredients() {
        return List.of();
    }

    /** Finds the material, without decoding or making any sound. */
    Material material(String name, MaterialFolders materialFolders);

    /** What each source goes through, in order. */
    default List<StimulusStep> steps() {
        return List.of();
    }

    default Optional<Cut> cut() {
        return steps().stream()
                .filter(Cut.class::isInstance)
                .map(Cut.class::cast)
                .findFirst();
    }

    default boolean matchesSpectrum() {
        return steps().stream().anyMatch(MatchSpectrum.class::isInstance);
    }

    /** The frequencies of several sounds together, or none if one of them is broadband. */
    static List<Double> allOrNone(List<List<Double>> frequenciesHz) {
        return frequenciesHz.stream().anyMatch(List::isEmpty)
                ? List.of()
                : frequenciesHz.stream()
                        .flatMap(List::stream)
                        .distinct()
                        .sorted()
                        .toList();
    }
}
