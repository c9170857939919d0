package wavefive.analysis.compare;

import java.util.ArrayList;
import java.util.List;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.io.InputException;
import wavefive.io.Text;

/** The correlation of two conditions' responses, against what their noise allows. */
public final class ResponseCorrelation {
    private ResponseCorrelation() {}

    public static Section of(String title, List<AbrResult.Comparison> comparisons) {
        if (comparisons.isEmpty()) {
            throw new InputException("No two conditions were compared. That needs a pair in analysis.compare or"
                    + " --compare, and two usable trials of each condition in it.");
        }
        var table = ResultTable.shown(
                "correlation", "From 0 to 15 ms", "first", "second", "regressor", "r", "ceiling", "noise_adjusted_r");
        List<String> findings = new ArrayList<>();
        for (AbrResult.Comparison pair : comparisons) {
            String regressor = pair.regressor().id();
            Double adjusted = pair.noiseAdjustedR();
            table.row(
                    pair.first(),
                    pair.second(),
                    regressor,
                    pair.r(),
                    pair.splitHalfR() > 0 ? pair.splitHalfR() : null,
                    adjusted);
            findings.add(pair.first() + " and " + pair.second() + " with " + regressor + ": "
                    + (adjusted == null
                            ? "not measurable, since two halves of the same data hardly agree."
                            : "noise-adjusted r = " + Text.significant(adjusted, 2) + "."));
        }
        return new Section(
                title,
                "The ceiling is the correlation of two halves that each hold half of both conditions. The"
                        + " noise-adjusted r is r over the ceiling; chance can carry it past 1.",
                findings,
                List.of(table),
                List.of());
    }
}
