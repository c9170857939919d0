package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.FibreBank.BLOCK_SIZE;
import static wavefive.regressor.nerve.FibreBank.FIBRE_COUNT;
import static wavefive.regressor.nerve.FibreBank.LANES;

import java.util.Arrays;

/** One fibre at a time, with the library's exponential and logarithm. */
final class PlainKernel implements Kernel {
    @Override
    public int width() {
        return 1;
    }

    @Override
    public void spread(float[] samples, float factor, float[] block) {
        for (int n = 0; n < samples.length; n++) {
            Arrays.fill(block, n * LANES, (n + 1) * LANES, factor * samples[n]);
        }
    }

    @Override
    public void filterWideBand(ControlPath c, float lastInput, float input) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            float inReal = input + c.cos[i] * lastInput;
            float inImaginary = c.sin[i] * lastInput;
            float real = 0;
            for (int slot = i; slot < ControlPath.STAGES * LANES; slot += LANES) {
                real = c.keep[i] * c.real[slot] + c.feed[i] * inReal;
                float imaginary = c.keep[i] * c.imaginary[slot] + c.feed[i] * inImaginary;
                inReal = real + c.real[slot];
                inImaginary = imaginary + c.imaginary[slot];
                c.real[slot] = real * c.cos[i] - imaginary * c.sin[i];
                c.imaginary[slot] = real * c.sin[i] + imaginary * c.cos[i];
            }
            c.output[i] = real * c.outputScale[i];
        }
    }

    @Override
    public void saturate(ControlPath c) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            float w = c.output[i];
            float saturated = (float) (8 / (1 + ControlPath.ASYMMETRY * Math.exp(-w / 12) * (1 + Math.exp(1 - w / 5))));
            float once = c.smoothedOnce[i];
            c.smoothedOnce[i] += ControlPath.SMOOTHING * (saturated + c.saturated[i] - 2 * once);
            c.smoothedTwice[i] += ControlPath.SMOOTHING * (c.smoothedOnce[i] + once - 2 * c.smoothedTwice[i]);
            c.saturated[i] = saturated;
        }
    }

    @Override
    public void retune(ControlPath c, float[] tau, int at) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            float drive = Math.min(ControlPath.FULL_DRIVE, Math.abs(c.smoothedTwice[i] - 1));
            float activity = (float) Math.exp(drive * c.logActivityPerDrive[i]);
            tau[at + i] = c.tauFloor[i] + activity * c.tauSpan[i];
            c.lambda[i] = c.lambdaFloor[i] + activity * c.lambdaSpan[i];
            float power = 1 + c.lambda[i] * c.lambda[i] * c.detuningSquared[i];
            c.comingGain[i] = (float) Math.sqrt(power);
            int delay = (int) (c.lambda[i] * (1 + c.detuningSquared[i]) / (2 * power));
            c.dueAt[i] = (c.now + delay) % ControlPath.BOOKING_ROWS * LANES;
        }
    }

    @Override
    public void renewGain(ControlPath c, int at) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            if (c.bookings[at + i] > 0) {
                c.gain[i] = c.bookings[at + i];
                c.bookings[at + i] = 0;
            }
            float lambda = c.lambda[i];
            c.keep[i] = (lambda - 1) / (lambda + 1);
            c.feed[i] = c.gain[i] / (lambda + 1);
            c.outputScale[i] = c.outputGain[i] * lambda * lambda * lambda;
        }
    }

    @Override
    public void tune(ChirpFilter f, float[] tau, int lane) {
        for (int at = 0; at < BLOCK_SIZE; at += LANES) {
            float u = (ChirpFilter.MIDDLE_TAU[lane] - tau[at + lane]) / (ChirpFilter.MIDDLE_TAU[lane] + tau[at + lane]);
            float zero = 0;
            for (int power = ChirpFilter.ZERO_TERMS - 1; power >= 0; power--) {
                zero = zero * u + ChirpFilter.ZERO_POLYNOMIAL[power * LANES + lane];
            }
            f.zero[at + lane] = zero;
            f.damping[at + lane] = ChirpFilter.SECONDS_PER_UNIT[lane] / tau[at + lane];
        }
    }

    @Override
    public void resonate(ChirpFilter f, int slot, int lane) {
        for (int i = lane; i < BLOCK_SIZE; i += LANES) {
            float damping = f.damping[i] + ChirpFilter.EXTRA_DAMPING[slot];
            float stiffness = damping * damping + ChirpFilter.POLE_SQUARED[slot];
            float pairSum = f.signal[i] + f.lastInput[slot];
            float drive = pairSum - f.lastPairSum[slot] + f.zero[i] * (pairSum + f.lastPairSum[slot]);
            float force = drive - stiffness * f.lastOutput[slot] - damping * f.lastStep[slot];
            f.lastInput[slot] = f.signal[i];
            f.lastPairSum[slot] = pairSum;
            f.lastStep[slot] += force * (4 / (1 + 2 * damping + stiffness));
            f.lastOutput[slot] += f.lastStep[slot];
            f.signal[i] = f.lastOutput[slot];
        }
    }

    @Override
    public void resonatePassively(PassiveFilter f, float[] signal, int slot, int lane) {
        for (int i = lane; i < BLOCK_SIZE; i += LANES) {
            f.lastStep[slot] = signal[i]
                    + PassiveFilter.LAST_INPUT_WEIGHT[lane] * f.lastInput[slot]
                    + PassiveFilter.STEP_WEIGHT[slot] * f.lastStep[slot]
                    + PassiveFilter.OUTPUT_WEIGHT[slot] * f.lastOutput[slot];
            f.lastInput[slot] = signal[i];
            f.lastOutput[slot] += f.lastStep[slot];
            signal[i] = f.lastOutput[slot];
        }
    }

    @Override
    public void compress(float[] block) {
        for (int i = 0; i < BLOCK_SIZE; i++) {
            block[i] = Math.copySign((float) Math.log(1.0 + Math.abs(block[i])), block[i]);
        }
    }

    @Override
    public void lowPass(InnerHairCells h, int lane) {
        for (int at = 0; at < BLOCK_SIZE; at += LANES) {
            float x = h.signal[at + lane];
            for (int slot = lane; slot < InnerHairCells.LOW_PASS_ORDER * LANES; slot += LANES) {
                float y = x + h.lowPassStates[slot];
                h.lowPassStates[slot] = x + InnerHairCells.LOW_PASS_POLE * y;
                x = y;
            }
            h.signal[at + lane] = x * InnerHairCells.INPUT_GAIN[lane];
        }
    }

    @Override
    public void rectifySoftly(float[] block) {
        for (int i = 0; i < BLOCK_SIZE; i++) {
            block[i] = Math.max(block[i], 0) + (float) Math.log(1 + Math.exp(-Math.abs(block[i])));
        }
    }

    @Override
    public void release(InnerHairCells h, int at) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            float permeability = h.signal[at + i] * InnerHairCells.PERMEABILITY_SCALE[i];
            float global = InnerHairCells.GLOBAL_CONCENTRATION[i];
            float flow = InnerHairCells.LOCAL_PERMEABILITY[i] * (global - h.localDeficit[i] - h.immediate[i]);
            float refill = InnerHairCells.GLOBAL_PERMEABILITY[i] * h.localDeficit[i];
            h.immediate[i] += InnerHairCells.IMMEDIATE_STEP[i] * (flow - permeability * h.immediate[i]);
            h.localDeficit[i] += InnerHairCells.LOCAL_STEP[i] * (flow - refill);
            if (h.immediate[i] < 0) {
                // A very loud onset overdraws the store within one step: go to the steady state instead.
                h.immediate[i] = global / (1 + permeability * InnerHairCells.SERIES_RESISTANCE[i]);
                h.localDeficit[i] = permeability * h.immediate[i] * InnerHairCells.GLOBAL_RESISTANCE[i];
            }
            h.signal[at + i] = permeability * h.immediate[i];
        }
    }

    @Override
    public void weigh(float[] rows, int at, float[] weights, float[] sums) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            sums[i] = 0;
            for (int slot = i; slot < weights.length; slot += LANES) {
                sums[i] += weights[slot] * rows[at + slot];
            }
        }
    }

    @Override
    public void filter(Biquads.Section s, double[] samples, double[] firstStates, double[] secondStates) {
        for (int i = 0; i < samples.length; i++) {
            double x = samples[i];
            double y = s.b0() * x + firstStates[i];
            firstStates[i] = s.b1() * x + secondStates[i] - s.a1() * y;
            secondStates[i] = s.b2() * x - s.a2() * y;
            samples[i] = y;
        }
    }

    @Override
    public void sumFiring(float[] rows, float[] weights, float[] parts) {
        for (int sample = 0; sample < PowerLawAdaptation.FRAME_SAMPLES; sample++) {
            double sum = 0;
            for (int i = 0; i < FIBRE_COUNT; i++) {
                float rate = 0;
                for (int slot = i; slot < rows.length; slot += LANES) {
                    rate += rows[slot] * weights[sample * rows.length + slot];
                }
                sum += Synapse.afterRefractoriness(rate);
            }
            parts[sample] = (float) sum;
        }
    }
}
