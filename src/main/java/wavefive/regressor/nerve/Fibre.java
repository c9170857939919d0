package wavefive.regressor.nerve;

/**
 * The cochlear constants at one characteristic frequency (CF), after Zilany, Bruce and Carney (2014), with the human
 * tuning of Shera et al. (2002). Times are in seconds, dampings and angular frequencies in 1/s.
 */
final class Fibre {
    static final int RATE_HZ = 100_000;
    static final double STEP_SECONDS = 1.0 / RATE_HZ;
    static final int CHIRP_SECTIONS = 5;

    /** How far each section's pole pair lies from the first towards the last. */
    private static final double[] POLE_PLACES = {0, 0.5, 1, 0, 1};

    private final double cfHz;
    private final int leadInSamples;
    private final double tauMax;
    private final double tauMin;
    private final double thetaMax;
    private final double thetaMin;
    private final double dampingSpread;
    private final double restingZero;
    private final double restingPhase;

    Fibre(double cfHz, int leadInSamples) {
        this.cfHz = cfHz;
        this.leadInSamples = leadInSamples;
        double amplifierGainDb = Math.max(15, 26 * (1 + Math.tanh(2.2 * Math.log10(cfHz / 600) + 0.15)));
        double sharpness = 0.505 * 12.7 * Math.pow(cfHz / 1000, 0.3) + 0.2085;
        double baseTau = sharpness / (Math.PI * cfHz);
        tauMax = baseTau / 0.7;
        tauMin = tauMax * Math.pow(10, -amplifierGainDb / 50);
        double thetaRatio = Math.pow(10, -amplifierGainDb / 60);
        thetaMax = baseTau * (0.2 + 0.8 * thetaRatio);
        thetaMin = thetaMax * thetaRatio;
        dampingSpread = Math.pow(10, 0.55) * Math.pow(cfHz, 0.9) + 2000;
        restingZero = Math.pow(10, 1.6) * Math.pow(cfHz, 0.7) + 500;
        restingPhase = polePhase(1 / tauMax);
    }

    static Fibre at(double cfHz) {
        return new Fibre(cfHz, (int) (7.5e6 / cfHz));
    }

    double cfHz() {
        return cfHz;
    }

    /** How long before the sound the power-law adaptation starts. */
    int leadInSamples() {
        return leadInSamples;
    }

    /** The time constant of the signal path in quiet, when the cochlear amplifier gives its whole gain. */
    double tauMax() {
        return tauMax;
    }

    double tauMin() {
        return tauMin;
    }

    /** The time constant that is left of {@code tau} with damaged outer hair cells. */
    double impaired(double tau, double outerHealth) {
        return tauMin + outerHealth * (tau - tauMin);
    }

    /** The control path's time constant when the signal path's is {@code tau}. */
    double theta(double tau) {
        return thetaMin + (thetaMax - thetaMin) * (tau - tauMin) / (tauMax - tauMin);
    }

    /** The control filter is tuned to the place 1.2 mm towards the base; this is its phase step per sample. */
    double controlRadians() {
        return 2 * Math.PI * ((cfHz + 165.4) * Math.pow(10, 0.072) - 165.4) * STEP_SECONDS;
    }

    double controlDetuning() {
        return Math.tan((controlRadians() - omega() * STEP_SECONDS) / 2);
    }

    double controlGain() {
        return 1e4 * Math.max(1, cfHz / 5000);
    }

    /** The constant of the bilinear transform that is exact at the CF. */
    double bilinear() {
        return omega() / Math.tan(omega() * STEP_SECONDS / 2);
    }

    /** What a section of the chirp filter adds to the filter's damping. */
    double extraDamping(int section) {
        return POLE_PLACES[section] * dampingSpread;
    }

    double poleOmega(int section) {
        return 1.01 * omega() - 50 - POLE_PLACES[section] * (0.2343 * omega() - 1104);
    }

    /** The chirp filter's zero, which moves with the damping so that the phase at the CF stays fixed. */
    double zero(double damping) {
        double shift = (polePhase(damping) - restingPhase) / CHIRP_SECTIONS;
        return omega() / Math.tan(Math.atan(omega() / restingZero) + shift);
    }

    double chirpGain() {
        double gain = 0.25;
        for (int k = 0; k < CHIRP_SECTIONS; k++) {
            double damping = 1 / tauMax + extraDamping(k);
            gain *= Math.hypot(damping, omega() - poleOmega(k))
                    * Math.hypot(damping, omega() + poleOmega(k))
                    / Math.hypot(omega(), restingZero);
        }
        return gain;
    }

    /** The travelling wave's delay. It was fitted to cats, and the published model keeps it for humans. */
    int delaySamples() {
        return (int) Math.ceil(300 * Math.exp(-11.9 / 12.5 * Math.log10(0.8 + cfHz / 456)));
    }

    private double omega() {
        return 2 * Math.PI * cfHz;
    }

    private double polePhase(double damping) {
        double phase = 0;
        for (int k = 0; k < CHIRP_SECTIONS; k++) {
            double sigma = damping + extraDamping(k);
            phase += Math.atan((omega() - poleOmega(k)) / sigma) + Math.atan((omega() + poleOmega(k)) / sigma);
        }
        return phase;
    }
}
