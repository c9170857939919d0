package wavefive.report.group;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import wavefive.analysis.result.Waveform;
import wavefive.io.TableWriter;
import wavefive.report.group.data.Average;
import wavefive.report.group.data.Key;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.Metric;
import wavefive.report.group.data.SavedSummary;
import wavefive.report.group.data.SavedSummary.Place;
import wavefive.report.group.data.Study;
import wavefive.stats.PairedT;
import wavefive.stats.Sample;
import wavefive.stats.Wilcoxon;

/** A study's numbers as CSV. Every row says whether it is simulated, since tables travel without their report. */
final class StudyTables {
    static final String MEASURES = "measures.csv";

    private StudyTables() {}

    static void write(Path folder, Study study, List<Contrast> contrasts) {
        measures(study).write(folder.resolve(MEASURES));
        means(study).write(folder.resolve("means.csv"));
        tests(study, contrasts).write(folder.resolve("tests.csv"));
        grandAverages(study).write(folder.resolve("grand_averages.csv"));
        waveforms(study).write(folder.resolve("waveforms.csv"));
    }

    private static TableWriter measures(Study study) {
        var table = TableWriter.csv(
                "subject",
                "condition",
                "regressor",
                "level_db",
                "band_hz",
                "ear",
                "measure",
                "value",
                "unit",
                "simulated");
        for (Key key : study.keys()) {
            for (Listener listener : study.listeners()) {
                Optional<Place> place =
                        listener.findings(key).stream().findFirst().map(SavedSummary.Finding::facet);
                for (Metric measure : study.measures(key)) {
                    OptionalDouble value = listener.value(key, measure);
                    table.row(
                            listener.name(),
                            key.condition(),
                            key.regressor(),
                            place.map(Place::levelDb).orElse(null),
                            place.map(Place::bandHz).orElse(null),
                            place.map(Place::ear).orElse(null),
                            measure.id(),
                            value.isPresent() ? value.getAsDouble() : null,
                            measure.unit(),
                            simulated(listener));
                }
            }
        }
        return table;
    }

    private static TableWriter means(Study study) {
        var table = TableWriter.csv("condition", "regressor", "measure", "n", "mean", "sem", "unit", "simulated");
        for (Key key : study.keys()) {
            for (Metric measure : study.measures(key)) {
                study.sample(key, measure)
                        .ifPresent(sample -> table.row(
                                key.condition(),
                                key.regressor(),
                                measure.id(),
                                sample.n(),
                                sample.mean(),
                                sample.sem(),
                                measure.unit(),
                                logical(study.simulated())));
            }
        }
        return table;
    }

    private static TableWriter tests(Study study, List<Contrast> contrasts) {
        var table = TableWriter.csv(("measure,first_condition,first_regressor,second_condition,second_regressor,n,"
                        + "difference,margin_95,unit,family_size,t,t_p,t_p_holm,t_p_fdr,"
                        + "w,w_exact,w_p,w_p_holm,w_p_fdr,simulated")
                .split(",", -1));
        for (Contrast contrast : contrasts) {
            Contrast.Values values = contrast.values();
            Optional<PairedT> t = Optional.ofNullable(contrast.t());
            Optional<Contrast.P> tP = Optional.ofNullable(contrast.tP());
            Optional<Wilcoxon> w = Optional.ofNullable(contrast.wilcoxon());
            Optional<Contrast.P> wP = Optional.ofNullable(contrast.wilcoxonP());
            table.row(
                    values.measure().id(),
                    values.pair().first().condition(),
                    values.pair().first().regressor(),
                    values.pair().second().condition(),
                    values.pair().second().regressor(),
                    values.n(),
                    values.meanDifference(),
                    t.map(PairedT::margin).orElse(null),
                    values.measure().unit(),
                    contrast.family(),
                    t.map(PairedT::t).orElse(null),
                    tP.map(Contrast.P::plain).orElse(null),
                    tP.map(Contrast.P::holm).orElse(null),
                    tP.map(Contrast.P::fdr).orElse(null),
                    w.map(Wilcoxon::statistic).orElse(null),
                    w.map(test -> logical(test.exact())).orElse(null),
                    wP.map(Contrast.P::plain).orElse(null),
                    wP.map(Contrast.P::holm).orElse(null),
                    wP.map(Contrast.P::fdr).orElse(null),
                    logical(study.simulated()));
        }
        return table;
    }

    private static TableWriter grandAverages(Study study) {
        var table = TableWriter.csv("condition", "regressor", "lag_ms", "n", "mean", "sem", "unit", "simulated");
        for (Key key : study.responses()) {
            Average average = study.average(key);
            Waveform mean = average.mean();
            Waveform sem = average.sem();
            for (int i = 0; i < mean.values().length; i++) {
                table.row(
                        key.condition(),
                        key.regressor(),
                        mean.lagMs(i),
                        average.members().size(),
                        (float) mean.values()[i],
                        sem == null ? null : (float) sem.values()[i],
                        study.example(key).unit(),
                        logical(study.simulated()));
            }
        }
        for (GrandAverages.Grand grand : GrandAverages.of(study)) {
            for (int i = 0; i < grand.ms().length; i++) {
                Sample sample = grand.at(i);
                table.row(
                        grand.key().condition(),
                        grand.key().regressor(),
                        grand.ms()[i],
                        sample.n(),
                        (float) sample.mean(),
                        sample.sem(),
                        "µV",
                        logical(study.simulated()));
            }
        }
        return table;
    }

    private static TableWriter waveforms(Study study) {
        var table = TableWriter.csv("subject", "condition", "regressor", "lag_ms", "value", "unit", "simulated");
        for (Listener listener : study.listeners()) {
            String simulated = simulated(listener);
            for (Key key : study.responses()) {
                listener.waveform(key).ifPresent(waveform -> {
                    for (int i = 0; i < waveform.values().length; i++) {
                        table.row(
                                listener.name(),
                                key.condition(),
                                key.regressor(),
                                waveform.lagMs(i),
                                (float) waveform.values()[i],
                                study.example(key).unit(),
                                simulated);
                    }
                });
            }
        }
        for (GrandAverages.Grand grand : GrandAverages.of(study)) {
            grand.listeners()
                    .forEach((listener, wave) -> IntStream.range(0, wave.length)
                            .forEach(i -> table.row(
                                    listener.name(),
                                    grand.key().condition(),
                                    grand.key().regressor(),
                                    grand.ms()[i],
                                    (float) wave[i],
                                    "µV",
                                    simulated(listener))));
        }
        return table;
    }

    static String simulated(Listener listener) {
        return logical(listener.sessions().stream()
                .anyMatch(session -> session.summary().simulated()));
    }

    /** As R spells it. */
    private static String logical(boolean value) {
        return value ? "TRUE" : "FALSE";
    }
}
