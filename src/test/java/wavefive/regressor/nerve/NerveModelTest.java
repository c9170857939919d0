package wavefive.regressor.nerve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.Signals;
import wavefive.regressor.Regressor;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;
import wavefive.sound.Levels;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.testing.Needs;

class NerveModelTest {
    /** Known mistakes, such as one 10 kHz grid for all fibres, give 0.015 or more. */
    private static final double TOLERANCE = 0.01;

    private static final List<Kernel> KERNELS = List.of(new VectorKernel(), new PlainKernel());

    @Test
    void bothKernelsMatchTheReferenceSum() {
        assertKernelsGive(Golden.row("speech_sum43.npy", 0), Golden.row("in_speech.npy", 0), HairCellHealth.NORMAL);
    }

    @Test
    void regressorMatchesThePublishedAnalysis() {
        Sound speech = SoundFiles.read(Needs.shared("golden/anm/speech48k.wav"));
        Regressor regressor = Regressors.compute(RegressorKind.ANM, speech, 65);
        assertThat(regressor.rows()).hasDimensions(2, 14_000);
        for (int row = 0; row < 2; row++) {
            double[] ours = Golden.inner(Signals.toDoubles(regressor.rows()[row]));
            double[] aligned = Golden.inner(Golden.row("speech48k_regressor_aligned.npy", row));
            assertThat(Golden.error(ours, aligned)).isLessThan(TOLERANCE);
            // The published resampler is 5 µs late, which alone gives 0.009.
            double[] published = Golden.inner(Golden.row("speech48k_regressor.npy", row));
            assertThat(Golden.error(ours, published)).isLessThan(0.02);
            assertThat(Signals.correlation(ours, published)).isGreaterThan(0.9998);
        }
    }

    @ParameterizedTest
    @CsvSource({"20, 1, 1", "95, 1, 1", "80, 0, 1", "70, 0.3, 0.5", "100, 0, 0"})
    void bothKernelsFollowTheLiteralModelAtAnyLevelAndWithLossAbove1kHz(double levelDb, double outer, double inner) {
        var health = new HairCellHealth(cf -> cf > 1000 ? outer : 1, cf -> cf > 1000 ? inner : 1);
        double[] pascals = Signals.toDoubles(noise(2400, levelDb));
        assertKernelsGive(LiteralFibre.summedRate(pascals, health), pascals, health);
    }

    @Test
    void clickThatOverdrawsTheStoresFollowsTheLiteralModel() {
        double[] pascals = new double[2000];
        Arrays.fill(pascals, 200, 210, Levels.REFERENCE_PEAK * Levels.pascalsPerUnit(120));
        assertKernelsGive(LiteralFibre.summedRate(pascals, HairCellHealth.NORMAL), pascals, HairCellHealth.NORMAL);
    }

    /** Shan et al. (2024) measured the lag with this click. */
    @Test
    void regressorPeaksItsStatedDelayAfterAClick() {
        float[] click = new float[9600];
        click[4800] = (float) (0.1006 / Levels.pascalsPerUnit(65));
        Regressor regressor = Regressors.compute(RegressorKind.ANM, Sound.mono(48_000, click), 65);
        float[] row = regressor.rows()[0];
        assertThat(regressor.delaySamples()).isEqualTo(27);
        assertThat((double) row[1000 + 27]).isEqualTo(Signals.peak(row));
    }

    @Test
    void outputDoesNotDependOnHowTheSoundIsCut() {
        float[] pascals = noise(8820, 65);
        float[] whole = new NerveModel(44_100, HairCellHealth.NORMAL).push(pascals)[0];
        var model = new NerveModel(44_100, HairCellHealth.NORMAL);
        var joined = FloatBuffer.allocate(whole.length);
        for (int from = 0, size = 0; from < pascals.length; from += size++) {
            joined.put(model.push(Arrays.copyOfRange(pascals, from, Math.min(pascals.length, from + size)))[0]);
        }
        assertThat(whole.length).isBetween(2000 - 22, 2000);
        assertThat(joined.array()).isEqualTo(whole);
    }

    @Test
    void theSecondPolarityIsThatOfTheInvertedSound() {
        float[] pascals = noise(2400, 95);
        float[][] both =
                NerveModel.ofBothPolarities(48_000, HairCellHealth.NORMAL).push(pascals);
        float[] inverted = new NerveModel(48_000, HairCellHealth.NORMAL).push(Signals.scaled(pascals, -1))[0];
        assertThat(Golden.error(Signals.toDoubles(both[1]), Signals.toDoubles(inverted)))
                .isLessThan(1e-3);
        assertThat(Golden.error(Signals.toDoubles(both[0]), Signals.toDoubles(inverted)))
                .isGreaterThan(0.1);
    }

    /** The reference gives 4935 spikes/s at first, 4291 after 0.1 s and 4132 after 1 s. */
    @Test
    void silenceAdaptsTowardsTheRestingRate() {
        float[] rate = new NerveModel(8000, HairCellHealth.NORMAL).push(new float[5 * 8000])[0];
        assertThat((double) rate[0]).isCloseTo(4935, withinPercentage(0.1));
        assertThat((double) rate[1000]).isCloseTo(4291, withinPercentage(0.1));
        assertThat((double) rate[10_000]).isCloseTo(4132, withinPercentage(0.1));
        assertThat((double) rate[rate.length - 1]).isCloseTo(NerveModel.restingRate(), withinPercentage(0.1));
    }

    @Test
    void healthOutsideZeroToOneIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new NerveModel(48_000, HairCellHealth.uniform(1, 50)))
                .withMessageContaining("from 0 to 1");
    }

    @Test
    void withoutTheVectorModuleTheModelRunsAndKnowsThatItIsSlower() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Probe.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String[] printed = new String(process.getInputStream().readAllBytes(), UTF_8).split(" ");
        assertThat(process.waitFor()).isZero();
        assertThat(printed[0]).isEqualTo("false");
        assertThat(Double.parseDouble(printed[1])).isCloseTo(Probe.peakRate(), withinPercentage(0.1));
    }

    static final class Probe {
        public static void main(String[] args) {
            System.out.print(NerveModel.isVectorised() + " " + peakRate());
        }

        static double peakRate() {
            float[] click = new float[480];
            click[48] = 0.1f;
            return Signals.peak(new NerveModel(48_000, HairCellHealth.NORMAL).push(click)[0]);
        }
    }

    private static void assertKernelsGive(double[] expected, double[] pascals, HairCellHealth health) {
        for (Kernel kernel : KERNELS) {
            var mechanics = new Mechanics(health, kernel, List.of(1));
            float[] sum = new Transduction(health, kernel, 1).push(mechanics.push(Signals.toFloats(pascals)));
            assertThat(Golden.error(Signals.toDoubles(sum), expected))
                    .as(kernel.getClass().getSimpleName())
                    .isLessThan(TOLERANCE);
        }
    }

    private static float[] noise(int samples, double levelDb) {
        var random = new Random(1);
        double[] x = new double[samples];
        Arrays.setAll(x, i -> random.nextGaussian() * Levels.REFERENCE_RMS * Levels.pascalsPerUnit(levelDb));
        return Signals.toFloats(x);
    }
}
