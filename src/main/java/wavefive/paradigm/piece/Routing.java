package wavefive.paradigm.piece;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.sound.Ear;
import wavefive.sound.Sound;

/** Which ears get a sound. */
public enum Routing {
    LEFT,
    RIGHT,
    BOTH;

    /** Null for both. */
    public @Nullable Ear side() {
        return this == BOTH ? null : this == LEFT ? Ear.LEFT : Ear.RIGHT;
    }

    /** The ears that are left when the other routing follows this one. */
    public Routing then(Routing other) {
        return this == BOTH ? other : this;
    }

    /** Silences the other ear, and drops the parts that only it would have heard. The level at the ear stays. */
    public Piece apply(Piece piece) {
        Ear side = side();
        if (side == null) {
            return piece;
        }
        List<Part> parts = piece.parts().stream()
                .filter(part -> part.facet().ear() == null || part.facet().ear() == side)
                // Bands are shown by ear. Any other response keeps the name that the designer gave it.
                .map(part -> part.facet().bandHz() == null
                        ? part
                        : part.withFacet(part.facet().withEar(side)))
                .map(part -> part.mapped(audio -> only(side, audio)))
                .toList();
        return new Piece(only(side, piece.sound()), piece.index(), parts);
    }

    private static Sound only(Ear side, Sound sound) {
        float[][] channels = new float[2][];
        channels[side.channel()] = sound.channels()[Math.min(side.channel(), sound.channels().length - 1)];
        channels[1 - side.channel()] = new float[sound.frames()];
        return new Sound(sound.rateHz(), channels);
    }
}
