package wavefive.recording;

import org.jspecify.annotations.Nullable;

/**
 * An event in a recording.
 *
 * @param sample from 0
 * @param code the number in its text, if there is one
 * @param stimulus false where the code is no trigger code, as in a button's {@code R  1} or a comment
 */
public record Marker(long sample, @Nullable Integer code, String text, boolean stimulus) {}
