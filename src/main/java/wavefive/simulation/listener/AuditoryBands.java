package wavefive.simulation.listener;

import java.util.Map;
import wavefive.dsp.Signals;
import wavefive.rig.profile.VirtualListener;
import wavefive.sound.FrequencyCurve;
import wavefive.sound.Levels;

/** One ear's gammatone filters, half an octave apart, with the threshold of hearing in each. */
final class AuditoryBands {
    static final int COUNT = 11;

    private static final int ORDER = 4;

    /** Normal hearing through insert earphones, in dB SPL (ISO 389-2). */
    private static final FrequencyCurve NORMAL =
            FrequencyCurve.of(Map.of("250", 17.5, "500", 9.5, "1000", 5.5, "2000", 11.5, "4000", 15.0, "8000", 15.5));

    private static final double OUTER_LOSS_DB = 45;
    private static final double INNER_LOSS_DB = 100;
    private static final double DEAF_DB = 300;

    /** So little has died away. Stopping there keeps clear of the slow arithmetic of tiny numbers. */
    private static final double REST_PASCALS = 1e-12;

    private final double[] lossDb = new double[COUNT];
    private final double[] poleReal = new double[COUNT];
    private final double[] poleImaginary = new double[COUNT];
    private final double[] gain = new double[COUNT];
    private final double[][] real = new double[ORDER][COUNT];
    private final double[][] imaginary = new double[ORDER][COUNT];
    private boolean resting = true;

    /** @param leastWidthHz widens the low bands, so that they answer sooner */
    AuditoryBands(VirtualListener.Ear ear, int rateHz, double leastWidthHz) {
        for (int band = 0; band < COUNT; band++) {
            double hertz = centreHz(band);
            double radius = Math.exp(-2 * Math.PI * Math.max(leastWidthHz, widthHz(band)) / rateHz);
            poleReal[band] = radius * Math.cos(2 * Math.PI * hertz / rateHz);
            poleImaginary[band] = radius * Math.sin(2 * Math.PI * hertz / rateHz);
            gain[band] = hertz < 0.45 * rateHz ? 2 * Math.pow(1 - radius, ORDER) : 0;
            lossDb[band] = ear.deaf()
                    ? DEAF_DB
                    : ear.audiogram().at(hertz)
                            + ear.hairCellLoss().stream()
                                    .filter(loss ->
                                            loss.fromHz() <= Math.rint(hertz) && Math.rint(hertz) <= loss.toHz())
                                    .mapToDouble(loss -> OUTER_LOSS_DB * loss.outer() + INNER_LOSS_DB * loss.inner())
                                    .max()
                                    .orElse(0);
        }
    }

    static double centreHz(int band) {
        return 250 * Math.pow(2, band / 2.0);
    }

    /** From the equivalent rectangular bandwidth of Glasberg and Moore (1990). */
    static double widthHz(int band) {
        return 1.019 * 24.7 * (1 + 4.37 * centreHz(band) / 1000);
    }

    double lossDb(int band) {
        return lossDb[band];
    }

    /** The amplitude of the softest long tone that is heard. */
    double thresholdPascals(int band) {
        return Math.sqrt(2)
                * Levels.REFERENCE_PASCALS
                * Signals.amplitudeRatio(NORMAL.at(centreHz(band)) + lossDb[band]);
    }

    /** Lets one frame pass. */
    void hear(double pascals) {
        if (pascals == 0 && (resting || comesToRest())) {
            return;
        }
        resting = false;
        for (int band = 0; band < COUNT; band++) {
            double x = gain[band] * pascals;
            double y = 0;
            for (int stage = 0; stage < ORDER; stage++) {
                double next = x + poleReal[band] * real[stage][band] - poleImaginary[band] * imaginary[stage][band];
                y += poleReal[band] * imaginary[stage][band] + poleImaginary[band] * real[stage][band];
                x = next;
                real[stage][band] = x;
                imaginary[stage][band] = y;
            }
        }
    }

    /** The square of the band's envelope, in pascals. */
    double power(int band) {
        return real[ORDER - 1][band] * real[ORDER - 1][band] + imaginary[ORDER - 1][band] * imaginary[ORDER - 1][band];
    }

    private boolean comesToRest() {
        resting = true;
        for (int band = 0; band < COUNT; band++) {
            boolean faint = Math.abs(real[0][band]) + Math.abs(imaginary[0][band]) < REST_PASCALS * gain[band]
                    || gain[band] == 0;
            for (int stage = 0; faint && stage < ORDER; stage++) {
                real[stage][band] = 0;
                imaginary[stage][band] = 0;
            }
            resting &= faint;
        }
        return resting;
    }
}
