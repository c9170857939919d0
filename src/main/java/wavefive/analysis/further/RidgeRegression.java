package wavefive.analysis.further;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.cortex.RidgeModels;
import wavefive.analysis.cortex.ScalpReader;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Section;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.regressor.RegressorKind;
import wavefive.stats.ridge.Ridge;

@Kind("ridge")
@Help("Forward and backward ridge models of the scalp channels, cross-validated by trial.")
public record RidgeRegression(
        @Help("The features of the sound. Each gets its own models.")
        @Default("[\"envelope\", \"anm\"]")
        @Size(min = 1, max = 10)
        List<RegressorKind> features,

        @Help("Adds a forward model of all features at once.") @Default("false")
        boolean together,

        @Help("Also reconstructs each feature from the EEG, which takes most of the time.") @Default("true")
        boolean backward,

        @Help("The first lag of the EEG behind the sound.") @Default("-50") @Range(min = -1000, max = 1000)
        double fromMs,

        @Help("The last lag.") @Default("400") @Range(min = -1000, max = 2000)
        double toMs,

        @Help("ridge keeps the weights small; tikhonov keeps them smooth from lag to lag.") @Default("\"ridge\"")
        Ridge.Penalty penalty,

        @Help("The strengths of the penalty to choose from, as multiples of the inputs' mean eigenvalue.")
        @Default("[0.0001, 0.001, 0.01, 0.1, 1, 10, 100]")
        @Size(min = 1, max = 30)
        @Range(min = 1e-9, max = 1e9)
        List<Double> lambdas,

        @Help("Into how many parts the trials are divided for cross-validation.")
        @Default("5")
        @Range(min = 3, max = 10)
        int folds,

        @Help(ScalpChoice.CONDITIONS) @Default("[]") @Size(max = 100)
        List<String> conditions,

        @Help(ScalpChoice.REFERENCE) @Default("[\"average\"]") @Size(max = 256)
        List<String> reference,

        @Help(ScalpChoice.POSITIONS) @Size(min = 1, max = 1000) @Nullable
        String positions)
        implements Further {
    public RidgeRegression {
        if (toMs <= fromMs) {
            throw new IllegalArgumentException("toMs must be later than fromMs.");
        }
    }

    @Override
    public String title() {
        return "Ridge models";
    }

    @Override
    public boolean needsCap() {
        return true;
    }

    @Override
    public List<Section> run(AnalysisData analysisData) {
        ScalpReader scalp = ScalpChoice.of(analysisData, positions, reference);
        var settings = new RidgeModels.Settings(features, together, backward, fromMs, toMs, penalty, lambdas, folds);
        return List.of(RidgeModels.of(title(), analysisData, scalp, conditions, settings));
    }
}
