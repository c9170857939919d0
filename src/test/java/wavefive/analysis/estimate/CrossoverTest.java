package wavefive.analysis.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wavefive.testing.TestSignals.noise;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;

class CrossoverTest {
    @Test
    void equalsTheTwoButterworthFiltersApart() {
        double[] x = Signals.toDoubles(noise(5000, 1));
        double[] gains = Signals.toDoubles(noise(5000, 2));
        double[] slow = IirFilter.lowPass(3, 30, 10_000).apply(x);
        double[] fast = IirFilter.highPass(3, 30, 10_000).apply(x);
        double[] expected = new double[x.length];
        Arrays.setAll(expected, i -> 2 * slow[i] + 3 * gains[i] * fast[i]);
        assertThat(Crossover.mix(x, 2, 3, gains)).containsExactly(expected, within(1e-8));
    }
}
