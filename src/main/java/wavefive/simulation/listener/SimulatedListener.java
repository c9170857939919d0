package wavefive.simulation.listener;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.Parallel;
import wavefive.rig.profile.VirtualListener;

/**
 * Turns sound into a scalp potential: the mean firing of the two ears' nerves, through the {@link ResponseKernel}.
 * While two like ears get the same sound, one model serves both. When the sounds first differ, the second model
 * catches up by hearing the last seconds again.
 */
public final class SimulatedListener {
    private static final int REMEMBERED_SECONDS = 8;

    @SuppressWarnings("ArrayRecordComponent")
    private record Firing(float[] left, float[] right) {}

    private final VirtualListener settings;
    private final int rateHz;
    private final Convolution kernel;
    private final SlowWaves slowWaves;
    private final BriefSoundResponse leftTransients;
    private final BriefSoundResponse rightTransients;
    private final @Nullable AttendedEar attendedEar;
    private final Cochlea left;
    private @Nullable Cochlea right;

    private final Deque<float[]> remembered = new ArrayDeque<>();
    /** How many samples of response the remembered sound has given so far. */
    private int rememberedResponse;

    public SimulatedListener(
            VirtualListener settings, int rateHz, double earphoneDelayMs, @Nullable AttendedEar attendedEar) {
        this(settings, rateHz, earphoneDelayMs, attendedEar, () -> false);
    }

    /** @param watching whether the listener has been asked to press at targets */
    public SimulatedListener(
            VirtualListener settings,
            int rateHz,
            double earphoneDelayMs,
            @Nullable AttendedEar attendedEar,
            BooleanSupplier watching) {
        slowWaves = new SlowWaves(rateHz, earphoneDelayMs, watching);
        leftTransients =
                new BriefSoundResponse(settings.leftEar(), rateHz, earphoneDelayMs + settings.latencyShiftMs());
        rightTransients =
                new BriefSoundResponse(settings.rightEar(), rateHz, earphoneDelayMs + settings.latencyShiftMs());
        this.attendedEar = attendedEar;
        this.settings = settings;
        this.rateHz = rateHz;
        // The ear does not care when a sound comes, so delaying the response is the same as delaying the sound.
        kernel = new Convolution(
                ResponseKernel.taps(earphoneDelayMs, settings.latencyShiftMs(), settings.corticalGain()),
                2 * ResponseKernel.RATE_HZ);
        left = new Cochlea(settings.leftEar(), rateHz);
        right = settings.leftEar().equals(settings.rightEar()) ? null : new Cochlea(settings.rightEar(), rateHz);
    }

    /** Hears one more second, and gives the further microvolts that are settled, at {@link ResponseKernel#RATE_HZ}. */
    public float[] respond(float[] leftPascals, float[] rightPascals) {
        boolean shared = right == null && Arrays.equals(leftPascals, rightPascals);
        // They share no state, so they can work side by side.
        var others = CompletableFuture.runAsync(() -> hearBriefSounds(leftPascals, rightPascals));
        Firing firing = shared ? oneForBoth(leftPascals) : apart(leftPascals, rightPascals);
        double[] mean = new double[firing.left().length];
        Arrays.setAll(mean, i -> ((double) firing.left()[i] + firing.right()[i]) / 2);
        double[] microvolts = kernel.push(mean);
        others.join();
        slowWaves.addTo(microvolts);
        leftTransients.addTo(microvolts);
        rightTransients.addTo(microvolts);
        if (attendedEar != null) {
            double[] extra = attendedEar.respond(firing.left(), firing.right());
            Arrays.setAll(microvolts, i -> microvolts[i] + extra[i]);
        }
        return Signals.toFloats(microvolts);
    }

    private void hearBriefSounds(float[] leftPascals, float[] rightPascals) {
        for (int i = 0; i < leftPascals.length; i++) {
            slowWaves.hear(
                    settings.leftEar().deaf() ? 0 : leftPascals[i],
                    settings.rightEar().deaf() ? 0 : rightPascals[i]);
        }
        leftTransients.hear(leftPascals);
        rightTransients.hear(rightPascals);
    }

    private Firing oneForBoth(float[] pascals) {
        left.hear(pascals);
        float[] firing = left.firing().take(left.firing().size());
        remembered.addLast(pascals.clone());
        rememberedResponse += firing.length;
        if (remembered.size() > REMEMBERED_SECONDS) {
            remembered.removeFirst();
            rememberedResponse -= ResponseKernel.RATE_HZ;
        }
        return new Firing(firing, firing);
    }

    private Firing apart(float[] leftPascals, float[] rightPascals) {
        Cochlea second = right == null ? new Cochlea(settings.rightEar(), rateHz) : right;
        right = second;
        while (!remembered.isEmpty()) {
            second.hear(remembered.removeFirst());
        }
        Parallel.forEach(
                List.<Runnable>of(() -> left.hear(leftPascals), () -> second.hear(rightPascals)), Runnable::run);
        second.firing().take(rememberedResponse);
        rememberedResponse = 0;

        int count = Math.min(left.firing().size(), second.firing().size());
        return new Firing(left.firing().take(count), second.firing().take(count));
    }
}
