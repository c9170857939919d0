package wavefive.regressor.nerve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import wavefive.dsp.Signals;
import wavefive.io.Npy;
import wavefive.testing.Needs;

/** Outputs of the Python package cochlea (Rudnicki et al. 2015), and the measure by which ours are compared. */
final class Golden {
    private Golden() {}

    static double[] row(String file, int row) {
        return Signals.toDoubles(Npy.read(Needs.shared("golden/anm/" + file))[row]);
    }

    /** The RMS of the difference over the SD of what is expected, with no fitting of gain, offset or lag. */
    static double error(double[] actual, double[] expected) {
        assertThat(actual.length).isEqualTo(expected.length);
        double squares = IntStream.range(0, actual.length)
                .mapToDouble(i -> Math.pow(actual[i] - expected[i], 2))
                .sum();
        return Math.sqrt(squares / actual.length / Signals.variance(expected));
    }

    /** Without the first and last 20 ms of a regressor, where resamplers differ. */
    static double[] inner(double[] x) {
        return Arrays.copyOfRange(x, 200, x.length - 200);
    }
}
