package wavefive.regressor.nerve;

/**
 * The constants of the three-store synapse (Westerman and Smith 1988; Zilany et al. 2009). Transmitter flows from a
 * global store through a local one to the immediate one, whose permeability follows the hair cell's potential.
 *
 * @param restingRelease per second, in silence
 * @param inputGain per volt
 */
record Synapse(
        double restingRelease,
        double restingPermeability,
        double localPermeability,
        double globalPermeability,
        double immediateVolume,
        double localVolume,
        double globalConcentration,
        double inputGain) {
    static final double DEAD_TIME_SECONDS = 0.00075;

    private static final double MAX_PERMEABILITY = 0.6;
    private static final double RAPID_DECAY = 1 / 0.002;
    private static final double SHORT_DECAY = 1 / 0.06;

    static Synapse highSpontaneous(Fibre fibre) {
        return of(fibre, 100, Math.min(800, Math.pow(10, 0.7 + 0.29 * fibre.cfHz() / 1000)));
    }

    static Synapse of(Fibre fibre, double spontaneousRate, double slope) {
        double resting = 2.75 * spontaneousRate;
        double sustained = 800 * (1 + fibre.cfHz() / 1e5);
        double restingPermeability = MAX_PERMEABILITY * resting / (3 * sustained);
        double concentration = (3 * sustained - resting) / (MAX_PERMEABILITY * (1 - resting / sustained));

        double onset = (MAX_PERMEABILITY / restingPermeability - 1) * resting * MAX_PERMEABILITY / sustained;
        double rapidVolume = onset / (12.0 / 7 * (RAPID_DECAY - SHORT_DECAY) + 2 * SHORT_DECAY);
        double shortVolume = onset / (2.0 / 7 * (SHORT_DECAY - RAPID_DECAY) + 2 * RAPID_DECAY);
        double volume = (rapidVolume + shortVolume) / 2;

        double alpha = concentration / (sustained * RAPID_DECAY * SHORT_DECAY);
        double h1 = alpha * MAX_PERMEABILITY / volume;
        double h3 = concentration / sustained - 1 / MAX_PERMEABILITY;
        double local =
                MAX_PERMEABILITY * ((alpha * (RAPID_DECAY + SHORT_DECAY) - h3 * volume / MAX_PERMEABILITY) / h1 - 1);
        double global = 1 / (h3 - 1 / local);

        // ln(2^exponent − 1), in a form that cannot overflow.
        double exponent = 1 + 51.0 / 55 * 12 * slope / restingPermeability;
        double gain = exponent * Math.log(2) + Math.log1p(-Math.pow(2, -exponent));
        return new Synapse(
                resting, restingPermeability, local, global, volume, h1 * local * global, concentration, gain);
    }

    static double afterRefractoriness(double rate) {
        return rate / (1 + DEAD_TIME_SECONDS * rate);
    }
}
