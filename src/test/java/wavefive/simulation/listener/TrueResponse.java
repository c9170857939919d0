package wavefive.simulation.listener;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import wavefive.rig.profile.VirtualListener;
import wavefive.sound.Levels;

/**
 * The virtual listener's wave V, free of noise, filters, clocks and earphone delay: what a perfect analysis would
 * find. It is for judging the analysis, which must never consult it.
 */
public final class TrueResponse {
    /** Shan et al. (2024) delay their nerve regressor by 1 ms, and then move its response 2.7 ms later. */
    private static final double NERVE_CONVENTION_MS = 2.7 - 1;

    static final int SOUND_RATE_HZ = 50_000;
    private static final int CLICK_FRAMES = 5;
    private static final int CLICKS_PER_SECOND = 40;

    public record Peak(double latencyMs, double microvolts) {}

    private TrueResponse() {}

    /** For any continuous sound with the nerve-model regressor, whose response is the listener's kernel itself. */
    public static double continuousWaveVMs() {
        return peak(ResponseKernel::at, 3, 6).latencyMs() + NERVE_CONVENTION_MS;
    }

    /** For 100 µs clicks of both polarities at 40 a second in normal ears. The height is from the baseline. */
    public static Peak clickWaveV(double levelDbPeSpl) {
        float[] click = new float[CLICK_FRAMES];
        Arrays.fill(click, (float) (Levels.REFERENCE_PEAK * Levels.pascalsPerUnit(levelDbPeSpl)));
        return peak(average(click, true, CLICKS_PER_SECOND), 5, 10);
    }

    /** The mean response to a sound of both polarities, against milliseconds from its start, once the ear has had a second to adapt. */
    static DoubleUnaryOperator average(float[] pascals, boolean bothEars, int perSecond) {
        int frames = SOUND_RATE_HZ / perSecond;
        float[] second = new float[SOUND_RATE_HZ];
        for (int i = 0; i < second.length; i++) {
            second[i] = i % frames < pascals.length ? (i / frames % 2 == 0 ? 1 : -1) * pascals[i % frames] : 0;
        }
        var ear = new VirtualListener.Ear(false, List.of(), Map.of());
        var listener = new SimulatedListener(
                new VirtualListener(ear, ear, new VirtualListener.Noise(0, 0, 0, 0), 1, 0, 1, null),
                SOUND_RATE_HZ,
                0,
                null);
        var response = new SampleQueue();
        for (int i = 0; i < 2; i++) {
            response.add(listener.respond(second, bothEars ? second : new float[second.length]));
        }
        float[] microvolts = response.take(response.size());
        int period = ResponseKernel.RATE_HZ / perSecond;
        double[] mean = new double[period];
        int sweeps = perSecond / 4 * 2;
        for (int i = 0; i < sweeps * period; i++) {
            mean[i % period] += (double) microvolts[ResponseKernel.RATE_HZ + i] / sweeps;
        }
        var smooth = new SplineInterpolator()
                .interpolate(
                        IntStream.range(0, period).mapToDouble(i -> i / 10.0).toArray(), mean);
        return ms -> smooth.value(ms) - mean[0];
    }

    static Peak peak(DoubleUnaryOperator response, int fromMs, int toMs) {
        return IntStream.rangeClosed(100 * fromMs, 100 * toMs)
                .mapToObj(step -> new Peak(step / 100.0, response.applyAsDouble(step / 100.0)))
                .max(Comparator.comparingDouble(Peak::microvolts))
                .orElseThrow();
    }
}
