package wavefive.analysis.further;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.decoder.EnvelopeDecoder;
import wavefive.analysis.section.Section;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;

@Kind("decoder")
@Help("Reconstructs each sound's envelope from the scalp channels, in a sweep of bands three octaves wide.")
public record Decoder(
        @Help("The lower edge of each band.")
        @Default("[0.0625, 0.125, 0.25, 0.5, 1, 2, 4, 8, 16, 32]")
        @Size(min = 1, max = 20)
        @Range(min = 0.03, max = 32)
        List<Double> bandsFromHz,

        @Help("The most principal components to use. Fewer are used where the trials cannot support so many.")
        @Default("32")
        @Range(min = 1, max = 64)
        int components,

        @Help(ScalpChoice.REFERENCE) @Default("[\"average\"]") @Size(max = 256)
        List<String> reference,

        @Help(ScalpChoice.POSITIONS) @Size(min = 1, max = 1000) @Nullable
        String positions)
        implements Further {
    @Override
    public String title() {
        return "Band-limited decoder";
    }

    @Override
    public boolean needsCap() {
        return true;
    }

    @Override
    public List<Section> run(AnalysisData analysisData) {
        return EnvelopeDecoder.run(
                title(), analysisData, ScalpChoice.of(analysisData, positions, reference), bandsFromHz, components);
    }
}
