package wavefive.paradigm.stimuli;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.io.Hashes;
import wavefive.io.Spelling;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Faults;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Interaural;
import wavefive.paradigm.piece.Mixture;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.schedule.StreamInMix;
import wavefive.paradigm.sources.ChannelChoice;
import wavefive.paradigm.sources.Generated;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.paradigm.sources.Source;

@Kind("mix")
@Help(
        "Other stimuli at the same time, each with a response of its own. Trial 1 is the sum of their trials 1, and so on.")
public record Mix(
        @Help("Give the streams by name.") @Size(min = 1, max = 16)
        Map<String, Stream> mix,

        @Help(TAGS_HELP) @Default("[]") @Size(max = 20) List<String> tags,

        @Help(EAR_HELP) @Default("both") Routing ear,

        @Help(
                "Give the level of one stream whose gainDb is 0. The sum is louder, and the stimuli's own levels play no part.")
        @Range(min = -20, max = 110)
        double levelDbSpl)
        implements Continuous {
    private static final double DEFAULT_LEVEL_DB = 65;
    private static final double NOTEWORTHY_SECONDS = 0.1;

    /** One of the sounds of a mix. */
    public record Stream(
            @Help("Name a stimulus of this paradigm.") String stimulus,

            @Help(GAIN_HELP) @Default("0") @Range(min = -80, max = 40)
            double gainDb,

            @Help(EAR_HELP) @Default("both") Routing ear,

            @Help("true: it is heard, but has no response and cannot be attended.") @Default("false")
            boolean masker,

            @Help("A delay or a level difference between the ears.") @Nullable
            Interaural interaural) {}

    public Mix {
        Continuous.requireStreamNames(mix.keySet());
        mix.forEach((name, stream) -> Continuous.requireHeard(name, stream.ear(), ear));
        mix.values()
                .forEach(stream -> Interaural.requireBothEars(
                        stream.interaural(), stream.ear().then(ear)));
        if (mix.values().stream().allMatch(Stream::masker)) {
            throw new IllegalArgumentException(
                    "Every stream is a masker, so nothing would be analysed. Remove \"masker\" from one.");
        }
    }

    /** Finds the streams that name no stimulus that can be mixed. */
    public static void check(Map<String, Stimulus> stimuli, Faults faults) {
        stimuli.forEach((name, stimulus) -> {
            if (stimulus instanceof Mix mixed) {
                mixed.mix.forEach((key, stream) -> {
                    Stimulus used = stimuli.get(stream.stimulus());
                    if (used == null || !used.streams().isEmpty()) {
                        String cause = used == null
                                ? "is not a stimulus. " + Spelling.advice(stream.stimulus(), stimuli.keySet())
                                : "is itself a mixture. List its sounds here one by one.";
                        faults.add("\"" + stream.stimulus() + "\" " + cause, "stimuli", name, "mix", key, "stimulus");
                    } else if (stream.masker() && used.levelKind() != LevelKind.SPL) {
                        faults.add(
                                "A masker needs a level in dB SPL, which \"" + stream.stimulus()
                                        + "\" has not. Use noise or recordings.",
                                "stimuli",
                                name,
                                "mix",
                                key);
                    } else if (!used.maskers().isEmpty()) {
                        faults.add(
                                "\"" + stream.stimulus()
                                        + "\" has a masker of its own. Make that a stream of the mix instead.",
                                "stimuli",
                                name,
                                "mix",
                                key);
                    } else if (used instanceof SoundsFromFiles files
                            && ChannelChoice.of(files.channels()) instanceof ChannelChoice.Stereo
                            && stream.ear().then(mixed.ear) != Routing.BOTH) {
                        faults.add(
                                "\"" + stream.stimulus()
                                        + "\" is in stereo, and needs both ears. Remove \"ear\", or give it one channel.",
                                "stimuli",
                                name,
                                "mix",
                                key);
                    }
                });
            }
        });
    }

    /** A sentence for each stream whose stimulus was given a level that the mix does not play it at. */
    public List<String> overruledLevels(String name, Map<String, Stimulus> stimuli) {
        List<String> notes = new ArrayList<>();
        for (Stream stream : mix.values()) {
            double own = Objects.requireNonNull(stimuli.get(stream.stimulus())).levelDb();
            double played = levelDbSpl + stream.gainDb();
            if (own != DEFAULT_LEVEL_DB && Math.abs(own - played) > 0.01) {
                notes.add(Text.format(
                        "In \"%s\", \"%s\" plays at %s dB, not at its own %s. Use \"gainDb\" to change that.",
                        name, stream.stimulus(), Text.number(played), Text.number(own)));
            }
        }
        return notes;
    }

    /** The stream, its stimulus or the whole mix may choose the ear. A lone MIDI voice brings a gain of its own. */
    @Override
    public Optional<StreamInMix> placingOf(@Nullable String name, Map<String, Stimulus> stimuli) {
        Stream stream = Objects.requireNonNull(mix.get(name));
        Stimulus used = Objects.requireNonNull(stimuli.get(stream.stimulus()));
        StreamInMix own = used.placingOf(null, stimuli)
                .orElse(new StreamInMix(0, used.levelKind(), used.ear().side()));
        return Optional.of(new StreamInMix(
                own.gainDb() + stream.gainDb(),
                own.levelKind(),
                own.ear() != null ? own.ear() : stream.ear().then(ear).side()));
    }

    @Override
    public List<String> streams() {
        return mix.keySet().stream()
                .filter(name -> !Objects.requireNonNull(mix.get(name)).masker())
                .toList();
    }

    @Override
    public List<StreamInMix> maskers() {
        return mix.values().stream()
                .filter(Stream::masker)
                .map(stream -> new StreamInMix(
                        stream.gainDb(), LevelKind.SPL, stream.ear().then(ear).side()))
                .toList();
    }

    @Override
    public List<String> ingredients() {
        return mix.values().stream().map(Stream::stimulus).toList();
    }

    @Override
    public Material material(String name, MaterialFolders materialFolders) {
        List<List<Source>> trials =
                ingredients().stream().map(materialFolders.trialsOf()).toList();
        int count = trials.stream().mapToInt(List::size).min().orElseThrow();
        List<String> notes = new ArrayList<>();
        if (trials.stream().anyMatch(own -> own.size() > count)) {
            notes.add(
                    "The streams of \"" + name + "\" differ in their numbers of trials, so it has only " + count + ".");
        }
        mix.forEach((key, stream) -> Optional.ofNullable(stream.interaural())
                .ifPresent(ears -> notes.add(ears.note("\"" + name + " " + key + "\""))));
        List<Source> sums = new ArrayList<>();
        boolean uneven = false;
        for (int i = 0; i < count; i++) {
            int index = i;
            List<Source> together = trials.stream().map(own -> own.get(index)).toList();
            DoubleSummaryStatistics seconds =
                    together.stream().mapToDouble(Source::seconds).summaryStatistics();
            uneven |= seconds.getMax() - seconds.getMin() > NOTEWORTHY_SECONDS;
            String key = Hashes.of(
                    "mix", mix, together.stream().map(Source::contentKey).toList());
            sums.add(new Generated(name, key, seconds.getMax(), rateHz -> sum(together, rateHz)));
        }
        if (uneven) {
            notes.add("The streams of \"" + name
                    + "\" differ in length, so the longer goes on alone. Cut them alike to avoid that.");
        }
        return new Material(name, sums, notes);
    }

    private Piece sum(List<Source> together, int rateHz) {
        List<Mixture.Stream> streams = new ArrayList<>();
        mix.forEach((name, stream) -> streams.add(new Mixture.Stream(
                name, asStream(together.get(streams.size()).load(rateHz), stream), stream.gainDb(), stream.ear())));
        return Mixture.of(streams);
    }

    private static Piece asStream(Piece piece, Stream stream) {
        Interaural ears = stream.interaural();
        // The two ears' mean would be comb-filtered, so the response is derived from the sound as it was.
        List<Part> parts = piece.parts().stream()
                .filter(part -> !stream.masker())
                .map(part -> ears != null && part.audio() == null && part.sweeps() == null
                        ? part.withAudio(piece.sound())
                        : part)
                .toList();
        return new Piece(ears == null ? piece.sound() : ears.apply(piece.sound()), piece.index(), parts);
    }

    @Override
    public List<Double> frequenciesHz(Map<String, Stimulus> stimuli) {
        return Stimulus.allOrNone(mix.values().stream()
                .filter(stream -> !stream.masker())
                .map(stream ->
                        Objects.requireNonNull(stimuli.get(stream.stimulus())).frequenciesHz(stimuli))
                .toList());
    }
}
