package wavefive.paradigm.sources;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a stimulus is made from.
 *
 * @param origin where it was looked for, in the designer's words
 * @param notes what was passed over
 */
public record Material(String origin, List<Source> sources, List<String> notes) {
    public Material withNotes(Collection<String> more) {
        return new Material(
                origin,
                sources,
                Stream.concat(notes.stream(), more.stream()).distinct().toList());
    }
}
