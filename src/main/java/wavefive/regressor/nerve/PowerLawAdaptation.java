package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.FibreBank.BLOCK_SAMPLES;
import static wavefive.regressor.nerve.FibreBank.BLOCK_SIZE;
import static wavefive.regressor.nerve.FibreBank.FIBRE_COUNT;
import static wavefive.regressor.nerve.FibreBank.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * From transmitter release to the summed firing rate: power-law adaptation, the travelling wave's delay, refractoriness.
 *
 * <p>The power laws take one step per <i>frame</i> of ten samples, on a grid that each fibre's lead-in fixes. All fibres
 * step together here; their own grids are in the weights that take the signal down to frames and up again.
 */
final class PowerLawAdaptation {
    static final int FRAME_SAMPLES = 10;

    /** Both sets of weights span this many frames, which covers every place of a grid within a frame. */
    static final int SPAN = 3;

    private static final int KEPT_SIZE = (SPAN - 1) * FRAME_SAMPLES * LANES;
    /** A power of two above the longest delay. */
    private static final int HISTORY_FRAMES = 32;

    /** The same at every CF. */
    private static final float RESTING_RELEASE =
            (float) Synapse.highSpontaneous(FibreBank.FIBRES.get(0)).restingRelease();

    private static final double[] HALF_FILTER = halfFilter();
    private static final float[] DOWN_WEIGHTS =
            FibreBank.rows(SPAN * FRAME_SAMPLES, (f, row) -> downWeight(row - FRAME_SAMPLES - phase(f)));
    private static final float[] UP_WEIGHTS =
            FibreBank.rows(FRAME_SAMPLES * SPAN, (f, row) -> upWeight(f, row / SPAN, row % SPAN));
    private static final int[] DELAY_FRAMES = FibreBank.FIBRES.stream()
            .mapToInt(f -> firstStepSample(f) / FRAME_SAMPLES - 1)
            .toArray();

    private final Kernel kernel;
    private final float[] release =
            FibreBank.rows((SPAN - 1) * FRAME_SAMPLES + BLOCK_SAMPLES, (f, row) -> RESTING_RELEASE);
    private final float[] frame = new float[LANES];
    private final Branch fast = new Branch(Biquads.FAST_POWER_LAW);
    private final Branch slow = new Branch(Biquads.SLOW_POWER_LAW);
    private final float[] parts;
    private final float[] state = new float[HISTORY_FRAMES * LANES];
    /** The delayed output at the last, this and the next frame. Spare lanes stay 0. */
    private final float[] delayed = new float[SPAN * LANES];

    private int now;

    PowerLawAdaptation(Kernel kernel) {
        this.kernel = kernel;
        parts = new float[FRAME_SAMPLES * kernel.width()];
        int[] leadIns = FibreBank.FIBRES.stream()
                .mapToInt(f -> (f.leadInSamples() + firstStepSample(f)) / FRAME_SAMPLES)
                .toArray();
        for (int left = IntStream.of(leadIns).max().orElseThrow(); left > 0; left--) {
            for (int lane = 0; lane < FIBRE_COUNT; lane++) {
                frame[lane] = left <= leadIns[lane] ? RESTING_RELEASE : 0;
            }
            step();
        }
    }

    /** Where the sum settles in a long silence. */
    static double restingRate() {
        double passed = 1 / (1 + Biquads.gainAtZeroHz(Biquads.FAST_POWER_LAW))
                + 1 / (1 + Biquads.gainAtZeroHz(Biquads.SLOW_POWER_LAW));
        return FIBRE_COUNT * Synapse.afterRefractoriness(RESTING_RELEASE * passed);
    }

    /** Takes a block of release, and writes its {@link FibreBank#BLOCK_SAMPLES} summed rates from {@code at} on. */
    void run(float[] block, float[] rates, int at) {
        int width = kernel.width();
        System.arraycopy(block, 0, release, KEPT_SIZE, BLOCK_SIZE);
        for (int start = 0; start < BLOCK_SAMPLES; start += FRAME_SAMPLES) {
            kernel.weigh(release, start * LANES, DOWN_WEIGHTS, frame);
            step();
            kernel.sumFiring(delayed, UP_WEIGHTS, parts);
            for (int sample = 0; sample < FRAME_SAMPLES; sample++) {
                float sum = 0;
                for (int part = 0; part < width; part++) {
                    sum += parts[sample * width + part];
                }
                rates[at + start + sample] = sum;
            }
        }
        System.arraycopy(release, BLOCK_SIZE, release, 0, KEPT_SIZE);
    }

    private void step() {
        now = (now + 1) % HISTORY_FRAMES;
        for (int lane = 0; lane < FIBRE_COUNT; lane++) {
            state[now * LANES + lane] = (float) (fast.pass(lane, frame[lane]) + slow.pass(lane, frame[lane]));
        }
        fast.remember(kernel);
        slow.remember(kernel);
        System.arraycopy(delayed, LANES, delayed, 0, (SPAN - 1) * LANES);
        for (int lane = 0; lane < FIBRE_COUNT; lane++) {
            int then = (now - DELAY_FRAMES[lane]) & (HISTORY_FRAMES - 1);
            delayed[(SPAN - 1) * LANES + lane] = state[then * LANES + lane];
        }
    }

    /** A rectifier that is held back by its own filtered output. */
    private static final class Branch {
        private final double[] feedback = new double[LANES];
        private final Biquads memory;

        Branch(List<Biquads.Section> powerLaw) {
            memory = new Biquads(powerLaw, LANES);
        }

        double pass(int lane, double input) {
            double excess = input - feedback[lane];
            feedback[lane] = 0.5 * (excess + Math.abs(excess));
            return feedback[lane];
        }

        /** Call it once all lanes have passed. */
        void remember(Kernel kernel) {
            memory.step(feedback, kernel);
        }
    }

    /** The low-pass before the power laws, this many samples from its centre: a short filter run forth and back. */
    static double downWeight(int distance) {
        double weight = 0;
        for (int i = Math.abs(distance); i < HALF_FILTER.length; i++) {
            weight += HALF_FILTER[i] * HALF_FILTER[i - Math.abs(distance)];
        }
        return weight;
    }

    private static double[] halfFilter() {
        double[] taps = IntStream.rangeClosed(-5, 5)
                .mapToDouble(j -> j * Math.PI / FRAME_SAMPLES)
                .map(x -> (0.54 + 0.46 * Math.cos(2 * x)) * (x == 0 ? 1 : Math.sin(x) / x))
                .toArray();
        double sum = Arrays.stream(taps).sum();
        return Arrays.stream(taps).map(tap -> tap / sum).toArray();
    }

    /** Linear interpolation. */
    private static double upWeight(Fibre fibre, int sample, int row) {
        int gridSample = firstStepSample(fibre) % FRAME_SAMPLES + (row - 1) * FRAME_SAMPLES;
        return Math.max(0, 1 - Math.abs(sample - gridSample) / (double) FRAME_SAMPLES);
    }

    /** Where in a frame of undelayed release the fibre's grid lies. */
    private static int phase(Fibre fibre) {
        return Math.floorMod(-fibre.leadInSamples() - fibre.delaySamples(), FRAME_SAMPLES);
    }

    /** The time of the step that the sound's first frame completes: the filter's centre is a frame back. */
    private static int firstStepSample(Fibre fibre) {
        return phase(fibre) - FRAME_SAMPLES + fibre.delaySamples();
    }
}
