package wavefive.regressor.nerve;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import wavefive.dsp.Resampler;

/**
 * The auditory nerve model of Zilany, Bruce and Carney (2014): the summed firing rate of 43 high-spontaneous fibres
 * from 125 Hz to 16 kHz. One instance is one ear, used by one thread at a time. It works on two cores, its memory
 * does not grow, and its output does not depend on how the sound is cut into pieces.
 */
public final class NerveModel {
    public static final int OUTPUT_RATE_HZ = 10_000;

    /** Long enough to be worth handing to another core, and short enough to stay in the processor's caches. */
    private static final double PIECE_SECONDS = 0.05;

    private static final Resampler DOWN = new Resampler(Fibre.RATE_HZ, OUTPUT_RATE_HZ, Resampler.QUICK);

    private final double inputRateHz;
    private final Resampler.Run up;
    private final Mechanics mechanics;
    private final List<Nerve> nerves;

    public NerveModel(double inputRateHz, HairCellHealth health) {
        this(inputRateHz, health, List.of(1));
    }

    private NerveModel(double inputRateHz, HairCellHealth health, List<Integer> polarities) {
        this.inputRateHz = inputRateHz;
        Kernel kernel = Kernel.fastest();
        up = new Resampler(inputRateHz, Fibre.RATE_HZ, Resampler.SHARP).start();
        mechanics = new Mechanics(health, kernel, polarities);
        nerves = polarities.stream()
                .map(polarity -> new Nerve(new Transduction(health, kernel, polarity)))
                .toList();
    }

    /** One ear for the sound and one for the sound inverted, which share the work that is the same for both. */
    public static NerveModel ofBothPolarities(double inputRateHz, HairCellHealth health) {
        return new NerveModel(inputRateHz, health, List.of(1, -1));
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
        return PowerLawAdaptation.restingRate();
    }

    /**
     * Hears more sound, and returns for each polarity the further summed spikes per second that are settled. Output
     * sample i, counted over all calls, belongs to i / {@link #OUTPUT_RATE_HZ} seconds after the first input sample.
     * The output trails the input by 1.4 ms and 32 input samples at most: push silence to get the rest.
     */
    public float[][] push(float[] pascals) {
        int room = (int) ((pascals.length + 1L) * OUTPUT_RATE_HZ / inputRateHz) + FibreBank.BLOCK_SAMPLES;
        List<FloatBuffer> settled =
                nerves.stream().map(nerve -> FloatBuffer.allocate(room)).toList();
        int pieceSamples = (int) Math.ceil(PIECE_SECONDS * inputRateHz);
        List<Mechanics.Block> moved = List.of();
        for (int from = 0; from < pascals.length; from += pieceSamples) {
            float[] piece = Arrays.copyOfRange(pascals, from, Math.min(pascals.length, from + pieceSamples));
            List<Mechanics.Block> before = moved;
            // Each half of the model keeps its own state, so the second can work one piece behind on another core.
            var firing = new SideJob(() -> fire(before, settled));
            moved = mechanics.push(up.push(piece));
            firing.finish();
        }
        fire(moved, settled);
        return settled.stream()
                .map(rates -> Arrays.copyOf(rates.array(), rates.position()))
                .toArray(float[][]::new);
    }

    private void fire(List<Mechanics.Block> blocks, List<FloatBuffer> settled) {
        for (int i = 0; i < nerves.size(); i++) {
            settled.get(i).put(nerves.get(i).fire(blocks));
        }
    }

    /** One polarity's firing, brought down to the output rate. */
    private static final class Nerve {
        private final Transduction transduction;
        private final Resampler.Run down = DOWN.start();
        /** The resampler takes the time before its input for zeros, so it is given the change from the first rate. */
        private float firstRate;

        private boolean begun;

        Nerve(Transduction transduction) {
            this.transduction = transduction;
        }

        float[] fire(List<Mechanics.Block> blocks) {
            float[] rates = transduction.push(blocks);
            if (!begun && rates.length > 0) {
                firstRate = rates[0];
                begun = true;
            }
            return add(down.push(add(rates, -firstRate)), firstRate);
        }
    }

    private static float[] add(float[] x, float offset) {
        for (int i = 0; i < x.length; i++) {
            x[i] += offset;
        }
        return x;
    }
}
