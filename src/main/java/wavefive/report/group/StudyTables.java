package wavefive.report.group;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import wavefive.analysis.result.Waveform;
import wavefive.io.TableWriter;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.MeanWaveform;
import wavefive.report.group.data.Metric;
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.SavedSummary;
import wavefive.report.group.data.SavedSummary.SavedFacet;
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
        for (ResponseName responseName : study.keys()) {
            for (Listener listener : study.listeners()) {
                Optional<SavedFacet> place =
                        listener.findings(responseName).stream().findFirst().map(SavedSummary.SavedResponse::facet);
                for (Metric measure : study.measures(responseName)) {
                    OptionalDouble value = listener.value(responseName, measure);
                    table.row(
                            listener.name(),
                            responseName.condition(),
                            responseName.regressor(),
                            place.map(SavedFacet::levelDb).orElse(null),
                            place.map(SavedFacet::bandHz).orElse(null),
                            place.map(SavedFacet::ear).orElse(null),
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
        for (ResponseName responseName : study.keys()) {
            for (Metric measure : study.measures(responseName)) {
                study.sample(responseName, measure)
                        .ifPresent(sample -> table.row(
                                responseName.condition(),
                                responseName.regressor(),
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
        for (ResponseName responseName : study.responses()) {
            MeanWaveform meanWaveform = study.average(responseName);
            Waveform mean = meanWaveform.mean();
            Waveform sem = meanWaveform.sem();
            for (int i = 0; i < mean.values().length; i++) {
                table.row(
                        responseName.condition(),
                        responseName.regressor(),
                        mean.lagMs(i),
                        meanWaveform.members().size(),
                        (float) mean.values()[i],
                        sem == null ? null : (float) sem.values()[i],
                        study.example(responseName).unit(),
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
            for (ResponseName responseName : study.responses()) {
                listener.waveform(responseName).ifPresent(waveform -> {
                    for (int i = 0; i < waveform.values().length; i++) {
                        table.row(
                                listener.name(),
                                responseName.condition(),
                                responseName.regressor(),
                                waveform.lagMs(i),
                                (float) waveform.values()[i],
                                study.example(responseName).unit(),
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
