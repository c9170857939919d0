package wavefive.paradigm.schedule;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.stimulus.Facet;
import wavefive.stimulus.sweep.SweepFacts;

/**
 * The part of a clip from which one response is derived.
 *
 * @param soundFile the waveform before the trial's polarity is applied, stored like a clip
 * @param pulsesFile times in seconds, one a line, for a sound that is made of pulses
 * @param periodic whether those pulses are evenly spaced, so that their spectrum cannot be divided out
 * @param levelDb what the reference RMS stands for in the sound file; a softer stream has smaller samples
 * @param onsetsFile the times at which notes begin, written like pulses
 * @param placing null outside a mixture, and in sessions that were saved without it
 * @param zeroDb the sound pressure level for which a stated 0 dB stands: 0 but for dB HL and dB nHL
 * @param sweeps null unless each pulse is one playing of a short sound
 */
public record ClipPart(
        Facet facet,
        String soundFile,
        @Nullable String pulsesFile,
        boolean periodic,
        double levelDb,
        @Nullable String onsetsFile,
        @Nullable StreamInMix placing,
        @Default("0") double zeroDb,
        @Nullable Sweeps sweeps) {
    /** @param soundFile one sweep */
    public record Sweeps(String soundFile, SweepFacts facts) {
        public Sweeps {
            PlainNames.require(soundFile);
        }
    }

    public ClipPart {
        Stream.of(soundFile, pulsesFile, onsetsFile).filter(Objects::nonNull).forEach(PlainNames::require);
    }

    /** The same files, standing for another condition. */
    public ClipPart as(Facet other, double otherLevelDb) {
        return new ClipPart(other, soundFile, pulsesFile, periodic, otherLevelDb, onsetsFile, placing, zeroDb, sweeps);
    }

    /** The level at which this part is heard. */
    public double heardDb() {
        return placing == null ? levelDb : levelDb + placing.gainDb();
    }

    /** With the ear that a mixture sends it to, and the band of a sweep. Neither is part of the {@link #condition}'s name. */
    public Facet heardFacet() {
        Double bandHz = sweeps == null ? null : sweeps.facts.bandHz();
        Facet banded = bandHz == null ? facet : facet.withBand(bandHz);
        return placing == null || placing.ear() == null ? banded : banded.withEar(placing.ear());
    }

    /** The trigger that each of its sweeps sends, if any. */
    public @Nullable Integer sweepCode() {
        return sweeps == null ? null : sweeps.facts.code();
    }

    public String condition() {
        return facet.condition();
    }

    List<String> files() {
        return Stream.of(soundFile, pulsesFile, onsetsFile, sweeps == null ? null : sweeps.soundFile)
                .filter(Objects::nonNull)
                .toList();
    }
}
