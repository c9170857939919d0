package wavefive.analysis.attention;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import wavefive.analysis.section.Plot;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;

class StreamModelsTest {
    private static final TimeScale SCALE = TimeScale.CORTEX;
    private static final int SOUND = 20 * SCALE.rateHz;

    @Test
    void streamsThatDifferAreNoAttentionEffectEvenIfOneIsAttendedMore() {
        double[] p = IntStream.range(0, 40)
                .mapToDouble(seed -> StreamContrast.of(SCALE, trials(seed, 0, 0, 1, 0))
                        .orElseThrow()
                        .p())
                .toArray();

        // Of 40 uniform values, three or more are at most 0.01 with a chance of 0.7 %.
        assertThat(Arrays.stream(p)
                        .filter(value -> value <= StreamContrast.ALPHA)
                        .count())
                .isLessThan(3);
        assertThat(Arrays.stream(p).average().orElseThrow()).isBetween(0.35, 0.65);
    }

    @Test
    void anEffectIsFoundAtItsLagWithItsSize() {
        StreamContrast contrast =
                StreamContrast.of(SCALE, trials(1, 2, 0, 1, 0)).orElseThrow();

        assertThat(contrast.spans()).containsExactly(new Plot.Shading(130, 130));
        int at = 26 - SCALE.firstLag;
        // The penalty shrinks it by a tenth.
        assertThat(contrast.attended()[at] - contrast.ignored()[at]).isCloseTo(2 / 1.1, within(0.4));
    }

    @Test
    void aStreamThatIsAlwaysAttendedIsNotTested() {
        assertThat(StreamContrast.of(SCALE, trials(1, 2, 0, 0))).isEmpty();
    }

    @Test
    void theWaveformsResponseIsFoundAtItsDelay() {
        WaveformModels models = waveformModels(0.2);

        assertThat(models.response()[500 + 38])
                .isCloseTo(Arrays.stream(models.response()).max().orElseThrow(), within(0.0));
        assertThat(models.spans()).contains(new Plot.Shading(7.6, 7.6));
        assertThat(models.r()).isCloseTo(0.2 / Math.hypot(1, 0.2), within(0.01));
        assertThat(models.nullR()).isCloseTo(0, within(0.01));
        assertThat(models.p()).isEqualTo(1 / 64.0);
    }

    @Test
    void noResponseToTheWaveformIsFoundInNoise() {
        WaveformModels models = waveformModels(0);

        assertThat(models.spans()).isEmpty();
        assertThat(models.p()).isGreaterThan(0.05);
    }

    @Test
    void aResponseToWholeNotesOutlastsTheirOnsetsAndOneToOnsetsDoesNot() {
        SustainedResponse toNotes = sustained(0.2, 0.2);
        assertThat(toNotes.models().spans()).contains(new Plot.Shading(7.6, 7.6));
        assertThat(toNotes.r()).isGreaterThan(0.9);
        assertThat(toNotes.sizeRatio()).isCloseTo(1, within(0.1));

        SustainedResponse toOnsets = sustained(2, 0);
        // The window leaves 0.0865 of the first 10 ms, and 0.85 of the power of a whole note.
        assertThat(toOnsets.sizeRatio()).isCloseTo(0.0865 / 0.85, within(0.06));
        assertThat(sustained(0, 0).models().spans()).isEmpty();
    }

    /** Four notes a second. The EEG follows the first 10 ms of each with one gain, and the rest with another. */
    private static SustainedResponse sustained(double onsetGain, double laterGain) {
        int rateHz = TimeScale.BRAINSTEM.rateHz;
        var random = new Random(3);
        double[] sound = noise(random, 40 * rateHz);
        double[] eeg = noise(random, sound.length);
        for (int t = 0; t + 38 < eeg.length; t++) {
            eeg[t + 38] += sound[t] * (t % (rateHz / 4) < rateHz / 100 ? onsetGain : laterGain);
        }
        float[] suppressed = SustainedResponse.withoutOnsets(
                Signals.toFloats(sound),
                IntStream.range(0, 160).mapToDouble(note -> note / 4.0).toArray(),
                rateHz);
        return SustainedResponse.of(
                WaveformModels.of(WaveformModels.pieces(sound, eeg)),
                WaveformModels.pieces(Signals.toDoubles(suppressed), eeg));
    }

    @Test
    void levinsonsSolutionSatisfiesItsEquations() {
        double[] row = {4, 2, 1, 0.7, -0.2};
        double[] x = {1, -2, 3, 0.5, 7};
        double[] right = new double[x.length];
        Arrays.setAll(
                right,
                i -> IntStream.range(0, x.length)
                        .mapToDouble(j -> row[Math.abs(i - j)] * x[j])
                        .sum());

        assertThat(Toeplitz.solve(row, right)).containsExactly(x, within(1e-12));
    }

    private static WaveformModels waveformModels(double gain) {
        var random = new Random(2);
        double[] sound = noise(random, 60 * TimeScale.BRAINSTEM.rateHz);
        double[] eeg = noise(random, sound.length);
        Arrays.setAll(eeg, t -> eeg[t] + (t < 38 ? 0 : gain * sound[t - 38]));
        return WaveformModels.of(WaveformModels.pieces(sound, eeg));
    }

    /** Onsets in slow noise. The first stream's response is three times the second's, and attention adds at 130 ms. */
    private static List<StreamContrast.ContrastTrial> trials(int seed, double effect, int... attended) {
        var random = new Random(seed);
        return Arrays.stream(attended)
                .mapToObj(followed -> {
                    double[] eeg = IirFilter.lowPass(1, 20, SCALE.rateHz).apply(noise(random, SOUND + SCALE.rateHz));
                    double[][] features = new double[2][eeg.length];
                    for (int s = 0; s < 2; s++) {
                        for (int t = SCALE.lead(); t < SCALE.lead() + SOUND; t++) {
                            if (random.nextInt(40) == 0) {
                                features[s][t] = 1;
                                eeg[t + 20] += s == 0 ? 3 : 1;
                                eeg[t + 26] += s == followed ? effect : 0;
                            }
                        }
                    }
                    // Without their means, as the filters leave them.
                    IirFilter highPass = IirFilter.highPass(1, 2, SCALE.rateHz);
                    Arrays.setAll(features, s -> highPass.apply(features[s]));
                    return new StreamContrast.ContrastTrial(highPass.apply(eeg), features, SOUND, followed);
                })
                .toList();
    }

    private static double[] noise(Random random, int samples) {
        return DoubleStream.generate(random::nextGaussian).limit(samples).toArray();
    }
}
