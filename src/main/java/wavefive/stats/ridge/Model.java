package wavefive.stats.ridge;

import java.util.Arrays;

/**
 * A fitted linear model. The weights apply to samples as they are; times the sample rate, they are mTRFpy's.
 *
 * @param weights by output, input and lag, the first lag at index 0
 * @param bias by output
 */
public record Model(Lags lags, double[][][] weights, double[] bias) {
    /** One row for each output. Inputs count as zero outside the trial. */
    double[][] predict(double[][] inputs) {
        int samples = inputs[0].length;
        double[][] outputs = new double[bias.length][samples];
        for (int o = 0; o < outputs.length; o++) {
            Arrays.fill(outputs[o], bias[o]);
        }
        double[] delayed = new double[samples];
        for (int i = 0; i < inputs.length; i++) {
            for (int k = 0; k < lags.count(); k++) {
                int lag = lags.first() + k;
                if (Math.abs(lag) >= samples) {
                    continue;
                }
                Arrays.fill(delayed, 0);
                System.arraycopy(inputs[i], Math.max(0, -lag), delayed, Math.max(0, lag), samples - Math.abs(lag));
                for (int o = 0; o < outputs.length; o++) {
                    Rows.add(outputs[o], 0, weights[o][i][k], delayed);
                }
            }
        }
        return outputs;
    }

    /** Pearson's r between each output and its prediction; 0 where either is constant. */
    public double[] accuracy(RidgeTrial trial) {
        double[][] predicted = predict(trial.inputs());
        double[] r = new double[predicted.length];
        Arrays.setAll(r, o -> Rows.correlation(predicted[o], trial.outputs()[o]));
        return r;
    }
}
