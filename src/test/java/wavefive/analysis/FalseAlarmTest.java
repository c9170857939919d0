package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.SyntheticSession.Stimulus;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Species;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.Parallel;
import wavefive.io.Text;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;
import wavefive.sound.SoundFiles;

/** EEG with no response, through cleaning and the default estimator to the verdict. */
class FalseAlarmTest {
    /** The last tenth of them are real noise. */
    private static final int CASES = Integer.getInteger("wavefive.nullCases", 150);

    private static final AnalysisSettings SETTINGS = AnalysisSettings.DEFAULTS.toBuilder()
            .regressors(List.of(RegressorKind.HWR))
            .earphoneDelayMs(1)
            .mainsHz(50)
            .build();

    private static final double[] LOCKING_RATES = {10, 20, 25, 40};

    /** @param leak what the earphones send to the electrodes, in microvolts */
    private record Played(Stimulus stimulus, float[] leak, double levelDb) {}

    private record Kind(String name, BiFunction<Integer, SplittableRandom, EegInMemory> eeg) {}

    private record Case(String kind, Response response) {}

    @Test
    void atMostTwoInAHundredArePresentAndNoKindStandsOut(@TempDir Path folder) throws IOException {
        var session = new SyntheticSession(folder, 1);
        Played repeated = clicks(session.poisson(8), 65);
        Played periodic = clicks(session.periodic(4, 227), 65);
        Played soft = clicks(session.poisson(4), 20);
        Played noise = noise(session.noise(8));
        List<Kind> kinds = List.of(
                plain("random clicks", clicks(session.poisson(4), 65), clicks(session.poisson(4), 65)),
                plain("repeated or periodic clicks", repeated, repeated, periodic, periodic),
                plain("soft clicks", soft, soft),
                plain("noise", noise(session.noise(4)), noise(session.noise(4)), noise, noise),
                locked(
                        "line at 1 kHz",
                        (eeg, random) ->
                                eeg.addLine(1000 + random.nextInt(2) * 0.002, amplitude(random), random.nextDouble(7))),
                locked(
                        "high mains harmonic",
                        (eeg, random) ->
                                eeg.addLine(100 * random.nextInt(4, 10), amplitude(random), random.nextDouble(7))),
                locked("comb of the mains", (eeg, random) -> {
                    double hertz = 50 + random.nextInt(2) * 0.01;
                    double first = 5 * amplitude(random);
                    IntStream.rangeClosed(1, 20)
                            .forEach(
                                    h -> eeg.addLine(h * hertz, first * random.nextDouble() / h, random.nextDouble(7)));
                }),
                locked("heartbeats, periodic clicks", FalseAlarmTest::addHeartbeats),
                new Kind("heartbeats, random clicks", (seed, random) -> {
                    EegInMemory eeg = laid(List.of(repeated, repeated), seed, random);
                    addHeartbeats(eeg, random);
                    return eeg;
                }));
        var regressors = new Regressors(new Cache(folder.resolve("cache")));

        List<Case> cases =
                Parallel.map(IntStream.range(0, CASES * 9 / 10).boxed().toList(), seed -> {
                    Kind kind = kinds.get(seed % kinds.size());
                    EegInMemory eeg = kind.eeg.apply(seed / kinds.size(), new SplittableRandom(seed));
                    return new Case(
                            kind.name,
                            eeg.analyse(SETTINGS, regressors).responses().get(0));
                });

        requireFewPresent(cases);
        assertThat(present(cases)).isLessThanOrEqualTo(Math.max(3, cases.size() / 50));
        // A test that could never say "present" would pass that too. Notches make it a little cautious, and periodic
        // clicks more so.
        List<Case> plain = cases.stream()
                .filter(one -> !one.kind.matches(".*(line|mains|periodic).*"))
                .toList();

        for (double level : new double[] {0.1, 0.5}) {
            double spread = 3 * Math.sqrt(plain.size() * level * (1 - level));
            assertThat((double) plain.stream()
                            .filter(one -> one.response.p() <= level)
                            .count())
                    .isBetween(0.9 * plain.size() * level - spread, plain.size() * level + spread);
        }
    }

    /** The mouse at 0 dB, against random and periodic times that were never played. */
    @Test
    void realNoiseIsAsRarelyPresent() {
        double[] real = MouseSeries.at(0).eeg();
        AnalysisSettings settings = SETTINGS.toBuilder().earphoneDelayMs(0).build();

        List<Case> cases = Parallel.map(IntStream.range(0, CASES / 10).boxed().toList(), seed -> {
            var random = new SplittableRandom(seed);
            double seconds = real.length / 1e4 - 1.5;
            boolean even = seed % 2 == 0;
            DoubleStream times =
                    even ? EegInMemory.periodic(seconds, random.nextDouble(11, 60)) : random.doubles(400, 0, seconds);
            var eeg = new EegInMemory(
                    List.of(EegInMemory.pulses(1, seconds, times, even, Traits.plain("null", 65))),
                    any -> real.clone());
            Species species = seed % 4 < 2 ? Species.MOUSE : Species.HUMAN;
            return new Case(
                    "real noise",
                    eeg.analyse(settings.toBuilder().species(species).build())
                            .responses()
                            .get(0));
        });

        requireFewPresent(cases);
        assertThat(cases).anyMatch(one -> one.response.p() < 0.5);
    }

    /** At a true rate of 1 %, a kind has more than this in under one of 1,000 runs. */
    private static void requireFewPresent(List<Case> cases) {
        cases.stream()
                .collect(Collectors.groupingBy(Case::kind, TreeMap::new, Collectors.toList()))
                .forEach((kind, own) -> {
                    System.out.println(Text.format("%s: %d of %d are present", kind, present(own), own.size()));
                    assertThat(present(own))
                            .as(kind)
                            .isLessThanOrEqualTo(
                                    new BinomialDistribution(own.size(), 0.01).inverseCumulativeProbability(0.999));
                });
    }

    private static long present(List<Case> cases) {
        return cases.stream()
                .filter(one -> one.response.verdict() instanceof Verdict.Present)
                .count();
    }

    /** From far under the noise to far over it. */
    private static double amplitude(SplittableRandom random) {
        return Math.exp(random.nextDouble(Math.log(0.01), Math.log(3)));
    }

    private static void addHeartbeats(EegInMemory eeg, SplittableRandom random) {
        eeg.addHeartbeats(random.nextDouble(1, 2.5), random.nextDouble(10, 150), random);
    }

    /** Pairs of trials, of which the seed picks one. */
    private static Kind plain(String name, Played... trials) {
        return new Kind(name, (seed, random) -> {
            int first = 2 * (seed % (trials.length / 2));
            return laid(List.of(trials[first], trials[first + 1]), seed, random);
        });
    }

    /** Periodic clicks whose rate divides the interference, in trials that keep its phase. Half have an artefact. */
    private static Kind locked(String name, BiConsumer<EegInMemory, SplittableRandom> interference) {
        return new Kind(name, (seed, random) -> {
            double rate = LOCKING_RATES[seed % LOCKING_RATES.length];
            List<PlayedTrial> trials = IntStream.rangeClosed(1, 3)
                    .mapToObj(k ->
                            EegInMemory.pulses(k, 3.9, EegInMemory.periodic(3.9, rate), true, Traits.plain("null", 65)))
                    .toList();
            var eeg = new EegInMemory(trials, seconds -> SyntheticNoise.raw(seconds, seed % 5 != 0, random));
            eeg.evoke(trial -> seed / LOCKING_RATES.length % 2 == 0, ms -> 10 * SyntheticSession.bump(ms, -1, 0.1));
            interference.accept(eeg, random);
            return eeg;
        });
    }

    private static Played clicks(Stimulus stimulus, double levelDb) {
        return new Played(stimulus, Signals.scaled(stimulus.drive(), 30), levelDb);
    }

    private static Played noise(Stimulus stimulus) {
        return new Played(
                stimulus,
                Signals.scaled(SoundFiles.read(stimulus.input().sound()).monoSamples(), 200),
                65);
    }

    /** All have hum and crosstalk from the onset trigger. Four in five are restless, and three in seven have an artefact. */
    private static EegInMemory laid(List<Played> design, int seed, SplittableRandom random) {
        List<PlayedTrial> trials = new ArrayList<>();
        for (Played played : design) {
            Stimulus stimulus = played.stimulus;
            var stream = new PlayedTrial.Stream(
                    "null",
                    stimulus.input(),
                    1,
                    stimulus.periodic(),
                    stimulus.input().hasPulses(),
                    Traits.plain("null", played.levelDb));
            trials.add(PlayedTrial.of(trials.size() + 1, stimulus.seconds(), stream));
        }
        var eeg = new EegInMemory(trials, seconds -> SyntheticNoise.raw(seconds, seed % 5 != 0, random));
        eeg.addLine(100, 1, random.nextDouble(7));
        for (int k = 0; k < trials.size(); k++) {
            int onset = eeg.onset(k);
            IntStream.range(0, 100).forEach(i -> eeg.microvolts[onset + i] += 20);
            float[] leak = design.get(k).leak;
            for (int i = 0; seed % 7 < 3 && i < leak.length; i++) {
                eeg.microvolts[onset - 10 + i] += leak[i];
            }
        }
        return eeg;
    }
}
