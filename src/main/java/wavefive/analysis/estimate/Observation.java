package wavefive.analysis.estimate;

import java.util.Arrays;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.regressor.Regressor;

/**
 * One trial's EEG beside one regressor of one of its streams, on the same time axis. Nobody writes to the arrays.
 *
 * @param rows the regressor of the sound as played and, where polarity matters, of its inverse
 */
public record Observation(PlayedTrial.Stream stream, TrialEeg eeg, double[][] rows, Fft fft) {
    private static final int RAMP = Waveform.RATE_HZ / 25;

    /** @param pulses whether the regressor is a train of impulses, which is taken as it is */
    public static Observation of(
            PlayedTrial.Stream stream, Regressor regressor, boolean pulses, TrialEeg eeg, Fft fft) {
        Epoch epoch = eeg.epoch();
        int count = regressor.rows().length;
        int samples = Math.min(regressor.samples(), epoch.soundSamples());
        int first = Epoch.LEAD - regressor.delaySamples();
        double[][] rows = new double[count][epoch.microvolts().length];
        for (int r = 0; r < count; r++) {
            float[] row = regressor.rows()[stream.polarity() > 0 ? r : count - 1 - r];
            for (int i = 0; i < samples; i++) {
                rows[r][first + i] = row[i];
            }
            if (!pulses) {
                centreAndTaper(rows[r], first, samples);
            }
        }
        return new Observation(stream, eeg, rows, fft);
    }

    /**
     * A regressor's mean would make a step at each end, and the nerve model starts with a burst. Both are the same in
     * every trial, and would copy whatever else follows each onset, such as crosstalk of the triggers, into the response.
     */
    private static void centreAndTaper(double[] row, int first, int samples) {
        int ramp = Math.min(RAMP, samples / 10);
        int from = first + ramp;
        int to = first + samples;
        double mean = 0;
        for (int i = from; i < to; i++) {
            mean += row[i];
        }
        mean /= to - from;
        for (int i = first; i < to; i++) {
            row[i] -= mean;
        }
        Arrays.fill(row, first, from, 0);
        for (int inside = 0; inside < ramp; inside++) {
            double fade = (1 - Math.cos(Math.PI * inside / ramp)) / 2;
            row[from + inside] *= fade;
            row[to - 1 - inside] *= fade;
        }
    }

    public Epoch epoch() {
        return eeg.epoch();
    }

    /** The bin of the spectra that is nearest to a frequency. */
    public int binAt(double hertz) {
        return (int) Math.round(hertz * fft.size() / Waveform.RATE_HZ);
    }
}
