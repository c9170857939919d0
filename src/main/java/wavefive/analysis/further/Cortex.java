package wavefive.analysis.further;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.cortex.ScalpReader;
import wavefive.analysis.cortex.ScalpResponses;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Section;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.regressor.RegressorKind;

@Kind("cortex")
@Help("The response on every scalp channel by deconvolution, with global field power and maps at its peaks.")
public record Cortex(
        @Help("What the responses are derived from. Clicks always use their pulses.")
        @Default("[\"anm\"]")
        @Size(min = 1, max = 10)
        List<RegressorKind> regressors,

        @Help("Smooths the responses. Raise it to see middle-latency waves.") @Default("30") @Range(min = 5, max = 200)
        double lowPassHz,

        @Help(ScalpChoice.CONDITIONS) @Default("[]") @Size(max = 100)
        List<String> conditions,

        @Help(ScalpChoice.REFERENCE) @Default("[\"average\"]") @Size(max = 256)
        List<String> reference,

        @Help(ScalpChoice.POSITIONS) @Size(min = 1, max = 1000) @Nullable
        String positions)
        implements Further {
    @Override
    public String title() {
        return "Cortical responses";
    }

    @Override
    public boolean needsCap() {
        return true;
    }

    @Override
    public List<Section> run(AnalysisData analysisData) {
        ScalpReader scalp = ScalpChoice.of(analysisData, positions, reference);
        return List.of(ScalpResponses.of(title(), analysisData, scalp, conditions, regressors, lowPassHz));
    }
}
