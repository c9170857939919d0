package wavefive.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.TestSignals.noise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 6, 14, 64, 90, 422, 1000, 1024, 1080, 1200, 2048})
    void equalsTheDefinitionAndInverts(int size) {
        double[] x = Signals.toDoubles(noise(size - 1, size));
        var fft = new Fft(size);
        double[] spectrum = fft.forward(x);
        double[] expected = new double[2 * fft.bins()];
        for (int k = 0; k < fft.bins(); k++) {
            for (int n = 0; n < x.length; n++) {
                expected[2 * k] += x[n] * Math.cos(2 * Math.PI * k * n / size);
                expected[2 * k + 1] -= x[n] * Math.sin(2 * Math.PI * k * n / size);
            }
        }
        assertThat(spectrum).containsExactly(expected, within(1e-10));
        assertThat(fft.inverse(spectrum)).containsExactly(Arrays.copyOf(x, size), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1,2", "2,2", "7,8", "13,16", "25,30", "1001,1024", "120000,120000", "120001,121500"})
    void fastSizeIsTheNextEvenProductOfSmallPrimes(int samples, int size) {
        assertThat(Fft.fastSize(samples)).isEqualTo(size);
    }

    @Test
    void oneTransformServesManyThreads() {
        var fft = new Fft(6000);
        double[] x = Signals.toDoubles(noise(6000, 1));
        double[] expected = fft.forward(x);
        assertThat(IntStream.range(0, 200).parallel().allMatch(i -> Arrays.equals(fft.forward(x), expected)))
                .isTrue();
    }
}
