package wavefive.analysis.further;

import java.util.List;
import wavefive.analysis.compare.RecordingTime;
import wavefive.analysis.compare.SnrSpectrum;
import wavefive.analysis.data.AnalysisData;
import wavefive.analysis.section.Section;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Kind;
import wavefive.io.json.Size;

@Kind("snr")
@Help("The time that each response needs to reach an SNR of 0 dB, and its SNR at each frequency.")
public record Snr(
        @Help("Stimuli or tags. If none: those in compare, or else all that are in no pool.")
        @Default("[]")
        @Size(max = 100)
        List<String> conditions)
        implements Further {
    @Override
    public String title() {
        return "SNR by time and frequency";
    }

    @Override
    public List<Section> run(AnalysisData analysisData) {
        return List.of(RecordingTime.of(analysisData, conditions), SnrSpectrum.of(analysisData, conditions));
    }
}
