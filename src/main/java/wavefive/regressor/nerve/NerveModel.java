package wavefive.regressor.nerve;

import java.nio.FloatBuffer;
import java.util.Arrays;
import wavefive.dsp.Resampler;

/**
 * The auditory nerve model of Zilany, Bruce and Carney (2014): the summed firing rate of 43 high-spontaneous fibres
 * from 125 Hz to 16 kHz. One instance is one ear, used by one thread at a time. Its memory does not grow, and its
 * output does not depend on how the sound is cut into pieces.
 */
public final class NerveModel {
    public static final int OUTPUT_RATE_HZ = 10_000;

    /** Bounds the arrays at 100 kHz, however much is pushed at once. */
    private static final int PIECE_SAMPLES = 4096;

    private static final Resampler DOWN = new Resampler(Fibre.RATE_HZ, OUTPUT_RATE_HZ, Resampler.QUICK);

    private final double inputRateHz;
    private final Resampler.Run up;
    private final Periphery periphery;
    private final Resampler.Run down = DOWN.start();

    /** The resampler takes the time before its input for zeros, so it is given the change from the first rate. */
    private float firstRate;

    private boolean begun;

    public NerveModel(double inputRateHz, HairCellHealth health) {
        this(inputRateHz, health, Kernel.fastest());
    }

    NerveModel(double inputRateHz, HairCellHealth health, Kernel kernel) {
        this.inputRateHz = inputRateHz;
        up = new Resampler(inputRateHz, Fibre.RATE_HZ, Resampler.SHARP).start();
        periphery = new Periphery(health, kernel);
    }

    /**
     * False if the model takes its slower path: Java runs without {@code --add-modules jdk.incubator.vector} or without
     * its optimising compiler, or the processor has no fused multiply-add.
     */
    public static boolean isVectorised() {
        return Kernel.fastest().width() > 1;
    }

    /**
     * The summed spikes per second after a long silence, whatever the hair cells' health. A new model has not yet
     * adapted to its spontaneous activity: it starts about a fifth higher, and comes close within a second.
     */
    public static double restingRate() {
        return Adaptation.restingRate();
    }

    /**
     * Hears more sound, and returns the further summed spikes per second that are settled. Output sample i, counted
     * over all calls, belongs to i / {@link #OUTPUT_RATE_HZ} seconds after the first input sample. The output trails
     * the input by 1.4 ms and 32 input samples at most: push silence to get the rest.
     */
    public float[] push(float[] pascals) {
        FloatBuffer settled =
                FloatBuffer.allocate((int) ((pascals.length + 1L) * OUTPUT_RATE_HZ / inputRateHz) + Bank.BLOCK_SAMPLES);
        for (int from = 0; from < pascals.length; from += PIECE_SAMPLES) {
            float[] piece = Arrays.copyOfRange(pascals, from, Math.min(pascals.length, from + PIECE_SAMPLES));
            settled.put(downsample(periphery.push(up.push(piece))));
        }
        return Arrays.copyOf(settled.array(), settled.position());
    }

    private float[] downsample(float[] rates) {
        if (!begun && rates.length > 0) {
            firstRate = rates[0];
            begun = true;
        }
        return add(down.push(add(rates, -firstRate)), firstRate);
    }

    private static float[] add(float[] x, float offset) {
        for (int i = 0; i < x.length; i++) {
            x[i] += offset;
        }
        return x;
    }
}
