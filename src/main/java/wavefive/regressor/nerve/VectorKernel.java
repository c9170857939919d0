package wavefive.regressor.nerve;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static wavefive.regressor.nerve.Bank.BLOCK_SIZE;
import static wavefive.regressor.nerve.Bank.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainKernel} with the Vector API, and with series for the exponential and the logarithm.
 *
 * <p>A vector stays in a register only while the compiler inlines all that touches it. So methods are short, and no
 * vector is passed to a helper. Fused multiply-add is not used, since it crawls on processors that lack it.
 */
final class VectorKernel implements Kernel {
    /** 48 lanes are a whole number of vectors up to 512 bits. */
    private static final VectorSpecies<Float> S =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    private static final int WIDTH = S.length();

    private static final int MANTISSA_BITS = 23;
    private static final int ROOT_HALF_BITS = Float.floatToIntBits((float) Math.sqrt(0.5));
    /** In a float of this size the last bit counts 1, so adding to its bits converts a small integer. */
    private static final float UNIT_BIT_FLOAT = 1 << MANTISSA_BITS;

    private static final int UNIT_BIT_BITS = Float.floatToIntBits(UNIT_BIT_FLOAT);
    private static final float JUST_ABOVE_ONE = Math.nextUp(1f);
    private static final float LN_2 = (float) Math.log(2);

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void filterWideBand(ControlPath c, float input, float lastInput) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var lambda = fromArray(S, c.lambda, i);
            var cos = fromArray(S, c.cos, i);
            var sin = fromArray(S, c.sin, i);
            var keep = lambda.sub(1f).div(lambda.add(1f));
            var feed = fromArray(S, c.gain, i).div(lambda.add(1f));
            var inReal = cos.mul(lastInput).add(input);
            var inImaginary = sin.mul(lastInput);
            var real = inReal;
            for (int stage = 0; stage < ControlPath.STAGES; stage++) {
                int slot = stage * LANES + i;
                var lastReal = fromArray(S, c.real, slot);
                var lastImaginary = fromArray(S, c.imaginary, slot);
                real = keep.mul(lastReal).add(feed.mul(inReal));
                var imaginary = keep.mul(lastImaginary).add(feed.mul(inImaginary));
                inReal = real.add(lastReal);
                inImaginary = imaginary.add(lastImaginary);
                real.mul(cos).sub(imaginary.mul(sin)).intoArray(c.real, slot);
                real.mul(sin).add(imaginary.mul(cos)).intoArray(c.imaginary, slot);
            }
            fromArray(S, c.outputGain, i)
                    .mul(lambda)
                    .mul(lambda)
                    .mul(lambda)
                    .mul(real)
                    .intoArray(c.output, i);
        }
    }

    @Override
    public void saturate(ControlPath c) {
        for (int i = 0; i < LANES; i += WIDTH) {
            // Both exponentials are powers of exp(−w/120). Past w = 120 the function is flat and the series is wrong.
            var x = fromArray(S, c.output, i).mul(-1f / 120);
            x = x.blend(-1f, x.compare(LT, -1f));
            var e1 = x.mul(x).mul(x.mul(1f / 24).add(1f / 6).mul(x).add(0.5f)).add(x.add(1f));
            var e2 = e1.mul(e1);
            var e4 = e2.mul(e2);
            var e8 = e4.mul(e4);
            var product = e8.mul(e8).mul(e8.mul((float) Math.E)).add(1f).mul(e8.mul(e2.mul(ControlPath.ASYMMETRY)));
            broadcast(S, 8f).div(product.add(1f)).intoArray(c.output, i);
        }
        smooth(c);
    }

    private static void smooth(ControlPath c) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var saturated = fromArray(S, c.output, i);
            var once = fromArray(S, c.smoothedOnce, i);
            var twice = fromArray(S, c.smoothedTwice, i);
            var next = fromArray(S, c.saturated, i)
                    .sub(once.add(once))
                    .add(saturated)
                    .mul(ControlPath.SMOOTHING)
                    .add(once);
            once.sub(twice.add(twice))
                    .add(next)
                    .mul(ControlPath.SMOOTHING)
                    .add(twice)
                    .intoArray(c.smoothedTwice, i);
            next.intoArray(c.smoothedOnce, i);
            saturated.intoArray(c.saturated, i);
        }
    }

    @Override
    public void retune(ControlPath c, int at) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var drive = fromArray(S, c.smoothedTwice, i).sub(1f).abs();
            drive = drive.blend(ControlPath.FULL_DRIVE, drive.compare(GT, ControlPath.FULL_DRIVE));
            var x = drive.mul(fromArray(S, c.logActivityPerDrive, i).mul(0.125f));
            var e1 = x.mul(x).mul(x.mul(1f / 24).add(1f / 6).mul(x).add(0.5f)).add(x.add(1f));
            var e2 = e1.mul(e1);
            var e4 = e2.mul(e2);
            var activity = e4.mul(e4);
            activity.mul(fromArray(S, c.tauSpan, i))
                    .add(fromArray(S, c.tauFloor, i))
                    .intoArray(c.tau, at + i);
            activity.mul(fromArray(S, c.lambdaSpan, i))
                    .add(fromArray(S, c.lambdaFloor, i))
                    .intoArray(c.lambda, i);
        }
    }

    @Override
    public void renewGain(ControlPath c, int at) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var booked = fromArray(S, c.bookings, at + i);
            fromArray(S, c.gain, i).blend(booked, booked.compare(GT, 0f)).intoArray(c.gain, i);
            broadcast(S, 0f).intoArray(c.bookings, at + i);
            var lambda = fromArray(S, c.lambda, i);
            var detuning = fromArray(S, c.detuningSquared, i);
            var power = lambda.mul(lambda).mul(detuning).add(1f);
            power.sqrt().intoArray(c.comingGain, i);
            lambda.mul(detuning.add(1f)).div(power.add(power)).intoArray(c.comingDelay, i);
        }
    }

    @Override
    public void tune(ChirpFilter f, float[] tau, int at) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var seconds = fromArray(S, tau, at + i);
            var middle = fromArray(S, ChirpFilter.MIDDLE_TAU, i);
            var u = middle.sub(seconds).div(middle.add(seconds));
            var zero = fromArray(S, ChirpFilter.ZERO_POLYNOMIAL, (ChirpFilter.ZERO_TERMS - 1) * LANES + i);
            for (int power = ChirpFilter.ZERO_TERMS - 2; power >= 0; power--) {
                zero = zero.mul(u).add(fromArray(S, ChirpFilter.ZERO_POLYNOMIAL, power * LANES + i));
            }
            zero.intoArray(f.zero, at + i);
            fromArray(S, ChirpFilter.SECONDS_PER_UNIT, i).div(seconds).intoArray(f.damping, at + i);
        }
    }

    @Override
    public void resonate(ChirpFilter f, int slot, int lane) {
        var extraDamping = fromArray(S, ChirpFilter.EXTRA_DAMPING, slot);
        var poleSquared = fromArray(S, ChirpFilter.POLE_SQUARED, slot);
        var input = fromArray(S, f.lastInput, slot);
        var pairSum = fromArray(S, f.lastPairSum, slot);
        var output = fromArray(S, f.lastOutput, slot);
        var step = fromArray(S, f.lastStep, slot);
        for (int i = lane; i < BLOCK_SIZE; i += LANES) {
            var damping = fromArray(S, f.damping, i).add(extraDamping);
            var stiffness = damping.mul(damping).add(poleSquared);
            var scale = broadcast(S, 4f).div(damping.add(damping).add(stiffness).add(1f));
            var x = fromArray(S, f.signal, i);
            var sum = x.add(input);
            var drive = sum.add(pairSum).mul(fromArray(S, f.zero, i)).add(sum.sub(pairSum));
            // Multiplied out, so that few operations have to wait for the last sample.
            var pushed = drive.mul(scale).add(step).sub(damping.mul(scale).mul(step));
            step = pushed.sub(stiffness.mul(scale).mul(output));
            output = output.add(step);
            output.intoArray(f.signal, i);
            input = x;
            pairSum = sum;
        }
        input.intoArray(f.lastInput, slot);
        pairSum.intoArray(f.lastPairSum, slot);
        output.intoArray(f.lastOutput, slot);
        step.intoArray(f.lastStep, slot);
    }

    /**
     * Splits m = 1 + |x| into 2^k times a number near 1, whose logarithm is a short series. The result is x · ln(m) /
     * (m − 1), in which the rounding of m cancels: microvolts count at the synapse.
     */
    @Override
    public void compress(float[] block) {
        for (int i = 0; i < BLOCK_SIZE; i += WIDTH) {
            var x = fromArray(S, block, i);
            var m = x.abs().add(JUST_ABOVE_ONE);
            var bits = m.reinterpretAsInts().sub(ROOT_HALF_BITS);
            var k = bits.lanewise(ASHR, MANTISSA_BITS)
                    .add(UNIT_BIT_BITS)
                    .reinterpretAsFloats()
                    .sub(UNIT_BIT_FLOAT);
            var near = bits.and((1 << MANTISSA_BITS) - 1).add(ROOT_HALF_BITS).reinterpretAsFloats();
            var s = near.sub(1f).div(near.add(1f));
            var squared = s.mul(s);
            var log =
                    squared.mul(2f / 5).add(2f / 3).mul(squared).add(2f).mul(s).add(k.mul(LN_2));
            x.div(m.sub(1f)).mul(log).intoArray(block, i);
        }
    }

    @Override
    public void lowPass(InnerHairCells h, int at) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var x = fromArray(S, h.signal, at + i);
            for (int section = 0; section < InnerHairCells.LOW_PASS_ORDER; section++) {
                var y = x.add(fromArray(S, h.lowPassStates, section * LANES + i));
                y.mul(InnerHairCells.LOW_PASS_POLE).add(x).intoArray(h.lowPassStates, section * LANES + i);
                x = y;
            }
            x.mul(fromArray(S, InnerHairCells.INPUT_GAIN, i)).intoArray(h.signal, at + i);
        }
    }

    @Override
    public void release(InnerHairCells h, int at) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var permeability = fromArray(S, h.signal, at + i).mul(fromArray(S, InnerHairCells.PERMEABILITY_SCALE, i));
            var global = fromArray(S, InnerHairCells.GLOBAL_CONCENTRATION, i);
            var inlet = fromArray(S, InnerHairCells.GLOBAL_PERMEABILITY, i);
            var immediate = fromArray(S, h.immediate, i);
            var deficit = fromArray(S, h.localDeficit, i);
            var flow = global.sub(deficit).sub(immediate).mul(fromArray(S, InnerHairCells.LOCAL_PERMEABILITY, i));
            immediate = flow.sub(permeability.mul(immediate))
                    .mul(fromArray(S, InnerHairCells.IMMEDIATE_STEP, i))
                    .add(immediate);
            deficit = flow.sub(inlet.mul(deficit))
                    .mul(fromArray(S, InnerHairCells.LOCAL_STEP, i))
                    .add(deficit);
            var overdrawn = immediate.compare(LT, 0f);
            var steady = global.div(permeability
                    .mul(fromArray(S, InnerHairCells.SERIES_RESISTANCE, i))
                    .add(1f));
            immediate = immediate.blend(steady, overdrawn);
            var release = permeability.mul(immediate);
            immediate.intoArray(h.immediate, i);
            deficit.blend(permeability.mul(steady).div(inlet), overdrawn).intoArray(h.localDeficit, i);
            release.intoArray(h.signal, at + i);
        }
    }

    @Override
    public void weigh(float[] rows, int at, float[] weights, float[] sums) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var sum = broadcast(S, 0f);
            for (int slot = i; slot < weights.length; slot += LANES) {
                sum = sum.add(fromArray(S, weights, slot).mul(fromArray(S, rows, at + slot)));
            }
            sum.intoArray(sums, i);
        }
    }

    @Override
    public float sumFiring(float[] rates) {
        var sum = broadcast(S, 0f);
        for (int i = 0; i < LANES; i += WIDTH) {
            var rate = fromArray(S, rates, i);
            sum = sum.add(rate.div(rate.mul((float) Synapse.DEAD_TIME_SECONDS).add(1f)));
        }
        return sum.reduceLanes(ADD);
    }
}
