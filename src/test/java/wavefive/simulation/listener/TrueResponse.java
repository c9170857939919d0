package wavefive.simulation.listener;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import wavefive.rig.profile.VirtualListener;
import wavefive.sound.Levels;

/**
 * The virtual listener's wave V, free of noise, filters, clocks and earphone delay: what a perfect analysis would
 * find. It is for judging the analysis, which must never consult it.
 */
public final class TrueResponse {
    /** Shan et al. (2024) delay their nerve regressor by 1 ms, and then move its response 2.7 ms later. */
    private static final double NERVE_CONVENTION_MS = 2.7 - 1;

    private static final int SOUND_RATE_HZ = 50_000;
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
        double[] firing = firingAfterClick(Levels.REFERENCE_PEAK * Levels.pascalsPerUnit(levelDbPeSpl));
        return peak(
                ms -> IntStream.range(0, firing.length)
                        .mapToDouble(i -> firing[i] * ResponseKernel.at(ms - 1000.0 * i / ResponseKernel.RATE_HZ))
                        .sum(),
                5,
                10);
    }

    /** The extra spikes that one click brings in each sample, once the ear has had a second to adapt. */
    private static double[] firingAfterClick(double pascals) {
        float[] second = new float[SOUND_RATE_HZ];
        for (int click = 0; click < CLICKS_PER_SECOND; click++) {
            int start = click * SOUND_RATE_HZ / CLICKS_PER_SECOND;
            Arrays.fill(second, start, start + CLICK_FRAMES, (float) (click % 2 == 0 ? pascals : -pascals));
        }
        var ear = new Cochlea(new VirtualListener.Ear(false, List.of()), SOUND_RATE_HZ);
        ear.hear(second);
        ear.hear(second);
        float[] rates = ear.firing().take(ear.firing().size());
        int period = ResponseKernel.RATE_HZ / CLICKS_PER_SECOND;
        int clicks = CLICKS_PER_SECOND / 2;
        double[] spikes = new double[period];
        for (int i = 0; i < clicks * period; i++) {
            spikes[i % period] += (double) rates[ResponseKernel.RATE_HZ + i] / clicks / ResponseKernel.RATE_HZ;
        }
        double before = spikes[period - 1];
        return Arrays.stream(spikes).map(count -> count - before).toArray();
    }

    private static Peak peak(DoubleUnaryOperator response, int fromMs, int toMs) {
        return IntStream.rangeClosed(100 * fromMs, 100 * toMs)
                .mapToObj(step -> new Peak(step / 100.0, response.applyAsDouble(step / 100.0)))
                .max(Comparator.comparingDouble(Peak::microvolts))
                .orElseThrow();
    }
}
