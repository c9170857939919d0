package wavefive.analysis.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.judge.DisplayFilters;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Waveform;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.dsp.Fft;
import wavefive.dsp.Signals;
import wavefive.regressor.RegressorKind;

/** A response's SNR at each frequency (Shan and Maddox 2025). */
public final class SnrSpectrum {
    private static final String TITLE = "SNR by frequency";
    private static final int WINDOW_MS = 15;
    private static final int BASELINE_FROM_MS = -200;
    private static final int BASELINE_WINDOWS = 12;
    private static final double BANDWIDTH_HZ = 67;
    private static final int BINS = 1500 * WINDOW_MS / 1000;
    private static final Fft FFT = new Fft(WINDOW_MS * Waveform.RATE_HZ / 1000);
    private static final double[] TAPER = firstSlepian(FFT.size(), BANDWIDTH_HZ / 2 / Waveform.RATE_HZ);

    private SnrSpectrum() {}

    /** @param named the conditions; empty for the usual ones */
    public static Section of(AnalysisData analysisData, List<String> named) {
        // Periodic clicks have no middle-latency view, for the same reason that they have no baseline.
        List<Response> responses = ConditionChoice.responses(analysisData, named).stream()
                .filter(response -> response.detail().middle() != null)
                .toList();
        if (responses.isEmpty()) {
            return Section.without(TITLE, "Not computed. It needs a response to sounds other than periodic clicks.");
        }
        List<RegressorKind> regressors =
                responses.stream().map(Response::regressor).toList();
        var table = ResultTable.linked("snr-spectrum", TITLE, "condition", "regressor", "frequency_hz", "snr_db");
        Map<String, List<Plot.Line>> lines = new LinkedHashMap<>();
        for (Response response : responses) {
            String regressor = response.regressor().id();
            double[] ratios = powerRatios(DisplayFilters.wide(response.raw()));
            List<Plot.Line> pieces = lines.computeIfAbsent(response.condition(), condition -> new ArrayList<>());
            String label = regressor;
            int from = 0;
            for (int i = 0; i <= BINS; i++) {
                boolean exists = i < BINS && ratios[i] > 0;
                if (i < BINS) {
                    table.row(response.condition(), regressor, hertz(i), exists ? decibels(ratios[i]) : null);
                }
                if (!exists && i > from) {
                    pieces.add(Plot.Line.of(
                            label,
                            ConditionChoice.colour(response.regressor(), regressors),
                            IntStream.range(from, i)
                                    .mapToDouble(SnrSpectrum::hertz)
                                    .toArray(),
                            Arrays.stream(ratios, from, i)
                                    .map(SnrSpectrum::decibels)
                                    .toArray()));
                    label = "";
                }
                from = exists ? from : i + 1;
            }
        }
        List<Plot> plots = new ArrayList<>();
        lines.forEach((condition, drawn) -> plots.add(
                new Plot.Lines(condition, Plot.Axis.linear("Frequency (Hz)"), Plot.Axis.linear("SNR (dB)"), drawn)));
        return new Section(
                TITLE,
                "The response's power from 0 to 15 ms, less the noise's, over the noise's. The noise is that from −200 to"
                        + " −20 ms. A line breaks where the power is below the noise. Noise alone passes 0 dB in about"
                        + " one bin of six.",
                List.of(),
                List.of(table),
                plots);
    }

    /** The signal's power over the noise's in each bin above 0 Hz; not positive where there is no SNR. */
    static double[] powerRatios(Waveform response) {
        double[] noise = new double[BINS];
        for (int w = 0; w < BASELINE_WINDOWS; w++) {
            double[] power = power(response, BASELINE_FROM_MS + w * WINDOW_MS);
            Arrays.setAll(noise, i -> noise[i] + power[i] / BASELINE_WINDOWS);
        }
        double[] ratios = power(response, 0);
        Arrays.setAll(ratios, i -> noise[i] > 0 ? ratios[i] / noise[i] - 1 : 0);
        return ratios;
    }

    private static double[] power(Waveform response, double fromMs) {
        int from = response.indexAt(fromMs);
        double[] window = Arrays.copyOfRange(response.values(), from, from + FFT.size());
        double mean = Signals.mean(window);
        Arrays.setAll(window, i -> (window[i] - mean) * TAPER[i]);
        double[] spectrum = FFT.forward(window);
        return IntStream.rangeClosed(1, BINS)
                .mapToDouble(k -> spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1])
                .toArray();
    }

    /** The leading eigenvector of the sinc matrix. At this bandwidth each step gains over half a digit. */
    static double[] firstSlepian(int length, double halfBandwidth) {
        double[] sinc = new double[length];
        Arrays.setAll(
                sinc, d -> d == 0 ? 2 * halfBandwidth : Math.sin(2 * Math.PI * halfBandwidth * d) / (Math.PI * d));
        double[] taper = new double[length];
        Arrays.fill(taper, 1);
        for (int step = 0; step < 20; step++) {
            double[] next = new double[length];
            for (int i = 0; i < length; i++) {
                for (int j = 0; j < length; j++) {
                    next[i] += sinc[Math.abs(i - j)] * taper[j];
                }
            }
            Arrays.setAll(taper, i -> next[i] / next[length / 2]);
        }
        return taper;
    }

    private static double hertz(int index) {
        return (index + 1) * 1000.0 / WINDOW_MS;
    }

    private static double decibels(double powerRatio) {
        return 10 * Math.log10(powerRatio);
    }
}
