package wavefive.analysis.attention;

import java.util.stream.IntStream;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;

/** The two time scales of Etard and others (2022): their rates, lags and filters. */
enum TimeScale {
    BRAINSTEM("Brainstem", 5000, -5, 20, 0, 15),
    CORTEX("Cortex", 200, -100, 500, 20, 400);

    final String label;
    final int rateHz;
    final int firstLag;
    final int lags;
    final int testFromMs;
    final int testToMs;

    TimeScale(String label, int rateHz, int fromMs, int toMs, int testFromMs, int testToMs) {
        this.label = label;
        this.rateHz = rateHz;
        this.firstLag = fromMs * rateHz / 1000;
        this.lags = (toMs - fromMs) * rateHz / 1000 + 1;
        this.testFromMs = testFromMs;
        this.testToMs = testToMs;
    }

    double[] lagsMs() {
        return IntStream.range(firstLag, firstLag + lags)
                .mapToDouble(lag -> 1000.0 * lag / rateHz)
                .toArray();
    }

    /** The sample of {@link #eeg} and {@link #feature} at which the sound reaches the ear. */
    int lead() {
        return Epoch.LEAD * rateHz / Waveform.RATE_HZ;
    }

    double[] eeg(Epoch epoch) {
        var resampler = new Resampler(Waveform.RATE_HZ, rateHz, Resampler.QUICK);
        return filtered(Signals.toDoubles(resampler.apply(Signals.toFloats(epoch.microvolts()))));
    }

    /** Laid out and filtered like the EEG, so that the filters leave no trace in the response. */
    double[] feature(StreamFeature feature, int samples) {
        float[] row = feature.samples();
        double[] x = new double[samples];
        for (int i = 0; i < Math.min(row.length, samples - lead()); i++) {
            x[lead() + i] = row[i];
        }
        // The epoch has been through this one already.
        return filtered(IirFilter.highPass(1, 1, rateHz).apply(x));
    }

    private double[] filtered(double[] x) {
        IirFilter filter = this == CORTEX
                ? IirFilter.highPass(1, 2, rateHz).then(IirFilter.lowPass(2, 20, rateHz))
                : IirFilter.highPass(4, 115, rateHz);
        return filter.apply(x);
    }
}
