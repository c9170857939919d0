package wavefive.analysis.clean;

import wavefive.analysis.result.Waveform;

/** Finds mains hum that the notches have missed. */
public final class Hum {
    private static final int BLOCK = 20;
    /** One second, over which the mains stays within a bin. */
    private static final int BLOCKS = Waveform.RATE_HZ / BLOCK;

    private static final int NEIGHBOUR_HZ = 3;
    private static final double LEAST_POWER_RATIO = 10;
    /** Above the steady response to periodic clicks, which may have a harmonic at the same frequency. */
    private static final double LEAST_MICROVOLTS = 1;

    private static final double[] COSINE = new double[BLOCKS];

    static {
        for (int i = 0; i < BLOCKS; i++) {
            COSINE[i] = Math.cos(2 * Math.PI * i / BLOCKS);
        }
    }

    private Hum() {}

    /** The one of 50 and 60 Hz that is further from the mains frequency given. */
    public static int otherMainsHz(double mainsHz) {
        return mainsHz < 55 ? 60 : 50;
    }

    /** Whether a line at this frequency stands well above the spectrum beside it. */
    public static boolean isIn(Epoch epoch, int hertz) {
        double[] eeg = epoch.microvolts();
        int seconds = eeg.length / Waveform.RATE_HZ;
        double line = 0;
        double beside = 0;
        for (int second = 0; second < seconds; second++) {
            double[] means = new double[BLOCKS];
            for (int block = 0; block < BLOCKS; block++) {
                means[block] = blockMean(eeg, second * Waveform.RATE_HZ + block * BLOCK);
            }
            line += squaredAmplitude(means, hertz);
            beside += squaredAmplitude(means, hertz - NEIGHBOUR_HZ) + squaredAmplitude(means, hertz + NEIGHBOUR_HZ);
        }
        return line > LEAST_POWER_RATIO * beside / 2 && Math.sqrt(line / seconds) > LEAST_MICROVOLTS;
    }

    private static double blockMean(double[] eeg, int from) {
        double sum = 0;
        for (int i = from; i < from + BLOCK; i++) {
            sum += eeg[i];
        }
        return sum / BLOCK;
    }

    private static double squaredAmplitude(double[] second, int hertz) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < BLOCKS; i++) {
            double tapered = second[i] * (1 - COSINE[i]) * 2 / BLOCKS;
            re += tapered * COSINE[hertz * i % BLOCKS];
            im += tapered * COSINE[(hertz * i + BLOCKS / 4) % BLOCKS];
        }
        return re * re + im * im;
    }
}
