package wavefive.analysis.further;

import java.util.List;
import wavefive.analysis.compare.Accuracy;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Section;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

@Kind("prediction")
@Help("How well each regressor predicts held-out trials: by correlation, and by coherence at each frequency.")
public record Prediction(
        @Help("Stimuli or tags. If none: those in compare, or else all that are in no pool.")
        @Default("[]")
        @Size(max = 100)
        List<String> conditions,

        @Help("The slices of the coherence, whose length sets the spacing of its frequencies.")
        @Default("0.2")
        @Range(min = 0.05, max = 5)
        double sliceSeconds)
        implements Further {
    @Override
    public String title() {
        return "Prediction accuracy";
    }

    @Override
    public List<Section> run(AnalysisData analysisData) {
        return Accuracy.of(title(), analysisData, conditions, sliceSeconds);
    }
}
