package wavefive.analysis.further;

import java.util.List;
import wavefive.analysis.compare.EnvelopeDistribution;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Section;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

@Kind("envelopes")
@Help("The distribution of the sounds' envelope in each condition.")
public record Envelopes(
        @Help("Stimuli or tags. If none: those in compare, or else all that are in no pool.")
        @Default("[]")
        @Size(max = 100)
        List<String> conditions,

        @Help("The low-pass that makes the envelope of the half-wave rectified sound.")
        @Default("40")
        @Range(min = 1, max = 1000)
        double cutoffHz)
        implements Further {
    @Override
    public String title() {
        return "Envelopes of the sounds";
    }

    @Override
    public List<Section> run(AnalysisData analysisData) {
        return List.of(EnvelopeDistribution.of(title(), analysisData, conditions, cutoffHz));
    }
}
