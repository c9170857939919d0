package wavefive.stimulus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.TestSignals.largestDifference;
import static wavefive.testing.TestSignals.noise;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.io.Progress;
import wavefive.sound.Sound;

class SpectralMatchTest {
    private static final int RATE = 48_000;
    private static final double NO_CAP = Double.POSITIVE_INFINITY;

    @ParameterizedTest
    @ValueSource(ints = {44_100, 48_000})
    void thereAreTwentyEightBands(int rateHz) {
        assertThat(SpectralMatch.bands(rateHz)).hasSize(28);
        assertThat(SpectralMatch.bands(rateHz).get(27).lowHz()).isCloseTo(20_319, within(0.5));
    }

    @Test
    void blocksOfFftEqualTheRecursiveFilterBank() {
        int rateHz = 4000;
        // Silent ends let the recursive filters ring out; the sound spans several blocks.
        float[] padded = new float[44_000];
        float[] sound = Signals.toFloats(IirFilter.highPass(1, 1, rateHz).apply(Signals.toDoubles(noise(40_000, 1))));
        float offset = (float) Signals.mean(Signals.toDoubles(sound));
        for (int i = 0; i < sound.length; i++) {
            padded[2000 + i] = sound[i] - offset;
        }
        float[] x = ReferenceRms.toReference(padded);
        double[] own = SpectralMatch.bandPowers(x, rateHz);
        double[] target = new double[own.length];
        double[] sum = new double[x.length];
        double[] lower = Signals.toDoubles(x);
        for (int k = 0; k < own.length; k++) {
            double[] upper = k == own.length - 1
                    ? new double[x.length]
                    : IirFilter.highPass(6, 50 * Math.pow(2, k / 3.0), rateHz).applyZeroPhase(Signals.toDoubles(x));
            double[] band = new double[x.length];
            int gain = 1 + k % 3;
            for (int i = 0; i < x.length; i++) {
                band[i] = lower[i] - upper[i];
                sum[i] += gain * band[i];
            }
            assertThat(own[k] / Signals.variance(band)).isCloseTo(1, within(1e-5));
            target[k] = own[k] * gain * gain;
            lower = upper;
        }
        float[] y = SpectralMatch.applyInPlace(x.clone(), rateHz, own, target, 30, Progress.Part.SILENT)
                .samples();
        assertThat(largestDifference(y, ReferenceRms.toReference(Signals.toFloats(sum))))
                .isLessThan(1e-7);
    }

    @Test
    void identicalSoundsComeBackUnchanged() {
        float[] x = ReferenceRms.toReference(noise(RATE, 1));
        assertThat(largestDifference(match(List.of(x, x), 30).get(1), x)).isLessThan(1e-8);
    }

    @Test
    void emptyBandsAreCappedAndNamed() {
        float[] dull = Signals.toFloats(IirFilter.lowPass(8, 4000, RATE).apply(Signals.toDoubles(noise(RATE, 1))));
        double[] white = SpectralMatch.bandPowers(noise(RATE, 2), RATE);
        SpectralMatch.Matched matched = SpectralMatch.applyInPlace(
                dull.clone(), RATE, SpectralMatch.bandPowers(dull, RATE), white, 30, Progress.Part.SILENT);
        assertThat(matched.capped())
                .containsAll(SpectralMatch.bands(RATE).subList(24, 28))
                .allMatch(band -> band.lowHz() > 6000);
        assertThat(Signals.rms(matched.samples())).isCloseTo(0.01, within(1e-8));
    }

    @Test
    void realClipsComeWithinAboutOneDecibelOfEachOther() {
        List<float[]> clips = Stream.of("brahms", "jazz", "piano", "rock", "greenman", "lj", "sonnet")
                .map(SpectralMatchTest::excerpt)
                .toList();
        List<float[]> once = match(clips, NO_CAP);
        // SciPy gives 11.65 with silence beyond the ends, as here, and 11.3 with its default odd extension.
        assertSpreadDb(clips, 5.5, 11.65);
        assertSpreadDb(once, 0.97, 1.7);
        assertSpreadDb(match(clips, 30), 1.01, 2.3);
        assertThat(spreadDb(match(once, NO_CAP)).getAverage()).isCloseTo(0.56, within(0.05));
    }

    private static void assertSpreadDb(List<float[]> sounds, double mean, double worst) {
        DoubleSummaryStatistics spread = spreadDb(sounds);
        assertThat(spread.getAverage()).isCloseTo(mean, within(0.05));
        // The worst band depends on how the ends are padded, so the figure is a bar to stay under.
        assertThat(spread.getMax()).isLessThan(worst + 0.1);
    }

    /** The standard deviation of level across sounds, in each band from 100 to 8063 Hz. */
    private static DoubleSummaryStatistics spreadDb(List<float[]> sounds) {
        List<double[]> powers = powers(sounds);
        return IntStream.rangeClosed(4, 22)
                .mapToObj(k ->
                        powers.stream().mapToDouble(p -> 10 * Math.log10(p[k])).toArray())
                .mapToDouble(levels -> Math.sqrt(Signals.variance(levels)))
                .summaryStatistics();
    }

    private static List<float[]> match(List<float[]> sounds, double maxGainDb) {
        List<double[]> powers = powers(sounds);
        double[] target = SpectralMatch.mean(powers);
        return IntStream.range(0, sounds.size())
                .mapToObj(i -> SpectralMatch.applyInPlace(
                                sounds.get(i).clone(), RATE, powers.get(i), target, maxGainDb, Progress.Part.SILENT)
                        .samples())
                .toList();
    }

    private static List<double[]> powers(List<float[]> sounds) {
        return sounds.stream().map(x -> SpectralMatch.bandPowers(x, RATE)).toList();
    }

    /** Seconds 4 to 16, with music flattened. */
    private static float[] excerpt(String name) {
        Sound clip = Clips.get(name);
        boolean speech = List.of("greenman", "lj", "sonnet").contains(name);
        float[] x = speech ? clip.monoSamples() : SlowEnvelope.flattenUntrimmed(clip.monoSamples(), clip.rateHz(), 0.1);
        return new Resampler(clip.rateHz(), RATE, Resampler.SHARP).apply(x, 4 * clip.rateHz(), 12 * RATE);
    }
}
