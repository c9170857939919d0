package wavefive.paradigm.piece;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.sound.Sound;

/**
 * Adds streams. The sum is never scaled, so a stream of gain 0 has the stated level, and each keeps its own waveform
 * just as it lies in the sum.
 */
public final class Mixture {
    public record Stream(String name, Piece piece, double gainDb, Routing ear) {}

    private Mixture() {}

    /** All start together, and the longest sets the length. */
    public static Piece of(List<Stream> streams) {
        int frames = streams.stream()
                .mapToInt(stream -> stream.piece.sound().frames())
                .max()
                .orElseThrow();
        List<Sound> sounds = new ArrayList<>();
        List<Part> parts = new ArrayList<>();
        for (Stream stream : streams) {
            double gain = StrictMath.pow(10, stream.gainDb / 20);
            Piece placed = stream.ear.apply(stream.piece.mapped(x -> Arrays.copyOf(Signals.scaled(x, gain), frames)));
            if (placed.rms() == 0) {
                throw new InputException("The stream \"" + stream.name
                        + "\" goes to the ear that its own stimulus leaves silent. Give \"ear\" in one place only.");
            }
            sounds.add(placed.sound());
            for (Part part : placed.parts()) {
                // Bands and fake trains are analysed by their pulses alone, and need no copy of the waveform.
                boolean needsAudio = part.audio() == null
                        && part.sweeps() == null
                        && part.facet().bandHz() == null
                        && !part.facet().fake();
                parts.add((needsAudio ? part.withAudio(placed.sound()) : part)
                        .withFacet(part.facet().withStream(stream.name)));
            }
        }
        return new Piece(sum(sounds, frames), 0, parts);
    }

    private static Sound sum(List<Sound> sounds, int frames) {
        boolean stereo = sounds.stream().anyMatch(sound -> sound.channels().length > 1);
        float[][] sum = new float[stereo ? 2 : 1][frames];
        for (Sound sound : sounds) {
            for (int channel = 0; channel < sum.length; channel++) {
                float[] x = sound.channels()[Math.min(channel, sound.channels().length - 1)];
                for (int i = 0; i < frames; i++) {
                    sum[channel][i] += x[i];
                }
            }
        }
        return new Sound(sounds.get(0).rateHz(), sum);
    }
}
