package wavefive.paradigm.sources;

import java.util.Locale;

/** Which channels of a file are heard. */
public sealed interface ChannelChoice {
    record Mix() implements ChannelChoice {}

    record Stereo() implements ChannelChoice {}

    /** @param number from 1 */
    record One(int number) implements ChannelChoice {}

    static ChannelChoice of(String written) {
        return switch (written.toLowerCase(Locale.ROOT)) {
            case "mix" -> new Mix();
            case "stereo" -> new Stereo();
            default -> {
                if (!written.matches("[1-9]\\d?")) {
                    throw new IllegalArgumentException("\"channels\" cannot be \"" + written
                            + "\". Write \"mix\", \"stereo\", or a channel's number from 1.");
                }
                yield new One(Integer.parseInt(written));
            }
        };
    }
}
