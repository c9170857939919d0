package wavefive.paradigm.piece;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import wavefive.sound.Sound;
import wavefive.stimulus.Facet;
import wavefive.stimulus.sweep.SweepFacts;

/**
 * What one response is derived from: a band, an ear, a stream, or all of a sound. Times count from the piece's start.
 *
 * @param audio its own waveform, as long as the piece and on the same scale; null if the piece's sound serves
 * @param onsetSeconds where its notes begin
 * @param targetSeconds where the events begin that the listener may be asked to detect
 * @param zeroDb the sound pressure level for which a stated 0 dB stands
 * @param sweeps null unless each pulse is one playing of a short sound
 */
public record Part(
        Facet facet,
        @Nullable Sound audio,
        @Nullable Pulses pulses,
        List<Double> onsetSeconds,
        List<Double> targetSeconds,
        double zeroDb,
        @Nullable Sweeps sweeps) {
    /** All of a continuous sound. */
    public static final Part WHOLE = new Part(Facet.WHOLE, null, null, List.of(), List.of());

    /** The times of the pulses that a sound is made of. */
    public record Pulses(double[] seconds, boolean periodic) {}

    /** @param sound one sweep */
    public record Sweeps(Sound sound, SweepFacts facts) {}

    public Part(
            Facet facet,
            @Nullable Sound audio,
            @Nullable Pulses pulses,
            List<Double> onsetSeconds,
            List<Double> targetSeconds) {
        this(facet, audio, pulses, onsetSeconds, targetSeconds, 0, null);
    }

    public Part withZeroDb(double db) {
        return new Part(facet, audio, pulses, onsetSeconds, targetSeconds, db, sweeps);
    }

    public static Part ofPulses(Facet facet, double[] seconds, boolean periodic) {
        return new Part(facet, null, new Pulses(seconds, periodic), List.of(), List.of());
    }

    public Part withFacet(Facet other) {
        return new Part(other, audio, pulses, onsetSeconds, targetSeconds, zeroDb, sweeps);
    }

    public Part withAudio(@Nullable Sound own) {
        return new Part(facet, own, pulses, onsetSeconds, targetSeconds, zeroDb, sweeps);
    }

    Part mapped(UnaryOperator<Sound> change) {
        return audio == null ? this : withAudio(change.apply(audio));
    }

    /** Keeps the times within a stretch, counted from its start. */
    public Part during(double startSeconds, double seconds) {
        Pulses kept = pulses == null
                ? null
                : new Pulses(
                        Arrays.stream(pulses.seconds())
                                .map(time -> time - startSeconds)
                                .filter(time -> time >= 0 && time < seconds)
                                .toArray(),
                        pulses.periodic());
        UnaryOperator<List<Double>> within = times -> times.stream()
                .map(time -> time - startSeconds)
                .filter(time -> time >= 0 && time < seconds)
                .toList();
        return new Part(facet, audio, kept, within.apply(onsetSeconds), within.apply(targetSeconds), zeroDb, null);
    }
}
