package wavefive.paradigm.sweeps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.piece.Interaural;
import wavefive.paradigm.piece.Part;
import wavefive.paradigm.piece.Piece;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.sources.Generated;
import wavefive.paradigm.sources.Material;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.paradigm.sources.NoiseSource;
import wavefive.paradigm.sources.Source;
import wavefive.sound.Levels;
import wavefive.sound.Sound;
import wavefive.stimulus.Facet;
import wavefive.stimulus.ReferenceRms;
import wavefive.stimulus.sweep.Burst;
import wavefive.stimulus.sweep.SweepFacts;
import wavefive.stimulus.sweep.SweepOrder;
import wavefive.stimulus.sweep.TriggerCodes;

/** Divides a train into trials, and makes their sounds. */
public final class TrainMaker {
    /** Triggers need some room. */
    private static final double LEAST_TRIAL_SECONDS = 0.5;

    /** Sweeps that come closer than a brainstem response lasts, at random times, are deconvolved and not averaged. */
    private static final double OVERLAP_SECONDS = 0.015;

    /**
     * A sound of the train, ready to be placed.
     *
     * @param zeroDb the sound pressure level for which a stated 0 dB stands
     */
    public record Voice(String name, Train.Member member, ShortSound.Recipe recipe, Routing ear, double zeroDb) {}

    /** @param seconds of its time zero, from the trial's start */
    private record Sweep(int voice, double seconds, int polarity) {}

    /** @param seed of its masker */
    private record TrainTrial(List<Sweep> sweeps, double seconds, long seed) {}

    private final String name;
    private final Train train;
    private final List<Voice> voices;
    private final LevelKind kind;
    private final double levelDb;
    private final @Nullable Masker masker;
    private final @Nullable NoiseSource noise;

    /** Each voice at the stated level, by rate. */
    private final Map<Integer, List<Burst>> bursts = new ConcurrentHashMap<>();

    public TrainMaker(
            String name,
            Train train,
            List<Voice> voices,
            LevelKind kind,
            double levelDb,
            @Nullable Masker masker,
            MaterialFolders materialFolders) {
        this.name = name;
        this.train = train;
        this.voices = voices;
        this.kind = kind;
        this.levelDb = levelDb;
        this.masker = masker;
        noise = masker == null
                ? null
                : new NoiseSource(masker.colour(), masker.lowHz(), masker.highHz(), masker.like(), materialFolders);
    }

    /** A trial lasts the sum of its intervals wherever that holds its sounds, so that the rhythm runs on into the next. */
    public Material material() {
        boolean coded = voices.stream().anyMatch(voice -> voice.member.code() != null);
        double margin = masker == null ? 0 : Masker.MARGIN_SECONDS;
        double longest = voices.stream()
                .mapToDouble(voice -> voice.recipe.seconds() + spillSeconds(voice))
                .max()
                .orElseThrow();
        double head = Math.max(
                coded ? TriggerCodes.HEAD_SECONDS : 0,
                margin
                        + voices.stream()
                                .mapToDouble(voice -> voice.recipe.beforeZeroSeconds())
                                .max()
                                .orElseThrow());
        double tail = Math.max(coded ? TriggerCodes.TAIL_SECONDS : 0, longest + margin);
        double meanSeconds = train.leastSeconds() + train.jitterMs() / 2000;
        int trials = (int) Math.max(
                1,
                Math.min(
                        train.count() / (train.leastBetween() + 1),
                        Math.round(train.count() * meanSeconds / train.trialSeconds())));
        var order = new SweepOrder(
                voices.stream()
                        .<@Nullable Double>map(voice -> voice.member.share())
                        .toList(),
                train.leastBetween(),
                Hashes.seed(name, "order"));
        var jitter = new Random(Hashes.seed(name, "jitter"));
        String settings = Hashes.of(
                "sweeps",
                train,
                kind,
                voices.stream()
                        .map(voice -> List.of(voice.recipe.key(), voice.ear, voice.zeroDb))
                        .toList(),
                noise == null ? "" : List.of(String.valueOf(masker), noise.key(), levelDb));
        int[] played = new int[voices.size()];
        double pause = 0;
        Map<TrainTrial, Source> distinct = new HashMap<>();
        List<Source> sources = new ArrayList<>();
        for (long t = 0; t < trials; t++) {
            int count = (t + 1 == trials ? train.count() : sweepsBefore(t + 1, trials)) - sweepsBefore(t, trials);
            List<Sweep> sweeps = new ArrayList<>();
            double elapsed = 0;
            if (train.parallel()) {
                elapsed = Math.max(count * train.leastSeconds(), LEAST_TRIAL_SECONDS + head + tail);
                for (int voice = 0; voice < played.length; voice++) {
                    for (double at :
                            jitter.doubles(count, head, elapsed - tail).sorted().toArray()) {
                        sweeps.add(new Sweep(voice, at, polarity(played[voice]++)));
                    }
                }
            } else {
                for (int voice : order.next(count)) {
                    sweeps.add(new Sweep(voice, head + elapsed, polarity(played[voice]++)));
                    elapsed += train.leastSeconds() + jitter.nextDouble() * train.jitterMs() / 1000;
                }
            }
            double seconds =
                    Math.max(Math.max(elapsed, LEAST_TRIAL_SECONDS), sweeps.get(sweeps.size() - 1).seconds + tail);
            pause = Math.max(pause, seconds - elapsed);
            sources.add(distinct.computeIfAbsent(
                    new TrainTrial(sweeps, seconds, masker == null ? 0 : Hashes.seed(name, t)),
                    trial -> new Generated(name, Hashes.of(settings, trial), seconds, rateHz -> piece(trial, rateHz))));
        }
        return new Material(name, sources, notes(trials > 1 ? pause : 0, played));
    }

    /** In whole groups of a rare sweep and the frequent ones before it, so that every share has room. */
    private int sweepsBefore(long trial, int trials) {
        int group = train.leastBetween() + 1;
        return (int) (trial * (train.count() / group) / trials) * group;
    }

    /** @param earlier the sweeps of the same sound before this one */
    private int polarity(int earlier) {
        return train.polarity() == Train.Polarity.INVERTED
                        || (train.polarity() == Train.Polarity.ALTERNATE && earlier % 2 == 1)
                ? -1
                : 1;
    }

    private List<String> notes(double pauseSeconds, int[] played) {
        List<String> notes = new ArrayList<>();
        if (pauseSeconds >= 0.0005) {
            notes.add(Text.format(
                    "Between the trials of \"%s\", the interval is longer by up to %.0f ms, to make room for triggers and sounds.",
                    name, 1000 * pauseSeconds));
        }
        if (voices.size() > 1 && !train.parallel()) {
            notes.add(IntStream.range(0, played.length)
                    .mapToObj(i -> played[i] + " " + voices.get(i).name)
                    .collect(Collectors.joining(", ", "The sweeps of \"" + name + "\" are ", ".")));
        }
        for (Voice voice : voices) {
            String label = "\"" + (name + " " + voice.name).strip() + "\"";
            Optional.ofNullable(voice.member.interaural()).ifPresent(ears -> notes.add(ears.note(label)));
            if (voice.member.sound().isSteady() && voice.recipe.seconds() > train.leastSeconds() + 1e-6) {
                notes.add(label + " lasts longer than the interval, so its sweeps overlap and add.");
            }
        }
        return notes;
    }

    private static double spillSeconds(Voice voice) {
        Interaural ears = voice.member.interaural();
        return ears == null ? 0 : ears.spillSeconds();
    }

    private Burst levelled(Voice voice, int rateHz) {
        Burst burst = voice.recipe.maker().apply(rateHz);
        double gain =
                switch (kind) {
                            case SPL, HL -> Levels.REFERENCE_RMS / burst.steadyRms();
                            case PE_SPL -> Levels.REFERENCE_PEAK / Signals.peak(burst.samples());
                            case PPE_SPL, NHL -> 2 * Levels.REFERENCE_PEAK / burst.peakToPeak();
                        }
                        * Signals.amplitudeRatio(voice.zeroDb + voice.member.gainDb());
        if (!Double.isFinite(gain)) {
            throw new InputException("Its sound is too short to have a sample at " + rateHz + " Hz. Lengthen it.");
        }
        return new Burst(Signals.scaled(burst.samples(), gain), burst.zeroFrame(), gain * burst.steadyRms());
    }

    private Piece piece(TrainTrial trial, int rateHz) {
        List<Burst> made = bursts.computeIfAbsent(
                rateHz,
                first -> voices.stream().map(voice -> levelled(voice, rateHz)).toList());
        boolean diotic = (masker == null || masker.ear() == Routing.BOTH)
                && voices.stream().allMatch(voice -> voice.ear == Routing.BOTH && voice.member.interaural() == null);
        float[][] ears = new float[diotic ? 1 : 2][(int) Math.round(trial.seconds * rateHz)];
        if (masker != null && noise != null) {
            float[] x = ReferenceRms.scaleInPlace(
                    noise.make(ears[0].length, rateHz, trial.seed),
                    Signals.amplitudeRatio(masker.levelDbSpl() - levelDb));
            add(
                    masker.ear()
                            .apply(Generated.faded(x, Masker.FADE_SECONDS, rateHz))
                            .sound(),
                    0,
                    1,
                    ears);
        }
        List<Part> parts = new ArrayList<>();
        for (int v = 0; v < voices.size(); v++) {
            int voice = v;
            List<Sweep> own =
                    trial.sweeps.stream().filter(sweep -> sweep.voice == voice).toList();
            if (!own.isEmpty()) {
                parts.add(place(voices.get(v), made.get(v), own, rateHz, ears));
            }
        }
        return new Piece(new Sound(rateHz, ears), 0, parts);
    }

    private Part place(Voice voice, Burst burst, List<Sweep> sweeps, int rateHz, float[][] ears) {
        Sound padded = Sound.mono(
                rateHz, Arrays.copyOf(burst.samples(), burst.samples().length + (int) (spillSeconds(voice) * rateHz)));
        Interaural difference = voice.member.interaural();
        Sound heard = difference != null
                ? difference.apply(padded)
                : voice.ear.apply(new Piece(padded, 0, List.of())).sound();
        double[] seconds = new double[sweeps.size()];
        for (int k = 0; k < seconds.length; k++) {
            int frame = (int) Math.round(sweeps.get(k).seconds * rateHz);
            add(heard, frame - burst.zeroFrame(), sweeps.get(k).polarity, ears);
            seconds[k] = (double) frame / rateHz;
        }
        ShortSound sound = voice.member.sound();
        var facts = new SweepFacts(
                SweepFacts.ofPolarities(sweeps.stream().mapToInt(Sweep::polarity))
                        .polarities(),
                voice.member.code(),
                sound.bandHz(),
                sound.modulationHz(),
                sound.pitchHz(),
                burst.zeroFrame());
        boolean averaged = !train.parallel()
                && (train.leastSeconds() >= OVERLAP_SECONDS || train.jitterMs() < 1000 * train.leastSeconds());
        return new Part(
                Facet.WHOLE.withStream(voice.name.isEmpty() ? null : voice.name),
                null,
                new Part.Pulses(seconds, averaged),
                List.of(),
                voice.member.target() ? Arrays.stream(seconds).boxed().toList() : List.of(),
                voice.zeroDb,
                new Part.Sweeps(Sound.mono(rateHz, burst.samples()), facts));
    }

    private static void add(Sound sound, int frame, int sign, float[][] ears) {
        for (int ear = 0; ear < ears.length; ear++) {
            float[] x = sound.channels()[Math.min(ear, sound.channels().length - 1)];
            // Rounding can leave the last sweep one frame short of room.
            for (int i = 0; i < Math.min(x.length, ears[ear].length - frame); i++) {
                ears[ear][frame + i] += sign * x[i];
            }
        }
    }
}
