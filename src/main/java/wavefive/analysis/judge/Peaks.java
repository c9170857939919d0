package wavefive.analysis.judge;

import java.util.stream.IntStream;
import wavefive.analysis.result.Waveform;

/**
 * The shape of a waveform around its peaks, which are known by their sample's index.
 *
 * @param nearSamples a peak is the highest sample within so many, so that a ripple on a wave's flank is none
 */
record Peaks(Waveform waveform, int nearSamples) {
    private static final int FIT_SAMPLES = 3;

    IntStream between(double fromMs, double toMs) {
        return IntStream.rangeClosed(waveform.indexAt(fromMs), waveform.indexAt(toMs))
                .filter(this::isPeak);
    }

    private boolean isPeak(int index) {
        for (int i = index - nearSamples; i <= index + nearSamples; i++) {
            if (height(i) > height(index)) {
                return false;
            }
        }
        return true;
    }

    double height(int index) {
        return waveform.values()[index];
    }

    /** How far the waveform drops within a time after a peak (or before it, if negative), until it passes the peak. */
    double fall(int peak, double withinMs) {
        int step = withinMs > 0 ? 1 : -1;
        double trough = height(peak);
        for (int k = 1;
                k <= Math.abs(withinMs) * Waveform.SAMPLES_PER_MS && height(peak + k * step) <= height(peak);
                k++) {
            trough = Math.min(trough, height(peak + k * step));
        }
        return height(peak) - trough;
    }

    /** The top of a least-squares parabola, which noise moves less than it does the highest sample. */
    double latencyMs(int peak) {
        double meanSquare = FIT_SAMPLES * (FIT_SAMPLES + 1) / 3.0;
        double slope = 0;
        double bend = 0;
        double bendNorm = 0;
        for (int k = -FIT_SAMPLES; k <= FIT_SAMPLES; k++) {
            slope += k * height(peak + k) / (meanSquare * (2 * FIT_SAMPLES + 1));
            bend += (k * k - meanSquare) * height(peak + k);
            bendNorm += Math.pow(k * k - meanSquare, 2);
        }
        double offset = bend < 0 ? Math.max(-2, Math.min(2, -slope * bendNorm / (2 * bend))) : 0;
        return waveform.lagMs(peak) + offset / Waveform.SAMPLES_PER_MS;
    }
}
