package wavefive.cli.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.EstimatorKind;
import wavefive.paradigm.Paradigm;

class AnalysisOptionsTest {
    @Test
    void optionsSwitchTheCleaningStepsOn() {
        AnalysisSettings settings = over(AnalysisSettings.DEFAULTS, "--zero-excursions", "--subtract-artefact");
        assertThat(settings.zeroExcursions()).isTrue();
        assertThat(settings.subtractArtefact()).isTrue();
        assertThat(settings.estimator()).isEqualTo(EstimatorKind.WEIGHTED);
    }

    @Test
    void aParadigmsChoiceStandsUnlessAnOptionOverrulesIt(@TempDir Path folder) throws IOException {
        String text = Files.readString(Path.of("paradigms/music-speech.json"))
                .replace("\"analysis\": {", "\"analysis\": {\"zeroExcursions\": true, \"subtractArtefact\": true,");
        Path file = Files.writeString(folder.resolve("cleaned.json"), text);
        AnalysisSettings settings = over(Paradigm.read(file, Map.of()).analysisSettings(), "--no-subtract-artefact");
        assertThat(settings.zeroExcursions()).isTrue();
        assertThat(settings.subtractArtefact()).isFalse();
        assertThat(settings.estimator()).isEqualTo(EstimatorKind.WEIGHTED);
    }

    private static AnalysisSettings over(AnalysisSettings defaults, String... args) {
        return CommandLine.populateCommand(new AnalysisOptions(), args).over(defaults);
    }
}
