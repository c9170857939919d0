package wavefive.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.input.Measure;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.LevelSeries;
import wavefive.analysis.result.Measured;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Threshold;
import wavefive.analysis.result.Wave;
import wavefive.report.facts.Detection;
import wavefive.report.facts.FigureText;
import wavefive.report.facts.RunDescription;
import wavefive.report.facts.RunFacts;
import wavefive.session.journal.Event;
import wavefive.sound.Ear;
import wavefive.stimulus.Facet;

/** The content of {@code summary.json}. Scripts rely on these names: add to them, but rename none. */
record Summary(
        int formatVersion,
        String programVersion,
        String title,
        @Nullable String subject,
        @Nullable String date,
        boolean simulated,
        boolean analyzed,
        @Nullable Double clockDriftPpm,
        Trials trials,
        List<Look> looks,
        List<ResponseEntry> responses,
        List<Series> levelSeries,
        List<Comparison> comparisons,
        AbrResult.@Nullable Markers markers,
        @Nullable Analysis analysis,
        RunFacts.@Nullable TaskScore task,
        List<Detection> targetDetection,
        List<String> warnings,
        List<String> notes,
        List<String> preparationNotes,
        List<AbrResult.Interference> interference,
        List<Average> averages,
        List<Measured.SteadyState> steadyState,
        List<ThresholdEntry> thresholds,
        List<AnswerScore> answers) {
    private static final int FORMAT_VERSION = 1;

    record Trials(
            @Nullable Integer planned,
            @Nullable Integer completed,
            @Nullable Integer skipped,
            @Nullable Integer used,
            @Nullable Integer practice,
            List<AbrResult.Exclusion> excluded) {}

    record Look(
            String condition,
            int look,
            int looks,
            int trials,
            List<Event.Looked.Seen> responses,
            Event.Looked.Decision decision) {
        static Look of(Event.Looked look) {
            return new Look(
                    look.condition(), look.look(), look.looks(), look.trials(), look.responses(), look.decision());
        }
    }

    record ResponseEntry(
            String condition,
            String regressor,
            String verdict,
            @Nullable String reason,
            double p,
            @Nullable Double snrDb,
            Map<String, WaveEntry> waves,
            Map<String, Interval> intervals,
            boolean inverted,
            String unit,
            double noise,
            int trials,
            double seconds,
            List<String> members,
            @Nullable FacetEntry facet,
            int fakeTrains,
            List<Detail.SnrPoint> snrGrowth,
            Curves curves,
            FilterBand filter,
            LagWindow window,
            Response.@Nullable Bound bound,
            Response.@Nullable Sweeps sweeps,
            List<Channel> channels) {}

    /** @param derived whether it is a difference, or one polarity */
    record Average(String condition, boolean derived, int sweeps, int rejected, List<Measured.Value> values) {}

    /** As {@link Threshold}. */
    record ThresholdEntry(
            String name,
            String method,
            @Nullable Ear ear,
            @Nullable Double frequencyHz,
            @Nullable Double thresholdDbHl,
            @Nullable Double thresholdDb,
            String unit,
            boolean atMost,
            @Nullable Double lowDb,
            @Nullable Double highDb,
            @Nullable Double noResponseUpToDb,
            @Nullable String remark) {
        static ThresholdEntry of(Threshold one) {
            return new ThresholdEntry(
                    one.name(),
                    one.method(),
                    one.ear(),
                    one.frequencyHz(),
                    one.dbHl(),
                    one.db(),
                    one.unit(),
                    one.atMost(),
                    one.lowDb(),
                    one.highDb(),
                    one.noResponseUpToDb(),
                    one.remark());
        }
    }

    record Channel(String name, double noise, Map<String, WaveEntry> waves) {}

    record FacetEntry(
            String stimulus,
            @Nullable String stream,
            @Nullable Double bandHz,
            @Nullable Ear ear,
            double levelDb,
            String levelUnit) {}

    record Series(
            String name,
            String regressor,
            String levelUnit,
            @Nullable Double lowestLevelWithResponseDb,
            List<String> conditions) {}

    record WaveEntry(double latencyMs, double marginMs, boolean doubtful, double amplitude) {}

    record Interval(double ms, double marginMs) {}

    record Comparison(String first, String second, String regressor, double r, double splitHalfR) {}

    record Analysis(
            String estimator,
            List<String> channels,
            double mainsHz,
            double earphoneDelayMs,
            boolean driftCorrected,
            boolean excursionsZeroed,
            boolean artefactSubtracted,
            List<String> reference,
            String species,
            List<Double> notchesHz,
            boolean ofSweeps,
            List<String> notes,
            String measure,
            Measure measureSettings) {}

    static Summary of(RunFacts facts, @Nullable AbrResult result) {
        RunFacts.Session session = facts.session();
        Measured measured = result == null ? Measured.NONE : result.measured();
        return new Summary(
                FORMAT_VERSION,
                facts.programVersion(),
                facts.title(),
                facts.subject(),
                facts.date(),
                facts.simulated(),
                result != null,
                result == null ? null : result.drift().ppm(),
                trials(session, result),
                session == null
                        ? List.of()
                        : session.looks().stream().map(Look::of).toList(),
                result == null
                        ? List.of()
                        : result.responses().stream().map(Summary::finding).toList(),
                result == null
                        ? List.of()
                        : LevelSeries.among(result.responses()).stream()
                                .map(Summary::series)
                                .toList(),
                result == null
                        ? List.of()
                        : result.comparisons().stream().map(Summary::comparison).toList(),
                result == null ? null : result.markers(),
                result == null ? null : analysis(result),
                session == null ? null : session.task(),
                Detection.allOf(session),
                Reports.warnings(facts, result),
                session == null ? List.of() : session.notes(),
                session == null ? List.of() : session.preparationNotes(),
                result == null ? List.of() : result.interference(),
                measured.averages().stream()
                        .map(one ->
                                new Average(one.condition(), one.derived(), one.sweeps(), one.rejected(), one.values()))
                        .toList(),
                measured.steadyStates(),
                ThresholdSections.all(facts, result).stream()
                        .map(ThresholdEntry::of)
                        .toList(),
                AnswerScore.allOf(facts));
    }

    private static Trials trials(RunFacts.@Nullable Session session, @Nullable AbrResult result) {
        Integer planned = RunDescription.planned(session, result);
        Integer completed = session == null ? null : session.trialsCompleted();
        Integer skipped = session == null ? null : session.trialsSkipped();
        return result == null
                ? new Trials(planned, completed, skipped, null, null, List.of())
                : new Trials(
                        planned,
                        completed,
                        skipped,
                        result.trials().used(),
                        result.trials().practice(),
                        result.trials().excluded());
    }

    private static Map<String, WaveEntry> peaks(List<Wave> waves) {
        Map<String, WaveEntry> peaks = new LinkedHashMap<>();
        waves.forEach(wave -> peaks.put(
                wave.name().name(),
                new WaveEntry(wave.latencyMs(), wave.marginMs(), wave.isDoubtful(), wave.amplitude())));
        return peaks;
    }

    private static ResponseEntry finding(Response response) {
        Map<String, Interval> intervals = new LinkedHashMap<>();
        for (Wave.Interval interval : response.verdict().intervals()) {
            intervals.put(interval.from() + "-" + interval.to(), new Interval(interval.ms(), interval.marginMs()));
        }
        return new ResponseEntry(
                response.condition(),
                response.regressor().id(),
                response.verdict().id(),
                FigureText.reason(response.verdict()),
                response.p(),
                response.snrDb(),
                peaks(response.verdict().waves()),
                intervals,
                response.verdict().inverted(),
                response.unit(),
                response.noise(),
                response.trials(),
                response.seconds(),
                response.members(),
                response.traits() == null ? null : place(response.traits()),
                response.fakeTrains(),
                response.detail().growth(),
                Curves.of(response.detail()),
                response.filter(),
                response.window(),
                response.bound(),
                response.sweeps(),
                response.detail().channels().stream()
                        .map(channel -> new Channel(channel.name(), channel.noise(), peaks(channel.waves())))
                        .toList());
    }

    private static FacetEntry place(Traits traits) {
        Facet facet = traits.facet();
        return new FacetEntry(
                facet.stimulus(), facet.stream(), facet.bandHz(), facet.ear(), traits.levelDb(), traits.levelUnit());
    }

    private static Series series(LevelSeries series) {
        return new Series(
                series.name(),
                series.regressor().id(),
                series.levelUnit(),
                series.lowestPresent().map(LevelSeries.Step::levelDb).orElse(null),
                series.responses().stream().map(Response::condition).toList());
    }

    private static Comparison comparison(AbrResult.Comparison pair) {
        return new Comparison(pair.first(), pair.second(), pair.regressor().id(), pair.r(), pair.splitHalfR());
    }

    private static Analysis analysis(AbrResult result) {
        var settings = result.settings();
        return new Analysis(
                settings.estimator().id(),
                result.channels(),
                settings.mainsHz(),
                settings.earphoneDelayMs(),
                RunDescription.driftCorrected(result),
                settings.zeroExcursions(),
                settings.subtractArtefact(),
                settings.reference(),
                settings.species().id(),
                settings.mainsHarmonics().stream()
                        .filter(any -> settings.measuresAbr())
                        .map(harmonic -> harmonic * settings.mainsHz())
                        .toList(),
                result.ofSweeps(),
                result.notes(),
                settings.measure().id(),
                settings.measure());
    }
}
