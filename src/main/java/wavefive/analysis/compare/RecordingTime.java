package wavefive.analysis.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.result.Detail.SnrPoint;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.regressor.RegressorKind;

/** How many minutes of sound a response needs to reach an SNR of 0 dB. */
public final class RecordingTime {
    private static final String TITLE = "Time to an SNR of 0 dB";

    /** @param basis how the minutes were found, or why there are none */
    record Needed(@Nullable Double minutes, String basis) {}

    private RecordingTime() {}

    /** @param named the conditions; empty for the usual ones */
    public static Section of(AnalysisData analysisData, List<String> named) {
        List<Response> responses = ConditionChoice.responses(analysisData, named);
        List<RegressorKind> regressors =
                responses.stream().map(Response::regressor).toList();
        var times = ResultTable.shown(
                "time-to-0-db", "Minutes of sound needed", "condition", "regressor", "minutes", "basis");
        var curves = ResultTable.linked("snr-growth", "SNR over time", "condition", "regressor", "minutes", "snr_db");
        Map<String, List<Plot.Line>> lines = new LinkedHashMap<>();
        for (Response response : responses) {
            String regressor = response.regressor().id();
            List<SnrPoint> growth = response.detail().growth();
            // Noise alone can pass 0 dB.
            Needed needed = response.verdict() instanceof Verdict.Present
                    ? needed(growth)
                    : new Needed(null, "no response found");
            times.row(response.condition(), regressor, needed.minutes, needed.basis);
            growth.forEach(point -> curves.row(response.condition(), regressor, point.minutes(), point.snrDb()));
            List<SnrPoint> known =
                    growth.stream().filter(point -> point.snrDb() != null).toList();
            if (!known.isEmpty()) {
                lines.computeIfAbsent(response.condition(), condition -> new ArrayList<>())
                        .add(Plot.Line.of(
                                regressor,
                                ConditionChoice.colour(response.regressor(), regressors),
                                known.stream().mapToDouble(SnrPoint::minutes).toArray(),
                                known.stream()
                                        .mapToDouble(point -> Objects.requireNonNull(point.snrDb()))
                                        .toArray()));
            }
        }
        List<Plot> plots = new ArrayList<>();
        lines.forEach((condition, drawn) -> plots.add(
                new Plot.Lines(condition, Plot.Axis.log("Minutes of sound"), Plot.Axis.linear("SNR (dB)"), drawn)));
        return new Section(
                TITLE,
                "The SNR after 1, 2, 4… trials of each condition, and the time from which it stays at 0 dB or above."
                        + " “At most” means that the first point was already there. “Projected” assumes 3 dB more for"
                        + " each doubling beyond the recording.",
                List.of(),
                List.of(times, curves),
                plots);
    }

    /** As a ratio of powers the SNR grows in proportion to the time, so that is what is interpolated. */
    static Needed needed(List<SnrPoint> growth) {
        int below = growth.size() - 1;
        while (below >= 0 && ratio(growth.get(below)) >= 1) {
            below--;
        }
        if (below < 0) {
            return new Needed(growth.get(0).minutes(), "at most");
        }
        SnrPoint before = growth.get(below);
        if (below == growth.size() - 1) {
            return ratio(before) > 0
                    ? new Needed(before.minutes() / ratio(before), "projected")
                    : new Needed(null, "no SNR");
        }
        SnrPoint after = growth.get(below + 1);
        double share = (1 - ratio(before)) / (ratio(after) - ratio(before));
        return new Needed(before.minutes() + share * (after.minutes() - before.minutes()), "interpolated");
    }

    private static double ratio(SnrPoint point) {
        Double snrDb = point.snrDb();
        return snrDb == null ? 0 : Math.pow(10, snrDb / 10);
    }
}
