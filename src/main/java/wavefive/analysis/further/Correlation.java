package wavefive.analysis.further;

import java.util.List;
import wavefive.analysis.compare.ResponseCorrelation;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Section;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;

@Kind("correlation")
@Help("How alike the responses of each pair in compare are, beside what their noise allows.")
public record Correlation() implements Further {
    @Override
    public String title() {
        return "Likeness of responses";
    }

    @Override
    public List<Section> run(AnalysisData analysisData) {
        return List.of(ResponseCorrelation.of(title(), analysisData.result().comparisons()));
    }
}
