package wavefive.analysis;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.estimate.Estimator;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.estimate.TrialEeg;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.regressor.Regressor;
import wavefive.regressor.RegressorInput;

/**
 * Gives both estimators the same simulated trials, once with a known response added and once with it subtracted. Half
 * the difference of the two estimates is the response that an estimator passes, and half their sum is its noise.
 */
public final class EstimatorContest {
    private static final IirFilter ABR_BAND = IirFilter.highPass(1, 97, 1e4).then(IirFilter.lowPass(1, 2130, 1e4));

    private final Fft fft;
    private final boolean pulses;
    private final PlayedTrial.Stream stream;
    private final double[] kernel;
    private final Map<EstimatorKind, Estimator[]> estimators = new EnumMap<>(EstimatorKind.class);

    /** @param evoked microvolts at each millisecond after a unit of the regressor */
    public EstimatorContest(int seconds, boolean pulses, boolean periodic, DoubleUnaryOperator evoked) {
        this.fft = new Fft(Fft.fastSize(Epoch.samplesFor(seconds)));
        this.pulses = pulses;
        this.stream = new PlayedTrial.Stream("test", new RegressorInput(Path.of("sound.wav"), 65, null), 1, periodic);
        double[] response = new double[5000];
        Arrays.setAll(response, i -> evoked.applyAsDouble(i / 10.0));
        this.kernel = fft.forward(response);
        for (EstimatorKind kind : EstimatorKind.values()) {
            Estimator[] pair = new Estimator[2];
            Arrays.setAll(
                    pair,
                    i -> periodic ? Estimator.average(kind, new LagWindow(2, 15)) : Estimator.deconvolution(kind, fft));
            estimators.put(kind, pair);
        }
    }

    /** Forty clicks a second at random times. */
    public static Regressor clicks(int seconds, SplittableRandom random) {
        float[] row = new float[seconds * Regressor.RATE_HZ];
        random.ints(40L * seconds, 0, row.length).forEach(t -> row[t] = 1);
        return new Regressor(new float[][] {row}, 0);
    }

    /** The mean of the regressor's rows drives the response. */
    public void add(Regressor regressor, double[] noise) {
        double[][] rows = observe(regressor, noise).rows();
        double[] drive = new double[noise.length];
        for (double[] row : rows) {
            Arrays.setAll(drive, i -> drive[i] + row[i] / rows.length);
        }
        double[] x = fft.forward(drive);
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i += 2) {
            product[i] = x[i] * kernel[i] - x[i + 1] * kernel[i + 1];
            product[i + 1] = x[i] * kernel[i + 1] + x[i + 1] * kernel[i];
        }
        double[] response = fft.inverse(product);
        for (int side = 0; side < 2; side++) {
            int sign = 1 - 2 * side;
            double[] eeg = new double[noise.length];
            Arrays.setAll(eeg, i -> noise[i] + sign * response[i]);
            Observation observation = observe(regressor, eeg);
            for (Estimator[] pair : estimators.values()) {
                var pending = new PendingSums();
                pair[side].add(observation, pending);
                pending.apply();
            }
        }
    }

    private Observation observe(Regressor regressor, double[] eeg) {
        return Observation.of(stream, regressor, pulses, new TrialEeg(new Epoch(eeg)), fft);
    }

    public Waveform passed(EstimatorKind kind) {
        return combined(kind, -1);
    }

    /** How much less noise {@code weighted} leaves from 150 to 1500 Hz, over a range of lags. */
    public double gainDb(double fromMs, double toMs) {
        return 10
                * Math.log10(
                        power(EstimatorKind.PUBLISHED, fromMs, toMs) / power(EstimatorKind.WEIGHTED, fromMs, toMs));
    }

    private double power(EstimatorKind kind, double fromMs, double toMs) {
        Waveform noise = combined(kind, 1);
        var shown = new Waveform(noise.firstSample(), ABR_BAND.applyZeroPhase(noise.values()));
        return Signals.variance(shown.between(fromMs, toMs).values());
    }

    private Waveform combined(EstimatorKind kind, int sign) {
        Estimator[] pair = estimators.get(kind);
        Waveform added = pair[0].estimate().orElseThrow().response();
        double[] subtracted = pair[1].estimate().orElseThrow().response().values();
        double[] values = new double[subtracted.length];
        Arrays.setAll(values, i -> (added.values()[i] + sign * subtracted[i]) / 2);
        return new Waveform(added.firstSample(), values);
    }

    /** Waves I, III and V, a middle-latency wave at 30 ms and a late one at 180 ms. */
    public static double evoked(double ms) {
        return SyntheticSession.abr(ms)
                + 0.4 * SyntheticSession.bump(ms, 30, 4)
                + 0.3 * SyntheticSession.bump(ms, 180, 25);
    }

    /** A peak above the mean of two lags at either side of it. */
    public static double height(Waveform waveform, double peakMs, double asideMs) {
        double[] x = waveform.values();
        return x[waveform.indexAt(peakMs)]
                - (x[waveform.indexAt(peakMs - asideMs)] + x[waveform.indexAt(peakMs + asideMs)]) / 2;
    }
}
