package wavefive.stimulus;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.sound.Ear;

/**
 * Which part of which stimulus a response belongs to.
 *
 * @param stimulus empty while the sound is being made, since the cache knows no names
 * @param bandHz the centre of a band
 * @param ear null if both ears get the part
 * @param stream a talker or an instrument of a mixture
 * @param fakeTrain the number, from 1, of a train of pulses that is never played; 0 for all that is heard
 * @param seriesDb the level of the whole sound, where it is one of a series
 * @param attended null unless the listener was told to follow one stream
 */
public record Facet(
        String stimulus,
        @Nullable Double bandHz,
        @Nullable Ear ear,
        @Nullable String stream,
        @Default("0") int fakeTrain,
        @Nullable Double seriesDb,
        @Nullable Boolean attended) {
    /** All of a sound that has no name yet. The other facets are made from it. */
    public static final Facet WHOLE = new Facet("", null, null, null, 0, null, null);

    public Facet withStimulus(String name) {
        return new Facet(name, bandHz, ear, stream, fakeTrain, seriesDb, attended);
    }

    public Facet withBand(double centreHz) {
        return new Facet(stimulus, centreHz, ear, stream, fakeTrain, seriesDb, attended);
    }

    public Facet withEar(@Nullable Ear side) {
        return new Facet(stimulus, bandHz, side, stream, fakeTrain, seriesDb, attended);
    }

    public Facet withStream(@Nullable String name) {
        return new Facet(stimulus, bandHz, ear, name, fakeTrain, seriesDb, attended);
    }

    public Facet withFakeTrain(int number) {
        return new Facet(stimulus, bandHz, ear, stream, number, seriesDb, attended);
    }

    public Facet withSeriesDb(@Nullable Double levelDb) {
        return new Facet(stimulus, bandHz, ear, stream, fakeTrain, levelDb, attended);
    }

    public Facet withAttended(boolean followed) {
        return new Facet(stimulus, bandHz, ear, stream, fakeTrain, seriesDb, followed);
    }

    public boolean fake() {
        return fakeTrain > 0;
    }

    /** The name in results: "click 40 dB", "bursts 500 Hz left", "duet piano attended" or "story fake 3". */
    public String condition() {
        var words = new StringJoiner(" ").add(stimulus);
        if (stream != null) {
            words.add(stream);
        }
        if (attended != null) {
            words.add(attended ? "attended" : "ignored");
        }
        if (seriesDb != null) {
            words.add(Text.number(seriesDb) + " dB");
        }
        if (bandHz != null) {
            words.add(Text.format("%.0f Hz", bandHz));
        }
        if (ear != null) {
            words.add(ear.word());
        }
        if (fake()) {
            words.add("fake " + fakeTrain);
        }
        return words.toString();
    }
}
