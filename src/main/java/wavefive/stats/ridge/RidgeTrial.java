package wavefive.stats.ridge;

import java.util.Arrays;
import java.util.stream.Stream;

/** Signals of one length and rate, one in each row. The arrays are shared and never changed. */
public record RidgeTrial(double[][] inputs, double[][] outputs) {
    public RidgeTrial {
        int samples = outputs[0].length;
        if (Stream.concat(Arrays.stream(inputs), Arrays.stream(outputs)).anyMatch(row -> row.length != samples)) {
            throw new IllegalArgumentException("The signals of a trial must all have " + samples + " samples");
        }
    }

    public int samples() {
        return outputs[0].length;
    }

    /** Inputs and outputs change places: a forward model's trial becomes a backward model's. */
    public RidgeTrial reversed() {
        return new RidgeTrial(outputs, inputs);
    }
}
