package wavefive.paradigm.schedule;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.sound.Ear;
import wavefive.sound.Loudness;

/**
 * A prepared sound: a 32-bit float WAV file, scaled as {@link wavefive.sound.Levels} says. One channel goes to both
 * ears; two are left and right.
 *
 * @param file a name that changes with the content, such as {@code jazz-007-3fa9c1d2e4b5.wav}
 * @param sha256 of that file
 * @param loudness of each channel, so that levels and headroom can be checked without reading it
 * @param tracks what responses are derived from
 * @param targets the seconds at which targets begin, by stream; outside a mixture, under the name of the stimulus
 */
public record Clip(
        String file,
        String sha256,
        long frames,
        List<Loudness> loudness,
        double levelDb,
        LevelKind levelKind,
        List<Track> tracks,
        @Default("{}") Map<String, List<Double>> targets) {
    public Clip {
        PlainNames.require(file);
        if (frames <= 0) {
            throw new IllegalArgumentException("A clip needs at least one frame, not " + frames + ".");
        }
        if (loudness.isEmpty()) {
            throw new IllegalArgumentException("A clip needs the loudness of at least one channel.");
        }
        loudness = List.copyOf(loudness);
        tracks = List.copyOf(tracks);
        targets = Collections.unmodifiableMap(new TreeMap<>(targets));
    }

    public Clip withLoudness(List<Loudness> measured) {
        return new Clip(file, sha256, frames, measured, levelDb, levelKind, tracks, targets);
    }

    /** The same file, played at another level or analysed under other names. */
    public Clip at(double otherLevelDb, List<Track> otherTracks) {
        return new Clip(file, sha256, frames, loudness, otherLevelDb, levelKind, otherTracks, targets);
    }

    /** What the level of one of its tracks refers to. */
    public LevelKind levelKindOf(Track track) {
        Placing placing = track.placing();
        return placing == null ? levelKind : placing.levelKind();
    }

    /** "65 dB SPL", or for a mixture "woman 65 dB SPL in the left ear; man 62 dB SPL in both ears". */
    public String levelInWords() {
        List<String> streams = tracks.stream()
                .flatMap(track -> Stream.ofNullable(track.placing()).map(placing -> inWords(track, placing)))
                .distinct()
                .toList();
        return streams.isEmpty()
                ? Text.number(levelDb) + " " + levelKind.unit() + earsInWords()
                : String.join("; ", streams);
    }

    private String earsInWords() {
        double left = loudness.get(0).rms();
        double right = loudness.get(loudness.size() - 1).rms();
        if (left == 0 || right == 0) {
            return left == right ? "" : " in the " + (left == 0 ? "right" : "left") + " ear";
        }
        double apartDb = Signals.decibels(left / right);
        return levelKind != LevelKind.SPL || Math.abs(apartDb) < 0.5
                ? ""
                : Text.format(" (%s ear %.0f dB louder)", apartDb > 0 ? "left" : "right", Math.abs(apartDb));
    }

    private static String inWords(Track track, Placing placing) {
        String stream = track.facet().stream();
        Ear ear = placing.ear();
        return (stream == null ? "" : stream + " ") + Text.number(track.heardDb()) + " "
                + placing.levelKind().unit() + (ear == null ? " in both ears" : " in the " + ear.word() + " ear");
    }

    /** The names of all files that playing and analysing this clip need, each once. */
    public List<String> files() {
        var names = new LinkedHashSet<>(List.of(file));
        tracks.forEach(track -> names.addAll(track.files()));
        return List.copyOf(names);
    }
}
