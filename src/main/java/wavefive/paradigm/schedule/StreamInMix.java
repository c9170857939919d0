package wavefive.paradigm.schedule;

import org.jspecify.annotations.Nullable;
import wavefive.sound.Ear;

/**
 * How one stream lies in a mixture. Its stored samples already have this gain and ear, so this only labels it.
 *
 * @param gainDb above the level of the mixture
 * @param levelKind the stream's own, such as peSPL for clicks
 * @param ear null if it is not confined to one
 */
public record StreamInMix(
        double gainDb, LevelKind levelKind, @Nullable Ear ear) {}
