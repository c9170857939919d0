package wavefive.paradigm.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
 * @param maskers the sounds in it that are not analysed
 * @param frequenciesHz of its tones, pips and narrow chirps; empty for a broadband sound
 */
public record Clip(
        String file,
        String sha256,
        long frames,
        List<Loudness> loudness,
        double levelDb,
        LevelKind levelKind,
        List<ClipPart> tracks,
        @Default("{}") Map<String, List<Double>> targets,
        @Default("[]") List<StreamInMix> maskers,
        @Default("[]") List<Double> frequenciesHz) {
    /** In a map of gains, the key for all of the sound. The others are the conditions of its tracks. */
    public static final String WHOLE = "";

    /** The gain that stands for silence, since JSON has no infinity. */
    public static final double SILENT_DB = -200;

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

    public Clip(
            String file,
            String sha256,
            long frames,
            List<Loudness> loudness,
            double levelDb,
            LevelKind levelKind,
            List<ClipPart> tracks,
            Map<String, List<Double>> targets) {
        this(file, sha256, frames, loudness, levelDb, levelKind, tracks, targets, List.of(), List.of());
    }

    public boolean hasSweeps() {
        return tracks.stream().anyMatch(clipPart -> clipPart.sweeps() != null);
    }

    public Clip withLoudness(List<Loudness> measured) {
        return new Clip(file, sha256, frames, measured, levelDb, levelKind, tracks, targets, maskers, frequenciesHz);
    }

    /** The same file, played at another level or analysed under other names. */
    public Clip at(double otherLevelDb, List<ClipPart> otherTracks) {
        return new Clip(
                file, sha256, frames, loudness, otherLevelDb, levelKind, otherTracks, targets, maskers, frequenciesHz);
    }

    /** As it is heard with these gains. A track that has one of its own joins a level series, and a silent one is gone. */
    public Clip turnedDown(Map<String, Double> gainsDb) {
        double wholeDb = gainsDb.getOrDefault(WHOLE, 0.0);
        List<ClipPart> heard = new ArrayList<>();
        for (ClipPart clipPart : tracks) {
            Double ownDb = gainsDb.get(clipPart.condition());
            if (ownDb == null) {
                heard.add(clipPart.as(clipPart.facet(), clipPart.levelDb() + wholeDb));
            } else if (ownDb > SILENT_DB) {
                heard.add(clipPart.as(
                        clipPart.facet().withSeriesDb(clipPart.heardDb() + ownDb), clipPart.levelDb() + ownDb));
            }
        }
        return at(levelDb + wholeDb, heard);
    }

    /** The one level of a trial with these gains. Null if it is silent, or its parts have gains of their own. */
    public @Nullable Double levelDb(Map<String, Double> gainsDb) {
        double wholeDb = gainsDb.getOrDefault(WHOLE, 0.0);
        return wholeDb > SILENT_DB && Set.of(WHOLE).containsAll(gainsDb.keySet()) ? levelDb + wholeDb : null;
    }

    /** What the level of one of its tracks refers to. */
    public LevelKind levelKindOf(ClipPart clipPart) {
        StreamInMix streamInMix = clipPart.placing();
        return streamInMix == null ? levelKind : streamInMix.levelKind();
    }

    /** "65 dB SPL", or for a mixture "woman 65 dB SPL in the left ear; man 62 dB SPL in both ears". */
    public String levelInWords() {
        List<String> streams = tracks.stream()
                .flatMap(clipPart -> Stream.ofNullable(clipPart.placing())
                        .map(streamInMix -> inWords(clipPart.facet().stream(), clipPart.heardDb(), streamInMix)))
                .distinct()
                .toList();
        String masked = maskers.stream()
                .map(masker -> "; " + inWords("masker", levelDb + masker.gainDb(), masker))
                .collect(Collectors.joining());
        return (streams.isEmpty()
                        ? Text.number(levelDb) + " " + levelKind.unit() + earsInWords()
                        : String.join("; ", streams))
                + masked;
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

    private static String inWords(@Nullable String stream, double heardDb, StreamInMix streamInMix) {
        Ear ear = streamInMix.ear();
        return (stream == null ? "" : stream + " ") + Text.number(heardDb) + " "
                + streamInMix.levelKind().unit() + (ear == null ? " in both ears" : " in the " + ear.word() + " ear");
    }

    /** The names of all files that playing and analysing this clip need, each once. */
    public List<String> files() {
        var names = new LinkedHashSet<>(List.of(file));
        tracks.forEach(clipPart -> names.addAll(clipPart.files()));
        return List.copyOf(names);
    }
}
