package wavefive.paradigm.sweeps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.Hashes;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.sources.FilePattern;
import wavefive.paradigm.sources.Generated;
import wavefive.paradigm.sources.MaterialFolders;
import wavefive.paradigm.sources.NoiseSource;
import wavefive.paradigm.sources.Source;
import wavefive.sound.Levels;
import wavefive.sound.ReferenceLevels;
import wavefive.stimulus.SteadySounds;
import wavefive.stimulus.sweep.Burst;
import wavefive.stimulus.sweep.Chirps;
import wavefive.stimulus.sweep.Formants;

/** The sound of a sweep. */
@Help("A short sound: click, pip, chirp, modulated, noiseBurst, syllable or file.")
public sealed interface ShortSound {
    String RAMP_HELP = "The length of the rise, and of the fall.";

    /**
     * A sound that has been found, but not yet made.
     *
     * @param key changes whenever the sound does
     * @param beforeZeroSeconds at most so much of it comes before its time zero
     * @param seconds at most so much comes after
     * @param maker is given the rate
     */
    record Recipe(String key, double beforeZeroSeconds, double seconds, IntFunction<Burst> maker) {
        static Recipe of(ShortSound settings, double ms, IntFunction<Burst> maker) {
            return new Recipe(Hashes.of(settings), 0, ms / 1000, maker);
        }
    }

    Recipe recipe(MaterialFolders materialFolders, Consumer<String> notes);

    /** Whether it has a steady part, whose RMS can be its level. */
    default boolean isSteady() {
        return true;
    }

    /** The table of reference levels that applies to it in this unit, if any does. */
    default Optional<ReferenceLevels.Signal> reference(LevelKind kind) {
        return Optional.empty();
    }

    /** The one frequency at which it stimulates. */
    default @Nullable Double bandHz() {
        return null;
    }

    default List<Double> modulationHz() {
        return List.of();
    }

    default @Nullable Double pitchHz() {
        return null;
    }

    private static int frames(double ms, int rateHz) {
        return (int) Math.max(1, Math.round(ms * rateHz / 1000));
    }

    private static void requireRoomForRamps(double ms, double rampMs) {
        if (2 * rampMs > ms + 1e-9) {
            throw new IllegalArgumentException("\"rampMs\" may be at most half of \"ms\".");
        }
    }

    @Kind("click")
    @Help("A rectangular rarefaction click.")
    record Click(
            @Help("Its length.") @Default("100") @Range(min = 20, max = 1000)
            double widthMicros) implements ShortSound {
        @Override
        public Recipe recipe(MaterialFolders materialFolders, Consumer<String> notes) {
            return Recipe.of(this, widthMicros / 1000, rateHz -> {
                float[] x = new float[frames(widthMicros / 1000, rateHz)];
                Arrays.fill(x, -1);
                return new Burst(x, 0, Double.NaN);
            });
        }

        @Override
        public boolean isSteady() {
            return false;
        }

        @Override
        public Optional<ReferenceLevels.Signal> reference(LevelKind kind) {
            return Optional.of(ReferenceLevels.Signal.CLICK).filter(any -> kind == LevelKind.NHL);
        }
    }

    @Kind("pip")
    @Help(
            "A tone in sine phase. With only a frequency, it is the 2-1-2 pip: five cycles, of which two rise and two fall.")
    record Pip(
            @Help("Give the tone's frequency.") @Range(min = 20, max = 20_000)
            double frequencyHz,

            @Help("Its whole length. Left out, five cycles.") @Range(min = 0.2, max = 10_000) @Nullable
            Double ms,

            @Help(RAMP_HELP + " Left out, two cycles.") @Range(min = 0, max = 5000) @Nullable
            Double rampMs,

            @Help("The shape of the rise and the fall.") @Default("linear")
            Burst.Ramp ramp)
            implements ShortSound {
        /** The reference levels of tones hold from this length on, and those of pips up to so many cycles. */
        private static final double TONE_MS = 200;

        private static final double PIP_CYCLES = 10;

        public Pip {
            requireRoomForRamps(ms == null ? 5000 / frequencyHz : ms, rampMs == null ? 2000 / frequencyHz : rampMs);
        }

        private double lengthMs() {
            return ms == null ? 5000 / frequencyHz : ms;
        }

        @Override
        public Recipe recipe(MaterialFolders materialFolders, Consumer<String> notes) {
            return Recipe.of(this, lengthMs(), rateHz -> {
                Generated.requirePlayable(frequencyHz, rateHz);
                return Burst.ramped(
                        SteadySounds.tone(frequencyHz, frames(lengthMs(), rateHz), rateHz),
                        Levels.REFERENCE_RMS,
                        ramp,
                        (rampMs == null ? 2000 / frequencyHz : rampMs) * rateHz / 1000);
            });
        }

        @Override
        public Optional<ReferenceLevels.Signal> reference(LevelKind kind) {
            return kind == LevelKind.HL
                    ? Optional.of(ReferenceLevels.Signal.TONE).filter(any -> lengthMs() >= TONE_MS)
                    : Optional.of(ReferenceLevels.Signal.PIP)
                            .filter(any -> lengthMs() * frequencyHz / 1000 <= PIP_CYCLES);
        }

        @Override
        public Double bandHz() {
            return frequencyHz;
        }

        @Override
        public Double pitchHz() {
            return frequencyHz;
        }
    }

    @Kind("chirp")
    @Help("A click whose low frequencies leave first, so that the whole cochlea responds at once.")
    record Chirp(
            @Help("The centre of an octave band. Left out, the chirp runs from 200 to 10,000 Hz.")
            @Range(min = 350, max = 8000)
            @Nullable
            Double centreHz)
            implements ShortSound {
        @Override
        public Recipe recipe(MaterialFolders materialFolders, Consumer<String> notes) {
            notes.accept("A chirp's latencies count from the moment at which "
                    + (centreHz == null ? Text.number(Chirps.ZERO_HZ) + " Hz" : "its centre frequency")
                    + " leaves the earphone.");
            return new Recipe(Hashes.of(this), Chirps.REACH_SECONDS, Chirps.REACH_SECONDS, rateHz -> {
                Generated.requirePlayable(Chirps.topHz(centreHz), rateHz);
                return Chirps.of(centreHz, rateHz);
            });
        }

        @Override
        public boolean isSteady() {
            return false;
        }

        @Override
        public Optional<ReferenceLevels.Signal> reference(LevelKind kind) {
            return Optional.of(ReferenceLevels.Signal.CHIRP).filter(any -> kind == LevelKind.NHL);
        }

        @Override
        public @Nullable Double bandHz() {
            return centreHz;
        }
    }

    @Kind("modulated")
    @Help("Tones or noise whose amplitude follows a sine. Each carrier has the stated level.")
    record Modulated(
            @Help("Give the rate of each carrier's modulation.") @Size(min = 1, max = 16) @Range(min = 1, max = 1000)
            List<Double> modulationHz,

            @Help(
                    "The tones that sound together, one for each rate. Left out, the carrier is noise from 100 to 7000 Hz.")
            @Default("[]")
            @Size(max = 16)
            @Range(min = 100, max = 20_000)
            List<Double> carrierHz,

            @Help("1 takes the amplitude down to nothing in each cycle.") @Default("1") @Range(min = 0.01, max = 1)
            double depth,

            @Help("Its length.") @Default("1000") @Range(min = 20, max = 60_000)
            double ms,

            @Help(RAMP_HELP) @Default("5") @Range(min = 0, max = 5000)
            double rampMs)
            implements ShortSound {
        public Modulated {
            requireRoomForRamps(ms, rampMs);
            if (modulationHz.size() != Math.max(1, carrierHz.size())
                    || Set.copyOf(modulationHz).size() < modulationHz.size()) {
                throw new IllegalArgumentException(
                        "Give each of \"carrierHz\" its own rate in \"modulationHz\", or one rate alone for noise.");
            }
        }

        @Override
        public Recipe recipe(MaterialFolders materialFolders, Consumer<String> notes) {
            return Recipe.of(this, ms, rateHz -> {
                float[] sum = new float[frames(ms, rateHz)];
                for (int k = 0; k < modulationHz.size(); k++) {
                    Generated.requirePlayable(
                            (carrierHz.isEmpty() ? 7000 : carrierHz.get(k)) + modulationHz.get(k), rateHz);
                    float[] carrier = carrierHz.isEmpty()
                            ? SteadySounds.noise(100, 7000, 0, sum.length, rateHz, 1)
                            : SteadySounds.tone(carrierHz.get(k), sum.length, rateHz);
                    for (int i = 0; i < sum.length; i++) {
                        sum[i] += (float) (carrier[i]
                                * (1 - depth * StrictMath.cos(2 * Math.PI * modulationHz.get(k) * i / rateHz)));
                    }
                }
                return Burst.ramped(
                        sum,
                        Levels.REFERENCE_RMS * Math.sqrt(1 + depth * depth / 2),
                        Burst.Ramp.COSINE,
                        rampMs * rateHz / 1000);
            });
        }

        @Override
        public Optional<ReferenceLevels.Signal> reference(LevelKind kind) {
            return Optional.of(ReferenceLevels.Signal.TONE)
                    .filter(any -> kind == LevelKind.HL && carrierHz.size() == 1);
        }

        @Override
        public @Nullable Double bandHz() {
            return carrierHz.size() == 1 ? carrierHz.get(0) : null;
        }
    }

    @Kind("noiseBurst")
    @Help("White noise, the same in every sweep.")
    record NoiseBurst(
            @Help("The lower edge.") @Default("100") @Range(min = 1, max = 20_000)
            double lowHz,

            @Help("The upper edge.") @Default("7000") @Range(min = 20, max = 40_000)
            double highHz,

            @Help("Its length.") @Default("100") @Range(min = 1, max = 10_000)
            double ms,

            @Help(RAMP_HELP) @Default("5") @Range(min = 0, max = 5000)
            double rampMs)
            implements ShortSound {
        public NoiseBurst {
            requireRoomForRamps(ms, rampMs);
            NoiseSource.requireValid(NoiseSource.Colour.WHITE, lowHz, highHz, null);
        }

        @Override
        public Recipe recipe(MaterialFolders materialFolders, Consumer<String> notes) {
            var noise = new NoiseSource(NoiseSource.Colour.WHITE, lowHz, highHz, null, materialFolders);
            return Recipe.of(
                    this,
                    ms,
                    rateHz -> Burst.ramped(
                            noise.make(frames(ms, rateHz), rateHz, 1),
                            Levels.REFERENCE_RMS,
                            Burst.Ramp.COSINE,
                            rampMs * rateHz / 1000));
        }
    }

    @Kind("syllable")
    @Help("A synthetic voiced syllable of one pitch. The defaults give a /da/.")
    record Syllable(
            @Help("The pitch.") @Default("100") @Range(min = 60, max = 500)
            double fundamentalHz,

            @Help("Its length.") @Default("170") @Range(min = 30, max = 2000)
            double ms,

            @Help("The formants at its start.")
            @Default("[400, 1700, 2580]")
            @Size(min = 1, max = 6)
            @Range(min = 150, max = 5000)
            List<Double> startFormantsHz,

            @Help("The formants of its vowel.")
            @Default("[720, 1240, 2500]")
            @Size(min = 1, max = 6)
            @Range(min = 150, max = 5000)
            List<Double> formantsHz,

            @Help("How long the formants glide.") @Default("50") @Range(min = 0, max = 2000)
            double transitionMs)
            implements ShortSound {
        private static final double RAMP_MS = 5;

        public Syllable {
            if (startFormantsHz.size() != formantsHz.size()) {
                throw new IllegalArgumentException(
                        "\"startFormantsHz\" and \"formantsHz\" must list equally many formants.");
            }
        }

        @Override
        public Recipe recipe(MaterialFolders materialFolders, Consumer<String> notes) {
            return Recipe.of(this, ms, rateHz -> {
                float[] x = Formants.voice(
                        fundamentalHz,
                        startFormantsHz,
                        formantsHz,
                        frames(transitionMs, rateHz),
                        frames(ms, rateHz),
                        rateHz);
                return Burst.ramped(x, Signals.rms(x), Burst.Ramp.COSINE, RAMP_MS * rateHz / 1000);
            });
        }

        @Override
        public Double pitchHz() {
            return fundamentalHz;
        }
    }

    @Kind("file")
    @Help("A recording, as it is. Latencies count from its first sample.")
    record Recorded(
            @Help("Give one sound file within the stimuli folder.") @Size(min = 1, max = 1000)
            String file) implements ShortSound {
        private static final int MAX_SECONDS = 60;
        private static final double NOTEWORTHY_SILENCE_MS = 1;
        private static final int SURVEY_RATE_HZ = 48_000;

        public Recorded {
            Stream.of(file).forEach(FilePattern::new);
        }

        @Override
        public Recipe recipe(MaterialFolders materialFolders, Consumer<String> notes) {
            List<Source> found = materialFolders.sounds(file);
            Source source = found.get(0);
            if (found.size() > 1 || source.seconds() > MAX_SECONDS) {
                throw new InputException("\"" + file + "\" must be one file of at most " + MAX_SECONDS
                        + " s. List each further sound by itself.");
            }
            float[] survey = source.load(
                            SURVEY_RATE_HZ, Progress.Part.SILENT, note -> notes.accept(source.label() + " " + note))
                    .samples();
            double audible = Signals.peak(survey) / 100;
            double silentMs = 1000.0
                    * IntStream.range(0, survey.length)
                            .takeWhile(i -> Math.abs(survey[i]) < audible)
                            .count()
                    / SURVEY_RATE_HZ;
            if (silentMs > NOTEWORTHY_SILENCE_MS) {
                notes.accept(Text.format(
                        "%s begins with %.1f ms of near silence, which adds to every latency.",
                        source.label(), silentMs));
            }
            return new Recipe(
                    source.contentKey(),
                    0,
                    source.seconds(),
                    rateHz -> new Burst(source.load(rateHz).samples(), 0, Levels.REFERENCE_RMS));
        }
    }
}
