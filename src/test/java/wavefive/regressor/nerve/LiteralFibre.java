package wavefive.regressor.nerve;

import static wavefive.regressor.nerve.Fibre.STEP_SECONDS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * One fibre of Zilany, Bruce and Carney (2014), equation by equation, in double precision and on whole signals at 100
 * kHz. It is slow and plain on purpose: the product's version is measured against it.
 */
record LiteralFibre(Fibre fibre, Type type, double outerHealth, double innerHealth) {
    /** By spontaneous rate. */
    enum Type {
        HIGH,
        MEDIUM,
        LOW
    }

    static double[] summedRate(double[] pascals, HairCellHealth health) {
        double[] sum = new double[pascals.length];
        for (Fibre fibre : FibreBank.FIBRES) {
            var model = new LiteralFibre(fibre, Type.HIGH, health.outerAt(fibre.cfHz()), health.innerAt(fibre.cfHz()));
            double[] rate = model.rate(model.potential(pascals));
            Arrays.setAll(sum, n -> sum[n] + rate[n]);
        }
        return sum;
    }

    /** The inner hair cell's potential in volts. */
    double[] potential(double[] pascals) {
        var middleEar = new Filter(Biquads.MIDDLE_EAR);
        double[] stapes = Arrays.stream(pascals).map(middleEar::next).toArray();
        var active = new Chirp(fibre);
        var passive = new Chirp(fibre);
        passive.tune(fibre.tauMin());
        var membrane = new LowPass(3000, 7);
        double[] tau = timeConstants(stapes);
        int delay = fibre.delaySamples();
        double[] potential = new double[pascals.length];
        for (int n = 0; n + delay < potential.length; n++) {
            active.tune(tau[n]);
            double c1 = innerHealth * active.next(stapes[n]);
            double c2 = passive.next(stapes[n]);
            double asymmetry = c1 >= 0 ? 1 : 3 - 2 / (1 + Math.pow(-c1 / 2e-5, 4 / Math.log(10)));
            double v1 = 0.1 * Math.signum(c1) * Math.log1p(2000 * Math.abs(c1)) / asymmetry;
            double v2 = -0.2 * Math.signum(c2) * Math.log1p(0.1 * Math.pow(fibre.cfHz() * c2, 2));
            potential[n + delay] = membrane.next(v1 + v2);
        }
        return potential;
    }

    /** Spikes per second. */
    double[] rate(double[] potential) {
        return Arrays.stream(adapted(release(potential)))
                .map(Synapse::afterRefractoriness)
                .toArray();
    }

    /** The control path. */
    private double[] timeConstants(double[] stapes) {
        double tauMax = fibre.tauMax();
        double ratio = fibre.tauMin() / tauMax;
        double thetaMax = fibre.theta(tauMax);
        double detuning = fibre.controlDetuning();
        Complex turn = new Complex(0, fibre.controlRadians()).exp();
        Complex[] stages = {Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO};
        var smoothing = new LowPass(600, 2);
        double lambda = 2 * fibre.theta(fibre.impaired(tauMax, outerHealth)) / STEP_SECONDS;
        double gain = Math.hypot(1, lambda * detuning);
        double[] bookedGain = new double[stapes.length];
        double[] tau = new double[stapes.length];
        for (int n = 0; n < tau.length; n++) {
            Complex[] last = stages.clone();
            stages[0] = new Complex(stapes[n]);
            for (int j = 1; j <= 3; j++) {
                Complex input = stages[j - 1].add(turn.multiply(last[j - 1])).multiply(gain);
                stages[j] =
                        turn.multiply(last[j]).multiply(lambda - 1).add(input).divide(lambda + 1);
            }
            double w = fibre.controlGain() * Math.pow(lambda * STEP_SECONDS / 2 / thetaMax, 3) * stages[3].getReal();
            double boltzmann = (8 / (1 + 7 / (1 + Math.E) * Math.exp(-w / 12) * (1 + Math.exp(1 - w / 5))) - 1) / 7;
            double drive = Math.min(1, Math.abs(smoothing.next(boltzmann)) / 0.325);
            tau[n] = fibre.impaired(tauMax * (0.05 + 0.95 * Math.pow((ratio - 0.05) / 0.95, drive)), outerHealth);

            lambda = 2 * fibre.theta(tau[n]) / STEP_SECONDS;
            double power = 1 + Math.pow(lambda * detuning, 2);
            int due = n + (int) (lambda * (1 + detuning * detuning) / (2 * power));
            if (due < bookedGain.length) {
                bookedGain[due] = Math.sqrt(power);
            }
            gain = bookedGain[n] > 0 ? bookedGain[n] : gain;
        }
        return tau;
    }

    private double[] release(double[] potential) {
        Synapse s =
                switch (type) {
                    case HIGH -> Synapse.highSpontaneous(fibre);
                    case MEDIUM -> Synapse.of(fibre, 4, Math.min(50, 0.2 + fibre.cfHz() / 1000));
                    case LOW -> Synapse.of(fibre, 0.1, Math.min(1, 0.15 + 2.5e-5 * fibre.cfHz()));
                };
        double immediate = s.restingRelease() / s.restingPermeability();
        double local = immediate * (1 + s.restingPermeability() / s.localPermeability());
        double[] release = new double[potential.length];
        for (int n = 0; n < release.length; n++) {
            double y = s.inputGain() * potential[n];
            double p = s.restingPermeability() / Math.log(2) * (Math.max(y, 0) + Math.log1p(Math.exp(-Math.abs(y))));
            double flow = s.localPermeability() * (local - immediate);
            immediate += STEP_SECONDS / s.immediateVolume() * (flow - p * immediate);
            local += STEP_SECONDS
                    / s.localVolume()
                    * (s.globalPermeability() * (s.globalConcentration() - local) - flow);
            if (immediate < 0) {
                immediate = s.globalConcentration() / (1 + p / s.globalPermeability() + p / s.localPermeability());
                local = immediate * (1 + p / s.localPermeability());
            }
            release[n] = p * immediate;
        }
        return release;
    }

    /** Down to 10 kHz from the start of the lead-in, through both power laws, and up again. */
    private double[] adapted(double[] release) {
        int leadIn = fibre.leadInSamples();
        double[] weights = IntStream.rangeClosed(-10, 10)
                .mapToDouble(PowerLawAdaptation::downWeight)
                .toArray();
        double[] s = new double[(leadIn + release.length) / 10 + 2];
        for (var powerLaw : List.of(Biquads.FAST_POWER_LAW, Biquads.SLOW_POWER_LAW)) {
            var memory = new Filter(powerLaw);
            double feedback = 0;
            for (int i = 0; i < s.length; i++) {
                double x = 0;
                for (int j = -10; j <= 10; j++) {
                    x += weights[j + 10] * release[Math.max(0, Math.min(release.length - 1, 10 * i - leadIn + j))];
                }
                double passed = Math.max(0, x - feedback);
                feedback = memory.next(passed);
                s[i] += passed;
            }
        }
        return IntStream.range(leadIn, leadIn + release.length)
                .mapToDouble(n -> s[n / 10] + n % 10 / 10.0 * (s[n / 10 + 1] - s[n / 10]))
                .toArray();
    }

    /** Five sections in direct form I, which matters because the coefficients change at every sample. */
    private static final class Chirp {
        private final Fibre fibre;
        private final double gain;
        /** The last three samples, newest first, of the input and of each section's output. */
        private final double[][] recent = new double[Fibre.CHIRP_SECTIONS + 1][3];

        private double damping;
        private double zero;

        Chirp(Fibre fibre) {
            this.fibre = fibre;
            gain = fibre.chirpGain();
        }

        void tune(double tau) {
            damping = 1 / tau;
            zero = fibre.zero(damping);
        }

        double next(double input) {
            for (double[] samples : recent) {
                System.arraycopy(samples, 0, samples, 1, 2);
            }
            recent[0][0] = input;
            double k = fibre.bilinear();
            for (int section = 0; section < Fibre.CHIRP_SECTIONS; section++) {
                double[] x = recent[section];
                double[] y = recent[section + 1];
                double sigma = damping + fibre.extraDamping(section);
                double omega2 = Math.pow(fibre.poleOmega(section), 2);
                double forward = (k + zero) * x[0] + 2 * zero * x[1] - (k - zero) * x[2];
                double back = 2 * (k * k - sigma * sigma - omega2) * y[1] - (Math.pow(k - sigma, 2) + omega2) * y[2];
                y[0] = (forward + back) / (Math.pow(k + sigma, 2) + omega2);
            }
            return gain * recent[Fibre.CHIRP_SECTIONS][0];
        }
    }

    /** Identical first-order sections, by the bilinear transform without pre-warping. */
    private static final class LowPass {
        private final double eta;
        private final double[] last;

        LowPass(double cutoffHz, int order) {
            eta = Math.PI * cutoffHz * STEP_SECONDS;
            last = new double[order + 1];
        }

        double next(double input) {
            double x = input;
            for (int k = 0; k + 1 < last.length; k++) {
                double y = ((1 - eta) * last[k + 1] + eta * (x + last[k])) / (1 + eta);
                last[k] = x;
                x = y;
            }
            last[last.length - 1] = x;
            return x;
        }
    }

    private record Filter(Biquads biquads) {
        Filter(List<Biquads.Section> sections) {
            this(new Biquads(sections, 1));
        }

        double next(double input) {
            double[] sample = {input};
            biquads.run(sample);
            return sample[0];
        }
    }
}
