package wavefive.paradigm.schedule;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.stimulus.Facet;

/**
 * The part of a clip from which one response is derived.
 *
 * @param soundFile the waveform before the trial's polarity is applied, stored like a clip
 * @param pulsesFile times in seconds, one a line, for a sound that is made of pulses
 * @param periodic whether those pulses are evenly spaced, so that their spectrum cannot be divided out
 * @param levelDb what the reference RMS stands for in the sound file; a softer stream has smaller samples
 * @param onsetsFile the times at which notes begin, written like pulses
 * @param placing null outside a mixture, and in sessions that were saved without it
 */
public record Track(
        Facet facet,
        String soundFile,
        @Nullable String pulsesFile,
        boolean periodic,
        double levelDb,
        @Nullable String onsetsFile,
        @Nullable Placing placing) {
    public Track {
        Stream.of(soundFile, pulsesFile, onsetsFile).filter(Objects::nonNull).forEach(PlainNames::require);
    }

    /** The same files, standing for another condition. */
    public Track as(Facet other, double otherLevelDb) {
        return new Track(other, soundFile, pulsesFile, periodic, otherLevelDb, onsetsFile, placing);
    }

    /** The level at which this part is heard. */
    public double heardDb() {
        return placing == null ? levelDb : levelDb + placing.gainDb();
    }

    /** With the ear that a mixture sends it to. That ear is no part of the {@link #condition}'s name. */
    public Facet heardFacet() {
        return placing == null || placing.ear() == null ? facet : facet.withEar(placing.ear());
    }

    public String condition() {
        return facet.condition();
    }

    List<String> files() {
        return Stream.of(soundFile, pulsesFile, onsetsFile)
                .filter(Objects::nonNull)
                .toList();
    }
}
