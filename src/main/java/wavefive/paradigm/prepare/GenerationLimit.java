package wavefive.paradigm.prepare;

import java.util.List;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.sources.Generated;
import wavefive.paradigm.sources.Source;

/** Limits generated sound, of which one slip in a paradigm can ask for more than the disk holds. */
final class GenerationLimit {
    private static final int MAX_HOURS = 24;
    private static final int MAX_SOUNDS = 100_000;

    private double seconds;
    private int sounds;

    /** A sound that stands several times is stored once. */
    void count(StimulusMaterial stimulusMaterial) {
        List<Source> generated = stimulusMaterial.material().sources().stream()
                .filter(Generated.class::isInstance)
                .toList();
        sounds += generated.size();
        seconds += generated.stream().distinct().mapToDouble(Source::seconds).sum();
        if (seconds > MAX_HOURS * 3600 || sounds > MAX_SOUNDS) {
            throw new InputException(Text.format(
                    "With \"%s\", the paradigm generates %s, lasting %s. The limits are %d sounds and %d hours."
                            + " Lower \"count\" or \"seconds\", and play the sounds again with \"repeats\".",
                    stimulusMaterial.name(),
                    Text.count(sounds, "sound"),
                    Text.duration(seconds),
                    MAX_SOUNDS,
                    MAX_HOURS));
        }
    }
}
