package wavefive.analysis;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import wavefive.analysis.clean.Stimulation;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Fft;
import wavefive.dsp.Spectra;
import wavefive.dsp.Vectors;

/**
 * Finds streams whose timing is so alike that each would show the other's response. Streams are deconvolved one by one,
 * which is right only if their regressors are unrelated at the lags of a response.
 */
final class ConfoundedStreams {
    /** A stream whose response holds this share of another's gets no verdict of its own. */
    private static final double MOST_SHARE = 0.3;

    /** The bands of a voice start and stop together, but their common component takes care of that. */
    private static final double MOST_SHARE_WITH_FAKES = 0.8;

    /** Fewer pulses than this coincide by chance. */
    private static final int LEAST_PULSES = 10;

    /** Other sweeps are counted in spans of 4 ms, which the slow part of wave V fills. */
    private static final int SPAN = 40;

    private static final double MOST_UNEVEN_SHARE = 0.2;
    private static final double CHANCE_DEVIATIONS = 6;

    /** Waveforms are compared in an excerpt of 3 s. */
    private static final Fft FFT = new Fft(1 << 15);

    private record StreamPair(String own, String other, boolean fakes) {}

    /** The overlap of two streams at each lag, and for scale the overlap of the first with itself. */
    private static final class Overlap {
        private final double[] shared;
        private double own;

        Overlap(int lags) {
            shared = new double[lags];
        }
    }

    private final int reach;
    private final boolean ofSweeps;
    private final Map<StreamPair, Overlap> overlaps = new LinkedHashMap<>();

    ConfoundedStreams(AnalysisSettings settings, boolean ofSweeps) {
        this.ofSweeps = ofSweeps;
        LagWindow tested = ResponseWindow.of(settings, null).tested();
        reach = (int) ((tested.toMs() - tested.fromMs()) * Waveform.SAMPLES_PER_MS);
    }

    void add(TrialRegressors trial, PendingSums pending) {
        Map<String, Stimulation> heard = trial.heard();
        Map<StreamPair, Overlap> found = new LinkedHashMap<>();
        if (heard.size() > 1) {
            boolean fakes = trial.trial().streams().stream().anyMatch(PlayedTrial.Stream::isFake);
            comparePulses(heard, fakes, found);
            compareWaveforms(heard, found);
        }
        pending.add(() -> found.forEach((pair, overlap) -> {
            Overlap sum = overlaps.computeIfAbsent(pair, first -> new Overlap(2 * reach + 1));
            Vectors.add(sum.shared, 1, overlap.shared);
            sum.own += overlap.own;
        }));
    }

    /** A pulse counts within a sample, since both trains were rounded. */
    private void comparePulses(Map<String, Stimulation> heard, boolean fakes, Map<StreamPair, Overlap> found) {
        Map<String, int[]> trains = new LinkedHashMap<>();
        heard.forEach((condition, stimulation) -> trains.put(condition, stimulation.pulseSamples()));
        trains.forEach((own, pulses) -> trains.forEach((other, others) -> {
            if (own.equals(other) || pulses.length == 0 || others.length == 0) {
                return;
            }
            var overlap = new Overlap(2 * reach + 1);
            overlap.own = pulses.length;
            int first = 0;
            for (int pulse : pulses) {
                while (first < others.length && others[first] <= pulse - reach) {
                    first++;
                }
                for (int k = first; k < others.length && others[k] < pulse + reach; k++) {
                    for (int near = -1; near <= 1; near++) {
                        overlap.shared[others[k] - pulse + reach + near]++;
                    }
                }
            }
            found.put(new StreamPair(own, other, fakes), overlap);
        }));
    }

    /** By their changes from sample to sample: slow envelopes are alike in any two instruments of one piece. */
    private void compareWaveforms(Map<String, Stimulation> heard, Map<StreamPair, Overlap> found) {
        Map<String, double[]> spectra = new LinkedHashMap<>();
        int samples = heard.values().stream()
                .mapToInt(stimulation -> stimulation.row().length)
                .min()
                .orElseThrow();
        int length = Math.min(samples - 1, FFT.size() - reach);
        int from = (samples - 1 - length) / 2;
        heard.forEach((condition, stimulation) -> {
            float[] row = stimulation.row();
            double[] changes = new double[stimulation.pulses() ? 0 : length];
            Arrays.setAll(changes, i -> row[from + i + 1] - row[from + i]);
            double norm = Math.sqrt(Vectors.dot(changes, changes));
            if (norm > 0) {
                spectra.put(
                        condition,
                        FFT.forward(Arrays.stream(changes)
                                .map(change -> change / norm)
                                .toArray()));
            }
        });
        spectra.forEach((own, spectrum) -> spectra.forEach((other, second) -> {
            if (!own.equals(other)) {
                double[] cross = new double[spectrum.length];
                Spectra.addCross(spectrum, second, cross);
                double[] r = FFT.inverse(cross);
                var overlap = new Overlap(2 * reach + 1);
                Arrays.setAll(overlap.shared, i -> LEAST_PULSES * r[Math.floorMod(i - reach, r.length)]);
                // Two voices that hold one note are alike for a while, so only a near copy counts.
                overlap.own = LEAST_PULSES;
                found.put(new StreamPair(own, other, true), overlap);
            }
        }));
    }

    /** Maps each confounded condition to the one that it cannot be told from. */
    Map<String, String> found() {
        Map<String, String> twins = new LinkedHashMap<>();
        overlaps.forEach((pair, overlap) -> {
            DoubleSummaryStatistics lags =
                    Arrays.stream(overlap.shared).map(Math::abs).summaryStatistics();
            double share = (lags.getMax() - lags.getAverage()) / overlap.own;
            double most = pair.fakes ? MOST_SHARE_WITH_FAKES : MOST_SHARE;
            if (overlap.own >= LEAST_PULSES && share > most && (pair.fakes || lags.getMax() >= LEAST_PULSES)) {
                twins.putIfAbsent(pair.own, pair.other);
            }
        });
        if (ofSweeps) {
            addInterleaved(twins);
        }
        return twins;
    }

    /** Conditions that take turns in one fast train leave each other gaps, and so leak although no two are alike. */
    private void addInterleaved(Map<String, String> twins) {
        Map<String, Overlap> others = new LinkedHashMap<>();
        Map<String, String> examples = new HashMap<>();
        overlaps.forEach((pair, overlap) -> {
            Overlap sum = others.computeIfAbsent(pair.own, first -> new Overlap(overlap.shared.length));
            // Each pulse was counted at three lags.
            Vectors.add(sum.shared, 1.0 / 3, overlap.shared);
            sum.own = Math.max(sum.own, overlap.own);
            examples.putIfAbsent(pair.own, pair.other);
        });
        others.forEach((own, overlap) -> {
            int span = Math.min(SPAN, reach);
            DoubleSummaryStatistics counts = IntStream.range(1, overlap.shared.length - span)
                    .mapToDouble(from ->
                            Arrays.stream(overlap.shared, from, from + span).sum())
                    .summaryStatistics();
            double uneven = Math.max(counts.getMax() - counts.getAverage(), counts.getAverage() - counts.getMin());
            if (uneven > MOST_UNEVEN_SHARE * overlap.own
                    && uneven > CHANCE_DEVIATIONS * Math.sqrt(counts.getAverage() + 1)) {
                twins.putIfAbsent(own, examples.get(own));
            }
        });
    }
}
