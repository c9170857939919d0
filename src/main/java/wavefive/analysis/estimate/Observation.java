package wavefive.analysis.estimate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.regressor.Regressor;

/**
 * One trial's EEG beside one regressor of one of its streams, on the same time axis. Nobody writes to the arrays. Use
 * it from one thread at a time.
 */
public final class Observation {
    private static final int RAMP = Waveform.RATE_HZ / 25;

    /** Abrupt gaps would give a regressor high frequencies that evoked nothing. */
    private static final int GAP_RAMP = Waveform.RATE_HZ / 200;

    private final PlayedTrial.Stream stream;
    private final TrialEeg eeg;
    private final double[][] rows;
    private final Fft fft;
    private final long soundHash;
    private final Map<Boolean, List<double[]>> rowSpectra = new HashMap<>();
    private final Map<LagWindow, WeightedSweeps> sweeps = new HashMap<>();

    /** @param rows the regressor of the sound as played and, where polarity matters, of its inverse */
    public Observation(PlayedTrial.Stream stream, TrialEeg eeg, double[][] rows, Fft fft) {
        this.stream = stream;
        this.eeg = eeg;
        this.rows = rows;
        this.fft = fft;
        this.soundHash = Arrays.stream(rows).mapToLong(Arrays::hashCode).sum();
    }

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
        var observation = new Observation(stream, eeg, rows, fft);
        for (double[] row : rows) {
            leaveOut(epoch.spoilt(), pulses ? 0 : GAP_RAMP, row);
        }
        return observation;
    }

    private static void leaveOut(BitSet spoilt, int ramp, double[] row) {
        for (int from = spoilt.nextSetBit(0); from >= 0; from = spoilt.nextSetBit(spoilt.nextClearBit(from))) {
            int to = spoilt.nextClearBit(from);
            for (int i = Math.max(0, from - ramp); i < Math.min(row.length, to + ramp); i++) {
                int outside = Math.max(from - i, i - to + 1);
                row[i] *= outside <= 0 ? 0 : (1 - Math.cos(Math.PI * outside / ramp)) / 2;
            }
        }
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

    public PlayedTrial.Stream stream() {
        return stream;
    }

    /** Without the moments whose responses a spike touched. */
    public double[][] rows() {
        return rows;
    }

    public Fft fft() {
        return fft;
    }

    /** The same for every repeat of a sound, and for its inverse, whatever spikes the EEG had. */
    public long soundHash() {
        return soundHash;
    }

    /** For a regressor of pulses: each with a weight by the noise in these lags after it. */
    public WeightedSweeps sweeps(LagWindow window) {
        return sweeps.computeIfAbsent(window, unknown -> WeightedSweeps.of(rows[0], eeg.muscle(), epoch(), window));
    }

    TrialEeg eeg() {
        return eeg;
    }

    List<double[]> rowSpectra(boolean weighted) {
        return rowSpectra.computeIfAbsent(
                weighted,
                unknown -> Arrays.stream(rows)
                        .map(row -> fft.forward(weighted ? eeg.weights().weighRow(row) : row))
                        .toList());
    }

    public Epoch epoch() {
        return eeg.epoch();
    }

    /** The bin of the spectra that is nearest to a frequency. */
    public int binAt(double hertz) {
        return (int) Math.round(hertz * fft.size() / Waveform.RATE_HZ);
    }
}
