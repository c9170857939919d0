package wavefive.stimulus.peaky;

import java.util.Arrays;
import wavefive.stimulus.voice.Voicing;

/** The harmonics of one voiced stretch. Their amplitudes are read at the pulses, and are linear in between. */
final class Harmonics {
    private final int[] pulses;
    private final int rateHz;
    private final Phase phase;
    private final double[] fundamentalsHz;
    private final double[][] amplitudes;

    Harmonics(int[] pulses, Phase phase, Voicing voicing, Spectrogram spectrogram) {
        this.pulses = pulses;
        this.phase = phase;
        rateHz = voicing.rateHz();
        fundamentalsHz = new double[pulses.length];
        amplitudes = new double[pulses.length][];
        for (int i = 0; i < pulses.length; i++) {
            // After an irregular cycle the spline can all but stall, which would call for countless harmonics.
            fundamentalsHz[i] = Math.max(voicing.range().lowHz() / 2, phase.cyclesPerFrame(i) * rateHz);
            amplitudes[i] = spectrogram.harmonics(pulses[i], fundamentalsHz[i] / rateHz);
        }
    }

    /** The sum of squares of a train with all its harmonics. It is known without rendering, as they are orthogonal. */
    double energy() {
        double energy = 0;
        for (int cycle = 0; cycle < pulses.length - 1; cycle++) {
            double starts = 0;
            double products = 0;
            double ends = 0;
            for (int h = 0; h < count(cycle); h++) {
                double start = amplitude(cycle, h);
                double end = amplitude(cycle + 1, h);
                starts += start * start;
                products += start * end;
                ends += end * end;
            }
            int period = phase.period(cycle);
            for (int n = 0; n < period; n++) {
                double u = (double) n / period;
                double share = Voicing.share(pulses, pulses[cycle] + n);
                energy += share * share * ((1 - u) * (1 - u) * starts + 2 * u * (1 - u) * products + u * u * ends) / 2;
            }
        }
        return energy;
    }

    /** A train from the first pulse to the last, with negative peaks and only the harmonics below {@code topHz}. */
    double[] render(double[] leads, double topHz) {
        double[] train = new double[pulses[pulses.length - 1] - pulses[0]];
        for (int cycle = 0; cycle < pulses.length - 1; cycle++) {
            double[] sum = sum(cycle, leads, topHz);
            int start = pulses[cycle];
            for (int n = 0; n < sum.length; n++) {
                train[start - pulses[0] + n] = -Voicing.share(pulses, start + n) * sum[n];
            }
        }
        return train;
    }

    private double[] sum(int cycle, double[] leads, double topHz) {
        int period = phase.period(cycle);
        double[] u = new double[period];
        double[] cosine = new double[period];
        for (int n = 0; n < period; n++) {
            u[n] = (double) n / period;
            cosine[n] = Math.cos(2 * Math.PI * phase.at(cycle, u[n], leads));
        }
        double lowestHz =
                Math.min((double) rateHz / period, Math.min(fundamentalsHz[cycle], fundamentalsHz[cycle + 1]));
        int count = Math.min(count(cycle), (int) (topHz / lowestHz));
        double[] older = cosine.clone();
        double[] newer = new double[period];
        Arrays.fill(newer, 1);
        double[] sum = new double[period];
        for (int h = 0; h < count; h++) {
            double start = amplitude(cycle, h);
            addNext(sum, older, newer, cosine, u, start, amplitude(cycle + 1, h) - start);
            double[] next = older;
            older = newer;
            newer = next;
        }
        return sum;
    }

    /** cos (h + 1)φ = 2 cos φ cos hφ − cos (h − 1)φ, written over the older one. The JIT vectorises this loop. */
    private static void addNext(
            double[] sum, double[] older, double[] newer, double[] cosine, double[] u, double start, double rise) {
        for (int n = 0; n < sum.length; n++) {
            double next = 2 * cosine[n] * newer[n] - older[n];
            older[n] = next;
            sum[n] += (start + rise * u[n]) * next;
        }
    }

    private int count(int cycle) {
        return Math.max(amplitudes[cycle].length, amplitudes[cycle + 1].length);
    }

    private double amplitude(int pulse, int harmonic) {
        return harmonic < amplitudes[pulse].length ? amplitudes[pulse][harmonic] : 0;
    }
}
