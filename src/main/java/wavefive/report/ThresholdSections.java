package wavefive.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Threshold;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.chart.AudiogramChart;
import wavefive.io.Text;
import wavefive.report.facts.RunFacts;
import wavefive.session.task.StaircaseProgress;

/** The thresholds of a report, from the ABR and from answers: the audiogram, its table, and each track. */
public final class ThresholdSections {
    /** The least that is lost across the head, which is with earphones on the ears. Inserts lose about 55 dB. */
    private static final double CROSSING_DB = 40;

    private static final int MOST_TRACKS_DRAWN = 24;

    private ThresholdSections() {}

    public static List<Threshold> all(RunFacts facts, @Nullable AbrResult result) {
        return Stream.concat(
                        tracks(facts).stream().map(StaircaseProgress::threshold),
                        result == null ? Stream.empty() : result.measured().thresholds().stream())
                .toList();
    }

    private static List<StaircaseProgress> tracks(RunFacts facts) {
        RunFacts.Session session = facts.session();
        return session == null ? List.of() : session.behaviour().tracks();
    }

    public static String sentence(Threshold one) {
        Double dbHl = one.dbHl();
        return one.name() + ": " + (one.db() == null ? "" : "threshold ") + one.inWords()
                + (dbHl != null && one.method().equals(Threshold.BY_ABR)
                        ? ", or an estimated " + Text.significant(dbHl, 3) + " dB HL."
                        : ".")
                + (one.remark() == null ? "" : " " + one.remark());
    }

    /** Where a sound was loud enough to reach the other ear. */
    public static List<String> warnings(List<Threshold> thresholds) {
        String crossed = thresholds.stream()
                .filter(one -> thresholds.stream().anyMatch(other -> crosses(one, other)))
                .map(one -> '"' + one.name() + '"')
                .collect(Collectors.joining(", "));
        return crossed.isEmpty()
                ? List.of()
                : List.of(
                        "The other ear may have answered for " + crossed
                                + ", since it is better by 40 dB or more. The true threshold may be higher. Test again with a masker in the better ear.");
    }

    private static boolean crosses(Threshold one, Threshold other) {
        Double db = one.db();
        Double otherDb = other.db();
        return db != null
                && otherDb != null
                && one.ear() != null
                && other.ear() != null
                && one.ear() != other.ear()
                && one.unit().equals(other.unit())
                && Objects.equals(one.frequencyHz(), other.frequencyHz())
                && db - otherDb >= CROSSING_DB;
    }

    public static List<Section> of(RunFacts facts, @Nullable AbrResult result) {
        List<Threshold> all = all(facts, result);
        if (all.isEmpty()) {
            return List.of();
        }
        var shown = ResultTable.linked(
                "thresholds",
                "Thresholds",
                "name",
                "method",
                "ear",
                "frequency_hz",
                "threshold_db",
                "at_most",
                "low_db",
                "high_db",
                "no_response_up_to_db",
                "unit",
                "threshold_db_hl");
        all.forEach(one -> shown.row(
                one.name(),
                one.method(),
                one.ear() == null ? null : one.ear().word(),
                one.frequencyHz(),
                one.db(),
                one.atMost(),
                one.lowDb(),
                one.highDb(),
                one.noResponseUpToDb(),
                one.unit(),
                one.dbHl()));
        Map<Boolean, List<Threshold>> byAbr = all.stream()
                .collect(Collectors.partitioningBy(one -> one.method().equals(Threshold.BY_ABR)));
        List<Plot> plots = new ArrayList<>();
        byAbr.forEach((abr, own) -> Optional.of(
                        AudiogramChart.plot(abr ? "Audiogram, estimated from the ABR" : "Audiogram", own))
                .filter(plot -> !plot.marks().isEmpty())
                .ifPresent(plots::add));
        boolean drawn = !plots.isEmpty();
        var answers = ResultTable.linked(
                "tracks",
                "Each answer of the tracks",
                "track",
                "question",
                "level_db",
                "unit",
                "answer",
                "correct",
                "reaction_s");
        for (StaircaseProgress track : tracks(facts)) {
            for (int i = 0; i < track.turns().size(); i++) {
                StaircaseProgress.Turn turn = track.turns().get(i);
                answers.row(
                        track.plan().name(),
                        i + 1,
                        turn.levelDb(),
                        track.plan().unit(),
                        turn.answer().choice(),
                        turn.answer().correct(),
                        turn.answer().reactionSeconds());
            }
        }
        tracks(facts).stream()
                .limit(MOST_TRACKS_DRAWN)
                .map(ThresholdSections::course)
                .forEach(plots::add);
        String method = (byAbr.getOrDefault(true, List.of()).isEmpty() || result == null
                        ? ""
                        : "An ABR threshold is fitted to all levels of its series, whose waveforms follow. Its 90% interval allows for the noise"
                                + " and for the shape of the growth, but not for how the ABR differs from hearing, which can be by 10 dB or more."
                                + corrections(all, result))
                + (tracks(facts).isEmpty() ? "" : " A track's interval gives the levels between which it turned.")
                + (drawn
                        ? " A bar is the interval. An arrow downwards marks no response up to that level, and one upwards a threshold that may be lower."
                        : "")
                + " This is a research tool, and no clinical audiogram.";
        return List.of(new Section(
                "Thresholds",
                method.strip(),
                all.stream().map(ThresholdSections::sentence).toList(),
                tracks(facts).isEmpty() ? List.of(shown) : List.of(shown, answers),
                plots));
    }

    private static String corrections(List<Threshold> all, AbrResult result) {
        boolean usual = result.settings().toHearingLevelDb().equals(AnalysisSettings.DEFAULTS.toHearingLevelDb());
        String each = all.stream()
                .filter(one ->
                        one.method().equals(Threshold.BY_ABR) && one.toDbHl() != null && one.frequencyHz() != null)
                .map(one -> Text.significant(Objects.requireNonNull(one.toDbHl()), 3) + " dB at "
                        + Text.number(Objects.requireNonNull(one.frequencyHz())) + " Hz")
                .distinct()
                .collect(Collectors.joining(", "));
        return each.isEmpty()
                ? ""
                : " The hearing level is estimated by adding " + each
                        + (usual ? ", after McCreery and others (2015)." : ", as the paradigm says.");
    }

    private static Plot course(StaircaseProgress track) {
        double[] levels = track.turns().stream()
                .map(StaircaseProgress.Turn::levelDb)
                .filter(Objects::nonNull)
                .mapToDouble(db -> db)
                .toArray();
        double[] trials =
                IntStream.rangeClosed(1, levels.length).asDoubleStream().toArray();
        List<Plot.Line> lines = new ArrayList<>(List.of(Plot.Line.of("", 0, trials, levels)));
        Double db = track.threshold().db();
        if (db != null) {
            lines.add(Plot.Line.of("threshold", 1, new double[] {1, levels.length}, new double[] {db, db})
                    .styled(Plot.Style.DASHED));
        }
        return new Plot.Lines(
                track.plan().name(),
                Plot.Axis.linear("Trial with a signal"),
                Plot.Axis.linear("Level (" + track.plan().unit() + ")"),
                lines);
    }
}
