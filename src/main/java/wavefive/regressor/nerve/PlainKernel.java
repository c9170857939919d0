package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.Bank.BLOCK_SIZE;
import static wavefive.regressor.nerve.Bank.FIBRE_COUNT;
import static wavefive.regressor.nerve.Bank.LANES;

/** One fibre at a time, with the library's exponential and logarithm. */
final class PlainKernel implements Kernel {
    @Override
    public int width() {
        return 1;
    }

    @Override
    public void filterWideBand(ControlPath c, float input, float lastInput) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            float lambda = c.lambda[i];
            float keep = (lambda - 1) / (lambda + 1);
            float feed = c.gain[i] / (lambda + 1);
            float inReal = input + c.cos[i] * lastInput;
            float inImaginary = c.sin[i] * lastInput;
            float real = 0;
            for (int slot = i; slot < ControlPath.STAGES * LANES; slot += LANES) {
                real = keep * c.real[slot] + feed * inReal;
                float imaginary = keep * c.imaginary[slot] + feed * inImaginary;
                inReal = real + c.real[slot];
                inImaginary = imaginary + c.imaginary[slot];
                c.real[slot] = real * c.cos[i] - imaginary * c.sin[i];
                c.imaginary[slot] = real * c.sin[i] + imaginary * c.cos[i];
            }
            c.output[i] = real * c.outputGain[i] * lambda * lambda * lambda;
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
    public void retune(ControlPath c, int at) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            float drive = Math.min(ControlPath.FULL_DRIVE, Math.abs(c.smoothedTwice[i] - 1));
            float activity = (float) Math.exp(drive * c.logActivityPerDrive[i]);
            c.tau[at + i] = c.tauFloor[i] + activity * c.tauSpan[i];
            c.lambda[i] = c.lambdaFloor[i] + activity * c.lambdaSpan[i];
        }
    }

    @Override
    public void renewGain(ControlPath c, int at) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            if (c.bookings[at + i] > 0) {
                c.gain[i] = c.bookings[at + i];
                c.bookings[at + i] = 0;
            }
            float power = 1 + c.lambda[i] * c.lambda[i] * c.detuningSquared[i];
            c.comingGain[i] = (float) Math.sqrt(power);
            c.comingDelay[i] = c.lambda[i] * (1 + c.detuningSquared[i]) / (2 * power);
        }
    }

    @Override
    public void tune(ChirpFilter f, float[] tau, int at) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            float u = (ChirpFilter.MIDDLE_TAU[i] - tau[at + i]) / (ChirpFilter.MIDDLE_TAU[i] + tau[at + i]);
            float zero = 0;
            for (int power = ChirpFilter.ZERO_TERMS - 1; power >= 0; power--) {
                zero = zero * u + ChirpFilter.ZERO_POLYNOMIAL[power * LANES + i];
            }
            f.zero[at + i] = zero;
            f.damping[at + i] = ChirpFilter.SECONDS_PER_UNIT[i] / tau[at + i];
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
    public void filterPassive(PassiveFilter f, float input, float lastInput, int at) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            float x = input;
            float last = lastInput;
            for (int slot = i; slot < Fibre.CHIRP_SECTIONS * LANES; slot += LANES) {
                float drive = x + PassiveFilter.LAST_INPUT_WEIGHT[i] * last;
                last = f.lastOutput[slot];
                f.lastStep[slot] = drive
                        + PassiveFilter.STEP_WEIGHT[slot] * f.lastStep[slot]
                        + PassiveFilter.OUTPUT_WEIGHT[slot] * last;
                x = last + f.lastStep[slot];
                f.lastOutput[slot] = x;
            }
            f.signal[at + i] = x;
        }
    }

    @Override
    public void compress(float[] block) {
        for (int i = 0; i < BLOCK_SIZE; i++) {
            block[i] = Math.copySign((float) Math.log(1.0 + Math.abs(block[i])), block[i]);
        }
    }

    @Override
    public void lowPass(InnerHairCells h, int at) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            float x = h.signal[at + i];
            for (int slot = i; slot < InnerHairCells.LOW_PASS_ORDER * LANES; slot += LANES) {
                float y = x + h.lowPassStates[slot];
                h.lowPassStates[slot] = x + InnerHairCells.LOW_PASS_POLE * y;
                x = y;
            }
            h.signal[at + i] = x * InnerHairCells.INPUT_GAIN[i];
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
                h.localDeficit[i] = permeability * h.immediate[i] / InnerHairCells.GLOBAL_PERMEABILITY[i];
            }
            h.signal[at + i] = permeability * h.immediate[i];
        }
    }

    @Override
    public void weigh(float[] rows, int at, float[] weights, float[] sums) {
        for (int i = 0; i < FIBRE_COUNT; i++) {
            sums[i] = weighted(rows, at, weights, i);
        }
    }

    @Override
    public float sumFiring(float[] rows, float[] weights) {
        double sum = 0;
        for (int i = 0; i < FIBRE_COUNT; i++) {
            sum += Synapse.afterRefractoriness(weighted(rows, 0, weights, i));
        }
        return (float) sum;
    }

    private static float weighted(float[] rows, int at, float[] weights, int lane) {
        float sum = 0;
        for (int slot = lane; slot < weights.length; slot += LANES) {
            sum += weights[slot] * rows[at + slot];
        }
        return sum;
    }
}
