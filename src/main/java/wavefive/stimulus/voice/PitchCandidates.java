package wavefive.stimulus.voice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import wavefive.dsp.Fft;

/** The pitches that a frame of sound might have, by the autocorrelation method of Boersma (1993). */
final class PitchCandidates {
    private static final double VOICING_THRESHOLD = 0.45;
    private static final double SILENCE_THRESHOLD = 0.03;
    private static final double OCTAVE_COST = 0.01;
    private static final int MAX_VOICED = 14;

    /** @param hz 0 for unvoiced */
    record Candidate(double hz, double score) {}

    private final float[] x;
    private final int rateHz;
    private final PitchRange range;
    private final double[] window;
    private final Fft fft;
    private final double[] windowCorrelation;
    private final double globalPeak;

    PitchCandidates(float[] x, int rateHz, PitchRange range) {
        this.x = x;
        this.rateHz = rateHz;
        this.range = range;
        int size = 2 * ((int) (3 * rateHz / range.lowHz()) / 2 - 1);
        window = new double[size];
        Arrays.setAll(window, j -> 0.5 - 0.5 * Math.cos(2 * Math.PI * (j + 1) / (size + 1)));
        fft = new Fft(2 * Integer.highestOneBit(3 * size / 2));
        windowCorrelation = autocorrelation(window);
        double mean = mean(0, x.length);
        double peak = 0;
        for (float value : x) {
            peak = Math.max(peak, Math.abs(value - mean));
        }
        globalPeak = peak;
    }

    /** The unvoiced candidate, then the voiced ones. */
    List<Candidate> at(double seconds) {
        int centre = (int) Math.floor(seconds * rateHz - 0.5) + 1;
        int half = window.length / 2;
        int period = (int) (rateHz / range.lowHz());
        double mean = mean(Math.max(0, centre - period), Math.min(x.length, centre + period));
        double[] frame = new double[window.length];
        for (int j = Math.max(0, half - centre); j < Math.min(frame.length, x.length - centre + half); j++) {
            frame[j] = (x[centre - half + j] - mean) * window[j];
        }
        double peak = 0;
        for (int j = half - period / 2 - 1; j <= half + period / 2; j++) {
            peak = Math.max(peak, Math.abs(frame[j]));
        }
        double intensity = peak == 0 ? 0 : Math.min(1, peak / globalPeak);
        double quietness = 2 - intensity * (1 + VOICING_THRESHOLD) / SILENCE_THRESHOLD;
        var candidates = new ArrayList<Candidate>();
        candidates.add(new Candidate(0, VOICING_THRESHOLD + Math.max(0, quietness)));
        if (peak > 0) {
            candidates.addAll(voiced(frame));
        }
        return candidates;
    }

    private List<Candidate> voiced(double[] frame) {
        double[] r = autocorrelation(frame);
        int lastLag = window.length / 3 + 1;
        double norm = windowCorrelation[0] / r[0];
        for (int lag = 0; lag <= lastLag + 1; lag++) {
            r[lag] *= norm / windowCorrelation[lag];
        }
        var found = new ArrayList<Candidate>();
        for (int lag = 2; lag <= lastLag; lag++) {
            if (r[lag] > VOICING_THRESHOLD / 2 && r[lag] > r[lag - 1] && r[lag] >= r[lag + 1]) {
                double slope = (r[lag + 1] - r[lag - 1]) / 2;
                double shift = slope / (2 * r[lag] - r[lag - 1] - r[lag + 1]);
                double hz = rateHz / (lag + shift);
                double height = r[lag] + slope * shift / 2;
                double octavesDown = Math.log(range.highHz() / hz) / Math.log(2);
                found.add(new Candidate(hz, Math.min(height, 1 / height) - OCTAVE_COST * octavesDown));
            }
        }
        // Maxima above the range take up places on purpose: they keep fricatives unvoiced.
        return found.stream()
                .sorted(Comparator.comparingDouble(Candidate::score).reversed())
                .limit(MAX_VOICED)
                .filter(candidate -> candidate.hz() < range.highHz())
                .toList();
    }

    private double[] autocorrelation(double[] frame) {
        double[] spectrum = fft.forward(frame);
        for (int k = 0; k < spectrum.length; k += 2) {
            spectrum[k] = spectrum[k] * spectrum[k] + spectrum[k + 1] * spectrum[k + 1];
            spectrum[k + 1] = 0;
        }
        return fft.inverse(spectrum);
    }

    private double mean(int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i];
        }
        return sum / (to - from);
    }
}
