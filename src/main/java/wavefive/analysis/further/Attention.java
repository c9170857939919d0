package wavefive.analysis.further;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.attention.AttentionEffect;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Section;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.regressor.RegressorKind;

@Kind("attention")
@Help("Attended against ignored streams: whether and when their responses differ, at brainstem and at cortical lags.")
public record Attention(
        @Help(
                "The feature of each stream. Left out: the waveform for the brainstem, and note onsets or the dB envelope for the cortex; pulses where a sound has them.")
        @Nullable
        RegressorKind regressor)
        implements Further {
    @Override
    public String title() {
        return "Attended against ignored";
    }

    @Override
    public List<Section> run(AnalysisData analysisData) {
        return List.of(AttentionEffect.of(title(), analysisData, regressor));
    }
}
