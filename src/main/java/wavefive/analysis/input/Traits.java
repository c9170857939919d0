package wavefive.analysis.input;

import wavefive.stimulus.Facet;

/**
 * What sets a condition apart from the others of its stimulus: its band, ear, stream and level.
 *
 * @param levelUnit such as "dB peSPL"
 */
public record Traits(Facet facet, double levelDb, String levelUnit) {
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
