package wavefive.paradigm.steps;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.paradigm.piece.Piece;
import wavefive.stimulus.voice.PitchRange;
import wavefive.stimulus.voice.Voicing;

/** What the steps that follow a talker's voice have in common. */
final class Voices {
    static final String RANGE_HELP =
            "The lowest and highest pitch to look for, such as [60, 350]. Left out, it is found from the sound.";

    /** Of following a voice, as {@link StimulusStep#relativeCost} counts it. */
    static final double EFFORT = 5;

    private Voices() {}

    /** @throws IllegalArgumentException if the limits make no range */
    static @Nullable PitchRange range(@Nullable List<Double> hz) {
        return hz == null ? null : new PitchRange(hz.get(0), hz.get(1));
    }

    static Voicing find(Piece piece, @Nullable List<Double> rangeHz, StepContext context, Progress.Part progress) {
        Voicing voicing = Voicing.find(piece.samples(), piece.rateHz(), range(rangeHz), progress);
        voicing.doubt(piece.sound().seconds())
                .ifPresent(doubt ->
                        context.note(Text.format("has a piece, number %d, that %s", piece.index() + 1, doubt)));
        return voicing;
    }
}
