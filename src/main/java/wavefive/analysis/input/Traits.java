package wavefive.analysis.input;

import wavefive.stimulus.Facet;

/**
 * What sets a condition apart from the others of its stimulus: its band, ear, stream and level.
 *
 * @param levelUnit such as "dB peSPL"
 * @param zeroDb the sound pressure level for which 0 of that unit stands
 */
public record Traits(Facet facet, double levelDb, String levelUnit, double zeroDb) {
    public Traits(Facet facet, double levelDb, String levelUnit) {
        this(facet, levelDb, levelUnit, 0);
    }

    /** The level as a sound pressure, on which latencies and norms depend. */
    public double pressureDb() {
        return levelDb + zeroDb;
    }

    /** Of a sound that is all of one piece. */
    public static Traits plain(String stimulus, double levelDbSpl) {
        return new Traits(Facet.WHOLE.withStimulus(stimulus), levelDbSpl, "dB SPL");
    }

    public boolean isBandOrEar() {
        return facet.bandHz() != null || facet.ear() != null;
    }

    /** What all bands, ears and fake trains of one sound share. */
    public Traits whole() {
        return new Traits(
                new Facet(facet.stimulus(), null, null, facet.stream(), 0, facet.seriesDb(), facet.attended()),
                levelDb,
                levelUnit);
    }
}
