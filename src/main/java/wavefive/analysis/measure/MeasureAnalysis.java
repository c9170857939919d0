package wavefive.analysis.measure;

import java.util.LinkedHashSet;
import java.util.List;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.clean.Montage;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.Measure;
import wavefive.analysis.result.Measured;
import wavefive.analysis.result.Response;
import wavefive.io.InputException;
import wavefive.io.Progress;

/** The way from placed trials to the averages, tests and plots of a {@link Measure}. */
public final class MeasureAnalysis {
    /** @param channels whose mean was analysed */
    public record MeasureResult(Measured measured, List<String> channels, List<String> warnings) {}

    private MeasureAnalysis() {}

    /**
     * @param montages one for each recording
     * @param judged the brainstem responses, if those were measured
     */
    public static MeasureResult of(
            List<Montage> montages,
            List<AlignedTrial> alignedTrials,
            List<Response> judged,
            AnalysisSettings settings,
            Progress progress) {
        Montage first = montages.get(0);
        boolean fromMarkers = alignedTrials.stream()
                .anyMatch(alignedTrial -> alignedTrial.trial().isSweeps());
        // Only sweeps have polarities to part, and listing the pulses of hours of speech would take long.
        List<AlignedTrial> wanted = alignedTrials.stream()
                .filter(alignedTrial -> !settings.measuresAbr()
                        || alignedTrial.trial().streams().stream().anyMatch(stream -> stream.sweeps() != null))
                .toList();
        var data = new SweepData(
                montages.stream().map(Montage::recording).toList(),
                SweepSet.of(wanted, settings),
                settings,
                first.channels().stream().map(first::name).toList(),
                first.reference().stream().map(first::name).toList(),
                fromMarkers,
                progress,
                new LinkedHashSet<>());
        Measure measure = settings.measure();
        Measured measured = measure instanceof Measure.Erp erp
                ? new ErpAnalysis(data, erp).measure()
                : measure instanceof Measure.Ffr ffr
                        ? new FfrAnalysis(data, ffr).measure()
                        : measure instanceof Measure.Assr assr
                                ? new AssrAnalysis(data, assr).measure()
                                : new ClinicalViews(data, judged).measure((Measure.Abr) measure);
        if (!settings.measuresAbr() && measured.averages().isEmpty()) {
            throw new InputException(
                    first.recording().file(), "no sweep can be used. " + String.join(" ", data.warnings()));
        }
        return new MeasureResult(measured, data.channels(), List.copyOf(data.warnings()));
    }
}
