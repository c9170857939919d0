package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.io.Parallel;
import wavefive.stimulus.Facet;

/** Published human responses in simulated noise. A normal one must not be called absent, however short the recording. */
class AbsenceTest {
    private static final int CASES = Integer.getInteger("wavefive.normalCases", 40);

    /** The full run goes up to five minutes. */
    private static final double LONGEST_SECONDS = CASES < 500 ? 30 : 300;

    private static final AnalysisSettings SETTINGS =
            AnalysisSettings.DEFAULTS.toBuilder().mainsHz(50).build();

    private record Listener(HumanWave wave, Traits traits) {}

    @Test
    void atMostOneNormalResponseInAHundredIsAbsent() throws IOException {
        List<Listener> clicks = new ArrayList<>();
        // The series' levels are taken as above a normal threshold, which lies at 35 dB peSPL.
        for (HumanWave wave : HumanWave.read("click_levels/averages.csv", "P._(20|30|40|50|60)")) {
            clicks.add(new Listener(
                    wave, Traits.plain("a", 35 + Integer.parseInt(wave.name().substring(3)))));
        }
        List<Listener> small = Stream.concat(
                        HumanWave.read("chirp/waveforms.csv", ".*_c6").stream(),
                        clicks.stream().map(Listener::wave))
                .map(wave -> new Listener(wave.scaledTo(0.12), Traits.plain("a", 65)))
                .toList();
        List<Listener> pips = new ArrayList<>();
        HumanWave.lowPips(55, 90)
                .forEach((wave, levelDb) ->
                        pips.add(new Listener(wave, new Traits(Facet.WHOLE.withBand(1000), levelDb, "dB peSPL"))));
        List<List<Listener>> kinds = List.of(clicks, small, pips);

        Map<String, Long> verdicts = Parallel.map(
                        IntStream.range(0, CASES).boxed().toList(), seed -> {
                            var random = new SplittableRandom(seed);
                            List<Listener> kind = kinds.get(seed % kinds.size());
                            double seconds = Math.exp(random.nextDouble(Math.log(2), Math.log(LONGEST_SECONDS)));
                            return judged(
                                    kind.get(random.nextInt(kind.size())),
                                    seconds,
                                    random.nextDouble(0.15, 1.5),
                                    random);
                        })
                .stream()
                .collect(Collectors.groupingBy(
                        response -> response.verdict().id(), TreeMap::new, Collectors.counting()));

        System.out.println(verdicts);
        assertThat(verdicts.getOrDefault("absent", 0L)).isLessThanOrEqualTo(CASES / 100);
        // Cases that are all clear, or all hopeless, would show nothing.
        assertThat(verdicts.get("present")).isGreaterThan(CASES / 5);
        assertThat(verdicts.get("inconclusive")).isGreaterThan(CASES / 5);
    }

    @Test
    void noResponseIsAbsentOnceTheBoundIsUnderTheNorm() {
        var deaf = new Listener(new HumanWave("deaf", new double[] {-3, 30}, new double[2]), Traits.plain("a", 65));

        Response noisy = judged(deaf, 10, 1, new SplittableRandom(2));
        Response quiet = judged(deaf, 10, 0.1, new SplittableRandom(2));

        assertThat(noisy.verdict()).isInstanceOf(Verdict.Inconclusive.class);
        assertThat(noisy.bound().upper()).isGreaterThan(noisy.bound().smallestNormal());
        assertThat(quiet.verdict()).isInstanceOf(Verdict.Absent.class);
        assertThat(quiet.bound().upper()).isCloseTo(noisy.bound().upper() / 10, withinPercentage(15));
        // Between the 85 nV at 55 dB and the 115 nV at 75 dB.
        assertThat(quiet.bound().smallestNormal()).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void aSlowWaveKeepsItsHeightThroughItsOwnFilter() {
        double[] ms = IntStream.rangeClosed(-30, 300).mapToDouble(i -> i / 10.0).toArray();
        var slow = new HumanWave(
                "slow",
                ms,
                Arrays.stream(ms)
                        .map(at -> 0.2 * SyntheticSession.bump(at, 10, 2))
                        .toArray());
        var low = new Traits(Facet.WHOLE.withBand(500), 70, "dB peSPL");

        Response fitted = judged(new Listener(slow, low), 10, 0.02, new SplittableRandom(1));
        Response ordinary = judged(new Listener(slow, Traits.plain("a", 70)), 10, 0.02, new SplittableRandom(1));

        assertThat(fitted.filter().highPassHz()).isEqualTo(30);
        Wave five = fitted.verdict().wave(Wave.Name.V).orElseThrow();
        assertThat(five.latencyMs()).isCloseTo(10, within(0.3));
        assertThat(five.amplitude())
                .isGreaterThan(0.14)
                .isGreaterThan(
                        2 * ordinary.verdict().wave(Wave.Name.V).orElseThrow().amplitude());
    }

    /** Random clicks, or in one case of three periodic ones, in trials of up to 10 s. */
    private static Response judged(Listener listener, double seconds, double noiseGain, SplittableRandom random) {
        int count = (int) Math.ceil(seconds / 10);
        double each = Math.rint(10 * seconds / count) / 10;
        boolean even = random.nextInt(3) == 0;
        List<PlayedTrial> trials = IntStream.rangeClosed(1, count)
                .mapToObj(k -> EegInMemory.pulses(
                        k,
                        each,
                        even ? EegInMemory.periodic(each, 37.1) : random.doubles((long) (40 * each), 0, each),
                        even,
                        listener.traits))
                .toList();
        var eeg = new EegInMemory(
                trials,
                all -> Arrays.stream(SyntheticNoise.raw(all, random.nextBoolean(), random))
                        .map(value -> noiseGain * value)
                        .toArray());
        eeg.evoke(trial -> true, listener.wave::at);
        return eeg.analyse(SETTINGS).responses().get(0);
    }
}
