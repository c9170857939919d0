package wavefive.rig.timing;

import java.util.Arrays;
import java.util.stream.IntStream;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.stats.Medians;

/**
 * Times the bursts in one channel by their envelope. Unlike a peak of the carrier, that stays in place when the path
 * inverts the signal or, as a magnetic artefact does, turns its phase.
 */
final class BurstFinder {
    static final double EARLIEST_SECONDS = -0.02;
    static final double LATEST_SECONDS = 0.04;

    /** Noise alone reaches this less than once in a million searches. */
    private static final double LEAST_SNR = 6;

    private static final double STEP_SECONDS = 1e-4;

    /** Takes away an electrode's offset and the mains. With zero phase it moves no envelope. */
    private static final double HIGH_PASS_HZ = 200;

    /** The RMS bandwidth of a Hann envelope, in radians a second. */
    private static final double BANDWIDTH = 2 * Math.PI / TimingSignal.BURST_SECONDS / Math.sqrt(3);

    /** @param size in proportion to the amplitude */
    record Found(double delaySeconds, double size, double snr) {
        boolean isClear() {
            return snr >= LEAST_SNR;
        }

        /** The standard error of the delay. */
        double errorSeconds() {
            return 1 / (Math.sqrt(2) * snr * BANDWIDTH);
        }
    }

    private final double rateHz;
    private final double fromSeconds;
    private final double[] samples;

    /** @param fromSeconds the recording's time of the first sample */
    BurstFinder(float[] microvolts, double rateHz, double fromSeconds) {
        this.rateHz = rateHz;
        this.fromSeconds = fromSeconds;
        double[] level = Signals.toDoubles(microvolts);
        Arrays.setAll(level, i -> Float.isFinite(microvolts[i] - microvolts[0]) ? microvolts[i] - microvolts[0] : 0);
        samples = IirFilter.highPass(2, HIGH_PASS_HZ, rateHz).applyZeroPhase(level);
    }

    /** In the average of the signal after these times. */
    Found after(double... onsets) {
        double[] sizes = new double[(int) ((LATEST_SECONDS - EARLIEST_SECONDS) / STEP_SECONDS)];
        double[] sines = new double[sizes.length];
        double[] cosines = new double[sizes.length];
        for (double onset : onsets) {
            correlate(onset, sines, cosines);
        }
        Arrays.setAll(sizes, lag -> Math.hypot(sines[lag], cosines[lag]) / Math.max(1, onsets.length));
        int peak = 1;
        for (int lag = 2; lag < sizes.length - 1; lag++) {
            peak = sizes[lag] > sizes[peak] ? lag : peak;
        }
        double bend = 2 * sizes[peak] - sizes[peak - 1] - sizes[peak + 1];
        double between = bend > 0 ? (sizes[peak + 1] - sizes[peak - 1]) / (2 * bend) : 0;
        int middle = peak;
        // A Rayleigh distribution's median is √ln 2 of its RMS.
        double noise = Medians.of(IntStream.range(0, sizes.length)
                        .filter(lag -> Math.abs(lag - middle) * STEP_SECONDS > TimingSignal.BURST_SECONDS)
                        .mapToDouble(lag -> sizes[lag]))
                / Math.sqrt(Math.log(2));
        return new Found(
                EARLIEST_SECONDS + (peak + between) * STEP_SECONDS, sizes[peak], sizes[peak] / Math.max(noise, 1e-9));
    }

    private void correlate(double onset, double[] sines, double[] cosines) {
        int first = Math.max(0, (int) ((onset + EARLIEST_SECONDS - fromSeconds) * rateHz));
        int end = Math.min(
                samples.length, (int) ((onset + LATEST_SECONDS + TimingSignal.BURST_SECONDS - fromSeconds) * rateHz));
        for (int i = first; i < end; i++) {
            double seconds = fromSeconds + i / rateHz - onset - EARLIEST_SECONDS;
            double sine = samples[i] * Math.sin(2 * Math.PI * TimingSignal.CARRIER_HZ * seconds);
            double cosine = samples[i] * Math.cos(2 * Math.PI * TimingSignal.CARRIER_HZ * seconds);
            int lastLag = Math.min(sines.length - 1, (int) (seconds / STEP_SECONDS));
            for (int lag = Math.max(0, (int) ((seconds - TimingSignal.BURST_SECONDS) / STEP_SECONDS));
                    lag <= lastLag;
                    lag++) {
                double weight = TimingSignal.envelope(seconds - lag * STEP_SECONDS);
                sines[lag] += weight * sine;
                cosines[lag] += weight * cosine;
            }
        }
    }
}
