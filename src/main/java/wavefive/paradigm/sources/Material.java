package wavefive.paradigm.sources;

import java.util.List;

/**
 * What a stimulus is made from.
 *
 * @param origin where it was looked for, in the designer's words
 * @param notes what was passed over
 */
public record Material(String origin, List<Source> sources, List<String> notes) {}
