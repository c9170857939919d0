package wavefive.simulation.listener;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import wavefive.dsp.Signals;
import wavefive.rig.profile.VirtualListener;
import wavefive.rig.profile.VirtualListener.Ear;
import wavefive.rig.profile.VirtualListener.HairCellLoss;

class SimulatedListenerTest {
    private static final int RATE_HZ = 44_100;
    private static final Ear NORMAL = new Ear(false, List.of(), Map.of());
    private static final float[] SILENCE = new float[RATE_HZ];

    @Test
    void earsThatPartLateRespondAsIfEachHadAlwaysHadItsOwnModel() {
        SimulatedListener sharing = listener(NORMAL);
        SimulatedListener separate = listener(new Ear(false, List.of(new HairCellLoss(0, 20_000, 0, 0)), Map.of()));
        var random = new SplittableRandom(1);
        float[] expected = {};
        float[] actual = {};
        for (int second = 0; second < 11; second++) {
            float[] left = noise(random);
            float[] right = second < 10 ? left : noise(random);
            expected = separate.respond(left, right);
            actual = sharing.respond(left, right);
        }

        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.length; i++) {
            actual[i] -= expected[i];
        }
        // Only the nerve's slowest adaptation reaches further back than the sound that is replayed.
        assertThat(Signals.rms(actual)).isLessThan(0.02 * Signals.rms(expected));
    }

    @Test
    void highFrequencyLossSilencesHighTonesInThatEarOnly() {
        var damaged = new Ear(false, List.of(new HairCellLoss(2000, 20_000, 1, 1)), Map.of());

        assertThat(response(damaged, SILENCE, pips(6000))).isLessThan(0.1 * response(NORMAL, SILENCE, pips(6000)));
        assertThat(response(damaged, pips(6000), SILENCE)).isGreaterThan(0.9 * response(NORMAL, pips(6000), SILENCE));
        assertThat(response(damaged, SILENCE, pips(500))).isGreaterThan(0.9 * response(NORMAL, SILENCE, pips(500)));
    }

    private static double response(Ear rightEar, float[] left, float[] right) {
        SimulatedListener listener = listener(rightEar);
        listener.respond(SILENCE, SILENCE);
        return Signals.rms(listener.respond(left, right));
    }

    private static SimulatedListener listener(Ear rightEar) {
        return new SimulatedListener(
                new VirtualListener(NORMAL, rightEar, new VirtualListener.Noise(0, 0, 0, 0), 1, 0, 1, null),
                RATE_HZ,
                1,
                null);
    }

    /** Ten a second, each 10 ms long, at 57 dB SPL. */
    private static float[] pips(double hertz) {
        float[] pascals = new float[RATE_HZ];
        for (int i = 0; i < pascals.length; i++) {
            double phase = Math.min(1, i % 4410 / 441.0);
            double window = Math.pow(Math.sin(Math.PI * phase), 2);
            pascals[i] = (float) (0.02 * window * Math.sin(2 * Math.PI * hertz * i / RATE_HZ));
        }
        return pascals;
    }

    private static float[] noise(SplittableRandom random) {
        float[] pascals = new float[RATE_HZ];
        for (int i = 0; i < pascals.length; i++) {
            pascals[i] = (float) (0.035 * random.nextGaussian() * Math.sin(4 * Math.PI * i / RATE_HZ));
        }
        return pascals;
    }
}
