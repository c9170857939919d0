package wavefive.analysis.attention;

import java.util.List;
import java.util.stream.IntStream;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;

/**
 * The response to a waveform whose note onsets are suppressed, beside that to the whole of it (Etard and others 2022).
 *
 * @param r of the two responses, from 0 ms on
 * @param sizeRatio the factor that brings the whole response closest to this one, at the lags that stand out; NaN if none does
 */
record SustainedResponse(WaveformModels models, double r, double sizeRatio) {
    private static final double WINDOW_SECONDS = 0.06;

    static SustainedResponse of(WaveformModels whole, List<WaveformModels.Piece> suppressed) {
        // The same penalty, which would otherwise change the size.
        WaveformModels models = WaveformModels.of(suppressed, whole.lambda());

        // Both responses have the same noise, which at the other lags would pull the ratio towards 1.
        double[] lagsMs = WaveformModels.lagsMs();
        double[] clear = IntStream.range(0, lagsMs.length)
                .mapToDouble(i -> whole.spans().stream()
                                .anyMatch(shading -> shading.from() <= lagsMs[i] && lagsMs[i] <= shading.to())
                        ? whole.response()[i]
                        : 0)
                .toArray();
        return new SustainedResponse(
                models,
                Signals.correlation(whole.causalResponse(), models.causalResponse()),
                Vectors.dot(clear, models.response()) / Vectors.dot(clear, clear));
    }

    /** Times one minus a Hann window around each onset. */
    static float[] withoutOnsets(float[] waveform, double[] onsetSeconds, double rateHz) {
        float[] y = waveform.clone();
        double half = WINDOW_SECONDS * rateHz / 2;
        for (double onset : onsetSeconds) {
            double centre = onset * rateHz;
            for (int i = (int) Math.max(0, Math.ceil(centre - half)); i < Math.min(y.length, centre + half); i++) {
                y[i] *= (float) Math.pow(Math.sin(Math.PI / 2 * (i - centre) / half), 2);
            }
        }
        return y;
    }
}
