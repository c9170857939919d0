package wavefive.analysis.further;

import java.util.List;
import wavefive.analysis.attention.WaveformResponses;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Section;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;

@Kind("fineStructure")
@Help("Forward and backward models between the waveform itself and the ABR channels.")
public record FineStructure() implements Further {
    @Override
    public String title() {
        return "Fine structure";
    }

    @Override
    public List<Section> run(AnalysisData analysisData) {
        return List.of(WaveformResponses.of(title(), analysisData));
    }
}
