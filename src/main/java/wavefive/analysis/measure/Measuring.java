package wavefive.analysis.measure;

import java.util.LinkedHashSet;
import java.util.List;
import wavefive.analysis.align.Placement;
import wavefive.analysis.clean.Montage;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.Measure;
import wavefive.analysis.result.Measured;
import wavefive.analysis.result.Response;
import wavefive.io.InputException;
import wavefive.io.Progress;

/** The way from placed trials to the averages, tests and plots of a {@link Measure}. */
public final class Measuring {
    /** @param channels whose mean was analysed */
    public record Outcome(Measured measured, List<String> channels, List<String> warnings) {}

    private Measuring() {}

    /**
     * @param montages one for each recording
     * @param judged the brainstem responses, if those were measured
     */
    public static Outcome of(
            List<Montage> montages,
            List<Placement> placements,
            List<Response> judged,
            AnalysisSettings settings,
            Progress progress) {
        Montage first = montages.get(0);
        boolean fromMarkers =
                placements.stream().anyMatch(placement -> placement.trial().isSweeps());
        // Only sweeps have polarities to part, and listing the pulses of hours of speech would take long.
        List<Placement> wanted = placements.stream()
                .filter(placement -> !settings.measuresAbr()
                        || placement.trial().streams().stream().anyMatch(stream -> stream.sweeps() != null))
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
                ? new EventRelated(data, erp).measure()
                : measure instanceof Measure.Ffr ffr
                        ? new Following(data, ffr).measure()
                        : measure instanceof Measure.Assr assr
                                ? new SteadyStates(data, assr).measure()
                                : new BrainstemViews(data, judged).measure((Measure.Abr) measure);
        if (!settings.measuresAbr() && measured.averages().isEmpty()) {
            throw new InputException(
                    first.recording().file(), "no sweep can be used. " + String.join(" ", data.warnings()));
        }
        return new Outcome(measured, data.channels(), List.copyOf(data.warnings()));
    }
}
