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
 * vector is passed to a helper.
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
            var inReal = cos.fma(lastInput, input);
            var inImaginary = sin.mul(lastInput);
            var real = inReal;
            for (int stage = 0; stage < ControlPath.STAGES; stage++) {
                int slot = stage * LANES + i;
                var lastReal = fromArray(S, c.real, slot);
                var lastImaginary = fromArray(S, c.imaginary, slot);
                real = feed.fma(inReal, keep.mul(lastReal));
                var imaginary = feed.fma(inImaginary, keep.mul(lastImaginary));
                inReal = real.add(lastReal);
                inImaginary = imaginary.add(lastImaginary);
                real.mul(cos).sub(imaginary.mul(sin)).intoArray(c.real, slot);
                real.fma(sin, imaginary.mul(cos)).intoArray(c.imaginary, slot);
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
            var e1 = x.fma(1f / 24, 1f / 6).fma(x, broadcast(S, 0.5f)).fma(x.mul(x), x.add(1f));
            var e2 = e1.mul(e1);
            var e4 = e2.mul(e2);
            var e8 = e4.mul(e4);
            var one = broadcast(S, 1f);
            var steep = e8.mul(e8).fma(e8.mul((float) Math.E), one);
            broadcast(S, 8f)
                    .div(steep.fma(e8.mul(e2.mul(ControlPath.ASYMMETRY)), one))
                    .intoArray(c.output, i);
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
                    .fma(broadcast(S, ControlPath.SMOOTHING), once);
            once.sub(twice.add(twice))
                    .add(next)
                    .fma(broadcast(S, ControlPath.SMOOTHING), twice)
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
            var e1 = x.fma(1f / 24, 1f / 6).fma(x, broadcast(S, 0.5f)).fma(x.mul(x), x.add(1f));
            var e2 = e1.mul(e1);
            var e4 = e2.mul(e2);
            var activity = e4.mul(e4);
            activity.fma(fromArray(S, c.tauSpan, i), fromArray(S, c.tauFloor, i))
                    .intoArray(c.tau, at + i);
            activity.fma(fromArray(S, c.lambdaSpan, i), fromArray(S, c.lambdaFloor, i))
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
                zero = zero.fma(u, fromArray(S, ChirpFilter.ZERO_POLYNOMIAL, power * LANES + i));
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
            var stiffness = damping.fma(damping, poleSquared);
            var scale = broadcast(S, -4f).div(damping.fma(2f, 1f).add(stiffness));
            var x = fromArray(S, f.signal, i);
            var sum = x.add(input);
            var minusDrive = pairSum.sub(sum.add(pairSum).fma(fromArray(S, f.zero, i), sum));
            // Multiplied out, so that few operations have to wait for the last sample.
            var pushed = damping.fma(scale, broadcast(S, 1f)).fma(step, minusDrive.mul(scale));
            step = stiffness.mul(scale).fma(output, pushed);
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

    @Override
    public void filterPassive(PassiveFilter f, float input, float lastInput, int at) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var lastWeight = fromArray(S, PassiveFilter.LAST_INPUT_WEIGHT, i);
            var x = broadcast(S, input);
            var last = broadcast(S, lastInput);
            for (int section = 0; section < Fibre.CHIRP_SECTIONS; section++) {
                int slot = section * LANES + i;
                var step = fromArray(S, f.lastStep, slot)
                        .fma(fromArray(S, PassiveFilter.STEP_WEIGHT, slot), last.fma(lastWeight, x));
                last = fromArray(S, f.lastOutput, slot);
                step = last.fma(fromArray(S, PassiveFilter.OUTPUT_WEIGHT, slot), step);
                x = last.add(step);
                step.intoArray(f.lastStep, slot);
                x.intoArray(f.lastOutput, slot);
            }
            x.intoArray(f.signal, at + i);
        }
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
            var log = squared.fma(2f / 5, 2f / 3).fma(squared, broadcast(S, 2f)).fma(s, k.mul(LN_2));
            x.div(m.sub(1f)).mul(log).intoArray(block, i);
        }
    }

    @Override
    public void lowPass(InnerHairCells h, int at) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var x = fromArray(S, h.signal, at + i);
            for (int section = 0; section < InnerHairCells.LOW_PASS_ORDER; section++) {
                var y = x.add(fromArray(S, h.lowPassStates, section * LANES + i));
                y.fma(broadcast(S, InnerHairCells.LOW_PASS_POLE), x).intoArray(h.lowPassStates, section * LANES + i);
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
                    .fma(fromArray(S, InnerHairCells.IMMEDIATE_STEP, i), immediate);
            deficit = flow.sub(inlet.mul(deficit)).fma(fromArray(S, InnerHairCells.LOCAL_STEP, i), deficit);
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
                sum = fromArray(S, weights, slot).fma(fromArray(S, rows, at + slot), sum);
            }
            sum.intoArray(sums, i);
        }
    }

    @Override
    public float sumFiring(float[] rows, float[] weights) {
        var sum = broadcast(S, 0f);
        for (int i = 0; i < LANES; i += WIDTH) {
            var rate = fromArray(S, rows, i).mul(fromArray(S, weights, i));
            for (int row = 1; row < Adaptation.SPAN; row++) {
                rate = fromArray(S, rows, row * LANES + i).fma(fromArray(S, weights, row * LANES + i), rate);
            }
            sum = sum.add(rate.div(rate.fma((float) Synapse.DEAD_TIME_SECONDS, 1f)));
        }
        return sum.reduceLanes(ADD);
    }
}
