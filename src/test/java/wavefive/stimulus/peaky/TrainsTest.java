package wavefive.stimulus.peaky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.Fft;

class TrainsTest {
    /** The phases halfway between pulses are from SciPy's CubicSpline. */
    @ParameterizedTest
    @CsvSource({
        "0 400 900, 0.52222222 0.53472222",
        "0 400 900 1250, 0.55725490 0.48389356 0.44325368",
        "0 400 900 1250 1700 2300, 0.57395087 0.45966950 0.49125457 0.55269839 0.50573998",
    })
    void phaseIsTheNotAKnotSpline(String pulses, String halfway) {
        int[] frames =
                Arrays.stream(pulses.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
        var phase = new Phase(frames);

        assertThat(IntStream.range(0, frames.length - 1)
                        .mapToDouble(i -> phase.at(i, 0.5, new double[frames.length]))
                        .toArray())
                .containsExactly(
                        Arrays.stream(halfway.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-7));
    }

    @Test
    void aTrainThatLeadsByAQuarterCycleComesThatMuchEarlier() {
        var frames = DoubleStream.builder();

        new Phase(new int[] {1000, 1400, 1800, 2200}).wholeCycles(new double[] {0.25, 0.25, 0.25, 0.25}, frames);

        assertThat(frames.build().toArray()).containsExactly(new double[] {1300, 1700, 2100}, within(0.001));
    }

    @Test
    void fixedShiftsAreThePublishedOnes() {
        assertThat(Shifts.FIXED.leads(4, 64, 0).stream()
                        .mapToDouble(lead -> lead.applyAsDouble(1))
                        .toArray())
                .containsExactly(
                        new double[] {0, 0.366, 0.618, 0.823, 1.158, 1.303, 1.562, -0.366, -0.618, -0.823},
                        within(0.001));
    }

    @Test
    void randomShiftsPeakAtOneHertzAndDifferByTrainAndSeed() {
        for (DoubleUnaryOperator lead : Shifts.RANDOM.leads(2, 64, 1)) {
            double peakHz = IntStream.range(0, 640)
                    .mapToDouble(i -> 10 * Math.abs(lead.applyAsDouble((i + 1) / 10.0) - lead.applyAsDouble(i / 10.0)))
                    .max()
                    .orElseThrow();
            assertThat(peakHz).isCloseTo(1, within(0.005));
        }
        assertThat(IntStream.of(1, 2)
                        .boxed()
                        .flatMap(seed -> Shifts.RANDOM.leads(2, 64, seed).stream())
                        .map(lead -> lead.applyAsDouble(5)))
                .hasSize(16)
                .doesNotHaveDuplicates();
    }

    /** The dip at the lowest crossover is that of the published design. The floors are known to one decimal. */
    @ParameterizedTest
    @CsvSource({"BROADBAND, -0.1", "FOUR_BAND, -1.9", "AUDIOLOGICAL, -1.9"})
    void filtersAreComplementaryInPower(Bands bands, double floorDb) {
        var fft = new Fft(4096);
        double[] power = new double[fft.bins()];
        for (int band = 0; band <= bands.count(); band++) {
            double[] spectrum = fft.forward(BandFilter.taps(bands, band, 44_100));
            for (int i = 0; i < spectrum.length; i++) {
                power[i / 2] += spectrum[i] * spectrum[i];
            }
        }

        DoubleSummaryStatistics db =
                Arrays.stream(power).map(p -> 10 * Math.log10(p)).summaryStatistics();
        assertThat(db.getMin()).isGreaterThan(floorDb - 0.05);
        assertThat(db.getMax()).isCloseTo(0, within(0.01));
    }
}
