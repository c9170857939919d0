package wavefive.analysis.threshold;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.Species;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.LevelSeries;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Threshold;
import wavefive.io.Parallel;
import wavefive.io.Text;
import wavefive.sound.FrequencyCurve;
import wavefive.stimulus.Facet;

/** The threshold of one sound, from its responses at one or more levels. */
public final class SeriesThreshold {
    private static final double UNSURE_DB = 10;

    private final String name;
    private final Traits traits;

    private final ThresholdFit fit;
    private final double lowestDb;

    /** @param lowestDb with {@code highestDb}: the levels that were played or may yet be */
    public SeriesThreshold(List<Response> responses, Species species, double lowestDb, double highestDb) {
        this.lowestDb = lowestDb;
        name = LevelSeries.nameOf(responses.get(0));
        traits = traitsOf(responses.get(0));
        boolean inverted =
                responses.stream().anyMatch(response -> response.verdict().inverted());
        List<LevelTrace> traces = responses.stream()
                .map(response -> LevelTrace.of(traitsOf(response).levelDb(), response, inverted))
                .toList();
        List<WaveModel> models = species == Species.HUMAN
                ? WaveModel.human(traits)
                : List.of(WaveModel.like(
                        Collections.max(traces, Comparator.comparingDouble(LevelTrace::levelDb)), species, traits));
        fit = ThresholdFit.likeliest(models.stream()
                .map(model -> new ThresholdFit(
                        traces.stream()
                                .map(trace -> LevelEvidence.of(trace, model))
                                .toList(),
                        model,
                        lowestDb,
                        highestDb))
                .toList());
    }

    /**
     * One for each level series of clicks, pips or chirps.
     *
     * @param ofSweeps whether the sounds are unknown, and so taken for such
     */
    public static List<Threshold> among(List<Response> responses, AnalysisSettings settings, boolean ofSweeps) {
        List<LevelSeries> all = LevelSeries.among(responses).stream()
                .filter(series -> series.regressor().needsPulses()
                        && (ofSweeps || !series.levelUnit().equals("dB SPL")))
                // An animal's own loudest response is the pattern, which noise would match too.
                .filter(series -> settings.species() == Species.HUMAN
                        || series.steps().get(0).isPresent())
                .toList();
        return Parallel.map(
                all,
                series -> new SeriesThreshold(
                                series.responses(),
                                settings.species(),
                                series.steps().get(series.steps().size() - 1).levelDb(),
                                series.steps().get(0).levelDb())
                        .threshold(settings));
    }

    private static Traits traitsOf(Response response) {
        return Objects.requireNonNull(response.traits());
    }

    /** As {@link ThresholdSearch#nextDb}, with the shares in the order of the responses. */
    public OptionalDouble nextDb(ThresholdSearch search, double[] shares) {
        return search.nextDb(fit, shares);
    }

    /** To the nearest decibel. */
    public Threshold threshold(AnalysisSettings settings) {
        Facet facet = traits.facet();
        Double hertz = facet.bandHz();

        Double toDbHl = !traits.levelUnit().equals("dB nHL")
                ? null
                : Double.valueOf(
                        hertz == null
                                ? 0
                                : FrequencyCurve.of(settings.toHearingLevelDb()).at(hertz));
        double highestDb = fit.highestPlayedDb();
        double low = Math.floor(fit.quantileDb(0.05));
        if (!fit.hasResponse()) {
            return new Threshold(
                    name,
                    Threshold.BY_ABR,
                    facet.ear(),
                    hertz,
                    traits.levelUnit(),
                    null,
                    false,
                    null,
                    null,
                    highestDb,
                    toDbHl,
                    low < highestDb - UNSURE_DB
                            ? "The noise could hide a response from " + Text.significant(Math.max(low, lowestDb), 3)
                                    + " dB up."
                            : null);
        }
        double db = Math.rint(fit.quantileDb(0.5));
        double high = Math.ceil(fit.quantileDb(0.95));
        return new Threshold(
                name,
                Threshold.BY_ABR,
                facet.ear(),
                hertz,
                traits.levelUnit(),
                Math.max(db, lowestDb),
                db < lowestDb && high <= lowestDb + UNSURE_DB,
                low,
                Math.max(high, lowestDb),
                null,
                toDbHl,
                high - low > 2 * UNSURE_DB ? "It is uncertain: more sound near that level would narrow it." : null);
    }
}
