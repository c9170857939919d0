package wavefive.regressor.nerve;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static wavefive.regressor.nerve.FibreBank.BLOCK_SIZE;
import static wavefive.regressor.nerve.FibreBank.LANES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainKernel} with the Vector API, and with series for the exponential and the logarithm.
 *
 * <p>A vector stays in a register only while the compiler inlines all that touches it. So methods are short, and no
 * vector is passed to a helper.
 */
final class VectorKernel implements Kernel {
    /**
     * At most 256 bits, as in the resampler and the FFT. If one program mixes two widths, the compiler no longer keeps
     * vectors in registers, and the model takes up to three times as long.
     */
    private static final VectorSpecies<Float> S =
            FloatVector.SPECIES_PREFERRED.length() > 8 ? FloatVector.SPECIES_256 : FloatVector.SPECIES_PREFERRED;

    private static final VectorSpecies<Double> DOUBLES = S.withLanes(double.class);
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
    public void spread(float[] samples, float factor, float[] block) {
        for (int n = 0; n < FibreBank.BLOCK_SAMPLES; n++) {
            var sample = broadcast(S, factor * samples[n]);
            for (int i = 0; i < LANES; i += WIDTH) {
                sample.intoArray(block, n * LANES + i);
            }
        }
    }

    @Override
    public void filterWideBand(ControlPath c, float lastInput, float input) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var cos = fromArray(S, c.cos, i);
            var sin = fromArray(S, c.sin, i);
            var keep = fromArray(S, c.keep, i);
            var feed = fromArray(S, c.feed, i);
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
            fromArray(S, c.outputScale, i).mul(real).intoArray(c.output, i);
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
            var smoothing = broadcast(S, ControlPath.SMOOTHING);
            var saturated = fromArray(S, c.output, i);
            var before = fromArray(S, c.smoothedOnce, i);
            var twice = fromArray(S, c.smoothedTwice, i);
            var once = fromArray(S, c.saturated, i)
                    .sub(before.add(before))
                    .add(saturated)
                    .fma(smoothing, before);
            before.sub(twice.add(twice)).add(once).fma(smoothing, twice).intoArray(c.smoothedTwice, i);
            saturated.intoArray(c.saturated, i);
            once.intoArray(c.smoothedOnce, i);
        }
    }

    @Override
    public void retune(ControlPath c, float[] tau, int at) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var drive = fromArray(S, c.smoothedTwice, i).sub(1f).abs();
            drive = drive.blend(ControlPath.FULL_DRIVE, drive.compare(GT, ControlPath.FULL_DRIVE));
            var x = drive.mul(fromArray(S, c.logActivityPerDrive, i).mul(0.125f));
            var e1 = x.fma(1f / 24, 1f / 6).fma(x, broadcast(S, 0.5f)).fma(x.mul(x), x.add(1f));
            var e2 = e1.mul(e1);
            var e4 = e2.mul(e2);
            var activity = e4.mul(e4);
            activity.fma(fromArray(S, c.tauSpan, i), fromArray(S, c.tauFloor, i))
                    .intoArray(tau, at + i);
            activity.fma(fromArray(S, c.lambdaSpan, i), fromArray(S, c.lambdaFloor, i))
                    .intoArray(c.lambda, i);
        }
        predictGain(c);
    }

    private static void predictGain(ControlPath c) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var lambda = fromArray(S, c.lambda, i);
            var detuned = lambda.mul(fromArray(S, c.detuningSquared, i));
            var power = detuned.fma(lambda, broadcast(S, 1f));
            power.sqrt().intoArray(c.comingGain, i);
            // The sum below rounds to the nearest, and the model rounds down.
            var delay = lambda.add(detuned).div(power).fma(0.5f, -0.5f);
            delay.add(UNIT_BIT_FLOAT + ControlPath.BOOKING_ROWS + c.now)
                    .reinterpretAsInts()
                    .and(ControlPath.BOOKING_ROWS - 1)
                    .mul(LANES)
                    .intoArray(c.dueAt, i);
        }
    }

    @Override
    public void renewGain(ControlPath c, int at) {
        for (int i = 0; i < LANES; i += WIDTH) {
            var booked = fromArray(S, c.bookings, at + i);
            var gain = fromArray(S, c.gain, i).blend(booked, booked.compare(GT, 0f));
            var lambda = fromArray(S, c.lambda, i);
            var share = broadcast(S, 1f).div(lambda.add(1f));
            broadcast(S, 0f).intoArray(c.bookings, at + i);
            gain.intoArray(c.gain, i);
            share.fma(-2f, 1f).intoArray(c.keep, i);
            share.mul(gain).intoArray(c.feed, i);
            fromArray(S, c.outputGain, i).mul(lambda).mul(lambda.mul(lambda)).intoArray(c.outputScale, i);
        }
    }

    @Override
    public void tune(ChirpFilter f, float[] tau, int lane) {
        var middle = fromArray(S, ChirpFilter.MIDDLE_TAU, lane);
        var secondsPerUnit = fromArray(S, ChirpFilter.SECONDS_PER_UNIT, lane);
        var c0 = fromArray(S, ChirpFilter.ZERO_POLYNOMIAL, lane);
        var c1 = fromArray(S, ChirpFilter.ZERO_POLYNOMIAL, LANES + lane);
        var c2 = fromArray(S, ChirpFilter.ZERO_POLYNOMIAL, 2 * LANES + lane);
        var c3 = fromArray(S, ChirpFilter.ZERO_POLYNOMIAL, 3 * LANES + lane);
        var c4 = fromArray(S, ChirpFilter.ZERO_POLYNOMIAL, 4 * LANES + lane);
        var c5 = fromArray(S, ChirpFilter.ZERO_POLYNOMIAL, 5 * LANES + lane);
        var c6 = fromArray(S, ChirpFilter.ZERO_POLYNOMIAL, 6 * LANES + lane);
        for (int row = 0; row < BLOCK_SIZE; row += LANES) {
            var seconds = fromArray(S, tau, row + lane);
            var u = middle.sub(seconds).div(middle.add(seconds));
            c6.fma(u, c5).fma(u, c4).fma(u, c3).fma(u, c2).fma(u, c1).fma(u, c0).intoArray(f.zero, row + lane);
            secondsPerUnit.div(seconds).intoArray(f.damping, row + lane);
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
        // With the last output written as the one before plus the step, a step waits for only one operation.
        var before = output.sub(step);
        for (int row = 0; row < BLOCK_SIZE; row += LANES) {
            var damping = fromArray(S, f.damping, row + lane).add(extraDamping);
            var stiffness = damping.fma(damping, poleSquared);
            var scale = broadcast(S, -4f).div(damping.fma(2f, 1f).add(stiffness));
            var outputWeight = stiffness.mul(scale);
            var stepWeight = damping.add(stiffness).fma(scale, broadcast(S, 1f));
            var sumWeight =
                    broadcast(S, -1f).sub(fromArray(S, f.zero, row + lane)).mul(scale);
            var lastSumWeight = scale.fma(broadcast(S, 2f), sumWeight);

            var next = fromArray(S, f.signal, row + lane);
            var sum = next.add(input);
            step = step.fma(stepWeight, before.fma(outputWeight, sum.fma(sumWeight, pairSum.mul(lastSumWeight))));
            input = next;
            pairSum = sum;
            before = output;
            output = output.add(step);
            output.intoArray(f.signal, row + lane);
        }
        input.intoArray(f.lastInput, slot);
        pairSum.intoArray(f.lastPairSum, slot);
        output.intoArray(f.lastOutput, slot);
        step.intoArray(f.lastStep, slot);
    }

    @Override
    public void resonatePassively(PassiveFilter f, float[] signal, int slot, int lane) {
        var inputWeight = fromArray(S, PassiveFilter.LAST_INPUT_WEIGHT, lane);
        var outputWeight = fromArray(S, PassiveFilter.OUTPUT_WEIGHT, slot);
        var stepWeight = fromArray(S, PassiveFilter.STEP_WEIGHT, slot).add(outputWeight);
        var input = fromArray(S, f.lastInput, slot);
        var output = fromArray(S, f.lastOutput, slot);
        var step = fromArray(S, f.lastStep, slot);
        var before = output.sub(step);
        for (int row = 0; row < BLOCK_SIZE; row += LANES) {
            var x = fromArray(S, signal, row + lane);
            step = step.fma(stepWeight, before.fma(outputWeight, input.fma(inputWeight, x)));
            before = output;
            output = output.add(step);
            output.intoArray(signal, row + lane);
            input = x;
        }
        input.intoArray(f.lastInput, slot);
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
            var log = squared.fma(2f / 5, 2f / 3).fma(squared, broadcast(S, 2f)).fma(s, k.mul(LN_2));
            x.div(m.sub(1f)).mul(log).intoArray(block, i);
        }
    }

    @Override
    public void lowPass(InnerHairCells h, int lane) {
        var pole = broadcast(S, InnerHairCells.LOW_PASS_POLE);
        var gain = fromArray(S, InnerHairCells.INPUT_GAIN, lane);
        // The seven sections are spelled out so that their states stay in registers.
        var s0 = fromArray(S, h.lowPassStates, lane);
        var s1 = fromArray(S, h.lowPassStates, LANES + lane);
        var s2 = fromArray(S, h.lowPassStates, 2 * LANES + lane);
        var s3 = fromArray(S, h.lowPassStates, 3 * LANES + lane);
        var s4 = fromArray(S, h.lowPassStates, 4 * LANES + lane);
        var s5 = fromArray(S, h.lowPassStates, 5 * LANES + lane);
        var s6 = fromArray(S, h.lowPassStates, 6 * LANES + lane);
        for (int row = 0; row < BLOCK_SIZE; row += LANES) {
            var x = fromArray(S, h.signal, row + lane);
            var y = x.add(s0);
            s0 = y.fma(pole, x);
            x = y.add(s1);
            s1 = x.fma(pole, y);
            y = x.add(s2);
            s2 = y.fma(pole, x);
            x = y.add(s3);
            s3 = x.fma(pole, y);
            y = x.add(s4);
            s4 = y.fma(pole, x);
            x = y.add(s5);
            s5 = x.fma(pole, y);
            y = x.add(s6);
            s6 = y.fma(pole, x);
            y.mul(gain).intoArray(h.signal, row + lane);
        }
        s0.intoArray(h.lowPassStates, lane);
        s1.intoArray(h.lowPassStates, LANES + lane);
        s2.intoArray(h.lowPassStates, 2 * LANES + lane);
        s3.intoArray(h.lowPassStates, 3 * LANES + lane);
        s4.intoArray(h.lowPassStates, 4 * LANES + lane);
        s5.intoArray(h.lowPassStates, 5 * LANES + lane);
        s6.intoArray(h.lowPassStates, 6 * LANES + lane);
    }

    /** max(y, 0) + 2 artanh(1 / (1 + 2e^|y|)). An exponential that overflows does no harm. */
    @Override
    public void rectifySoftly(float[] block) {
        for (int i = 0; i < BLOCK_SIZE; i += WIDTH) {
            var y = fromArray(S, block, i);
            var half = broadcast(S, 0.5f);
            var x = y.abs().mul(0.125f);
            var e1 = x.fma(1f / 24, 1f / 6).fma(x, half).fma(x.mul(x), x.add(1f));
            var e2 = e1.mul(e1);
            var e4 = e2.mul(e2);
            // The small term keeps the square from turning subnormal, which is slow.
            var t = half.div(e4.fma(e4, half)).add(1e-12f);
            var squared = t.mul(t);
            var series = squared.fma(2f / 7, 2f / 5)
                    .fma(squared, broadcast(S, 2f / 3))
                    .fma(squared, broadcast(S, 2f));
            series.fma(t, y.blend(0f, y.compare(LT, 0f))).intoArray(block, i);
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
            deficit.blend(release.mul(fromArray(S, InnerHairCells.GLOBAL_RESISTANCE, i)), overdrawn)
                    .intoArray(h.localDeficit, i);
            release.intoArray(h.signal, at + i);
        }
    }

    @Override
    public void weigh(float[] rows, int at, float[] weights, float[] sums) {
        int frame = PowerLawAdaptation.FRAME_SAMPLES * LANES;
        for (int i = 0; i < LANES; i += WIDTH) {
            var last = broadcast(S, 0f);
            var present = last;
            var next = last;
            for (int slot = i; slot < frame; slot += LANES) {
                last = fromArray(S, weights, slot).fma(fromArray(S, rows, at + slot), last);
                present = fromArray(S, weights, slot + frame).fma(fromArray(S, rows, at + slot + frame), present);
                next = fromArray(S, weights, slot + 2 * frame).fma(fromArray(S, rows, at + slot + 2 * frame), next);
            }
            last.add(present).add(next).intoArray(sums, i);
        }
    }

    @Override
    public void filter(Biquads.Section s, double[] samples, double[] firstStates, double[] secondStates) {
        for (int i = 0; i < LANES; i += DOUBLES.length()) {
            var x = DoubleVector.fromArray(DOUBLES, samples, i);
            var y = x.mul(s.b0()).add(DoubleVector.fromArray(DOUBLES, firstStates, i));
            x.mul(s.b1())
                    .add(DoubleVector.fromArray(DOUBLES, secondStates, i))
                    .sub(y.mul(s.a1()))
                    .intoArray(firstStates, i);
            x.mul(s.b2()).sub(y.mul(s.a2())).intoArray(secondStates, i);
            y.intoArray(samples, i);
        }
    }

    /** The API's own sum of lanes is slow, and changes its order once it is compiled. */
    @Override
    public void sumFiring(float[] rows, float[] weights, float[] parts) {
        Arrays.fill(parts, 0);
        for (int i = 0; i < LANES; i += WIDTH) {
            var last = fromArray(S, rows, i);
            var present = fromArray(S, rows, LANES + i);
            var next = fromArray(S, rows, 2 * LANES + i);
            for (int sample = 0; sample < PowerLawAdaptation.FRAME_SAMPLES; sample++) {
                int at = sample * PowerLawAdaptation.SPAN * LANES + i;
                var rate = last.mul(fromArray(S, weights, at));
                rate = present.fma(fromArray(S, weights, at + LANES), rate);
                rate = next.fma(fromArray(S, weights, at + 2 * LANES), rate);
                rate.div(rate.fma((float) Synapse.DEAD_TIME_SECONDS, 1f))
                        .add(fromArray(S, parts, sample * WIDTH))
                        .intoArray(parts, sample * WIDTH);
            }
        }
    }
}
