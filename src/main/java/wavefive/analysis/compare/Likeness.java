package wavefive.analysis.compare;

import java.util.List;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.study.ResultTable;
import wavefive.analysis.study.Section;
import wavefive.io.InputException;

/** The correlation of two conditions' responses. */
public final class Likeness {
    private Likeness() {}

    public static Section of(String title, AbrResult result) {
        if (result.comparisons().isEmpty()) {
            throw new InputException("No pair of conditions was compared. Name one in analysis.compare.");
        }
        ResultTable table = ResultTable.shown("correlation", title, "first", "second", "regressor", "r", "ceiling");
        result.comparisons()
                .forEach(pair ->
                        table.row(pair.first(), pair.second(), pair.regressor().id(), pair.r(), pair.splitHalfR()));
        return new Section(title, "Correlation from 0 to 15 ms.", List.of(), List.of(table), List.of());
    }
}
