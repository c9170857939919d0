package wavefive.regressor;

import java.nio.file.Path;
import java.util.OptionalDouble;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.sound.SoundFiles;

/** What cortical and fine-structure models take from one sound, at any rate. Sample 0 is the sound's first. */
public final class Features {
    private static final int BANDS = 32;
    private static final double LOWEST_HZ = 100;
    private static final double HIGHEST_HZ = 8000;
    private static final int BANK_RATE_HZ = 20_000;
    private static final double FLOOR = 1e-5;
    /** Keeps the filters' states out of the subnormal numbers, which are slow, during silence. */
    private static final double BIAS_PASCALS = 1e-20;

    private final RegressorSound regressorSound;

    Features(RegressorSound regressorSound) {
        this.regressorSound = regressorSound;
    }

    public static Features of(RegressorInput input) {
        return new Features(RegressorSound.of(SoundFiles.read(input.sound()), input.levelDb(), new double[0]));
    }

    /** The pressure, in pascals. */
    public float[] waveform(double rateHz) {
        return new Resampler(regressorSound.rateHz(), rateHz, Resampler.SHARP).apply(regressorSound.pascals());
    }

    /** A unit impulse at each time of a {@link PulseFile}, shared between the two samples around it. */
    public float[] impulses(Path times, double rateHz) {
        double seconds = (double) regressorSound.pascals().length / regressorSound.rateHz();
        float[] row = new float[(int) Math.round(seconds * rateHz)];
        for (double time : PulseFile.read(times, seconds)) {
            int before = (int) (time * rateHz);
            float share = (float) (time * rateHz - before);
            if (before + 1 < row.length) {
                row[before] += 1 - share;
                row[before + 1] += share;
            }
        }
        return row;
    }

    /**
     * The mean envelope of 32 bands from 100 Hz to 8 kHz, in dB below its peak and no lower than −100 (Zuk and others
     * 2021). The bands are fourth-order gammatone filters.
     */
    public float[] decibelEnvelope(double rateHz) {
        float[] x =
                new Resampler(regressorSound.rateHz(), BANK_RATE_HZ, Resampler.QUICK).apply(regressorSound.pascals());
        float[] sum = new float[x.length];
        for (int band = 0; band < BANDS; band++) {
            addEnvelope(x, LOWEST_HZ * Math.pow(HIGHEST_HZ / LOWEST_HZ, band / (BANDS - 1.0)), sum);
        }
        double peak = Math.max(Signals.peak(sum), Float.MIN_NORMAL);
        for (int i = 0; i < sum.length; i++) {
            sum[i] = (float) Signals.decibels(Math.max(FLOOR, sum[i] / peak));
        }
        return new Resampler(BANK_RATE_HZ, rateHz, Resampler.QUICK).apply(sum);
    }

    /** Beats per second; empty if too few beats are found. */
    public OptionalDouble tempoHz() {
        return Tempo.hertz(regressorSound);
    }

    /** A complex filter passes only positive frequencies, so its magnitude is the Hilbert envelope (Hohmann 2002). */
    private static void addEnvelope(float[] x, double centreHz, float[] sum) {
        double widthHz = 1.019 * 24.7 * (1 + 0.00437 * centreHz);
        double radius = Math.exp(-2 * Math.PI * widthHz / BANK_RATE_HZ);
        double poleReal = radius * Math.cos(2 * Math.PI * centreHz / BANK_RATE_HZ);
        double poleImaginary = radius * Math.sin(2 * Math.PI * centreHz / BANK_RATE_HZ);
        double gain = 2 * Math.pow(1 - radius, 4);
        double[] state = new double[8];
        for (int i = 0; i < x.length; i++) {
            double real = gain * x[i] + BIAS_PASCALS;
            double imaginary = 0;
            for (int k = 0; k < 8; k += 2) {
                real += poleReal * state[k] - poleImaginary * state[k + 1];
                imaginary += poleReal * state[k + 1] + poleImaginary * state[k];
                state[k] = real;
                state[k + 1] = imaginary;
            }
            sum[i] += (float) Math.sqrt(real * real + imaginary * imaginary);
        }
    }
}
