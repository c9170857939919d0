package wavefive.paradigm.stimuli;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Help;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.schedule.Placing;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.Stock;
import wavefive.paradigm.steps.Cut;
import wavefive.paradigm.steps.MatchSpectrum;
import wavefive.paradigm.steps.StimulusStep;

/** A named kind of sound: where its material comes from, and what is done to it. */
@Help("Sound files, or a kind of generated sound.")
public sealed interface Stimulus permits SoundsFromFiles, Clicks, ToneBursts, Continuous {
    String TAGS_HELP = "Names of groups. A tag plays all its stimuli, and the report pools their responses.";

    String EAR_HELP = "Which ears get the sound. Each that does gets the stated level.";

    List<String> tags();

    Routing ear();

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
    default Optional<Placing> placingOf(@Nullable String stream, Map<String, Stimulus> stimuli) {
        return Optional.empty();
    }

    /** The stimuli that it is made of, which are prepared before it. */
    default List<String> ingredients() {
        return List.of();
    }

    /** Finds the material, without decoding or making any sound. */
    Material material(String name, Stock stock);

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
}
