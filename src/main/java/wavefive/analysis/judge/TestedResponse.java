package wavefive.analysis.judge;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.clean.InterferenceLine;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.input.Species;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;
import wavefive.stats.SignFlipTest;

/**
 * A finding with its noise, its test and its bound.
 *
 * @param estimate the finding's, less the lines that were locked to its pulses
 * @param plainP without regard to the looks of a stopping rule
 * @param elsewhere the clearest swing at lags where no brainstem response belongs
 * @param inside the clearest swing in wave V's window
 */
record TestedResponse(
        ConditionEstimate finding,
        Estimate estimate,
        List<InterferenceLine> lockedLines,
        View view,
        int parts,
        double plainP,
        int looks,
        Response.Bound bound,
        PeakToTrough.Swing elsewhere,
        PeakToTrough.Swing inside) {
    /** Fixed, so that the same data always give the same p. */
    private static final long SEED = 5;

    /** A stimulus artefact can begin so long before the moment at which the sound left the player. */
    private static final double ARTEFACT_LEAD_MS = 2;

    /**
     * A response through one filter.
     *
     * @param noise its standard deviation, which leakage from other bands can raise above the baseline's
     */
    record View(Waveform abr, double[] baseline, double noise) {
        static View of(Estimate estimate, List<Estimate> fakes, FilterBand band) {
            double[] baseline = ResponseFigures.baseline(estimate, band);
            double noise = Math.max(Math.sqrt(Signals.variance(baseline)), ResponseFigures.scatter(fakes, band));
            return new View(DisplayFilters.abr(estimate.response(), band), baseline, noise);
        }

        double overBaseline() {
            return noise > 0 ? noise / Math.sqrt(Signals.variance(baseline)) : 1;
        }

        PeakToTrough swings(double fallMs) {
            return new PeakToTrough(abr, baseline, overBaseline(), fallMs);
        }

        WavePicker picker(Species species, ResponseWindow window, boolean inverted) {
            var upright = new WavePicker(abr, baseline, noise, species, window);
            return inverted ? upright.inverted() : upright;
        }
    }

    static TestedResponse of(ConditionEstimate conditionEstimate, AnalysisSettings settings, int looks) {
        Double rateHz = conditionEstimate.averagedPerSecond();
        List<LockedLines.SpectralPeak> suspects =
                rateHz == null ? List.of() : LockedLines.suspects(conditionEstimate.estimate(), rateHz, settings);
        List<InterferenceLine> lines = suspects.stream()
                .filter(LockedLines.SpectralPeak::isClear)
                .map(LockedLines.SpectralPeak::line)
                .toList();
        Estimate estimate = conditionEstimate.estimate().map(waveform -> LockedLines.without(lines, waveform));
        List<double[]> parts = parts(conditionEstimate, suspects);

        // Norms hold for the usual filter and window, whatever the analyst has chosen to look at.
        ResponseWindow usual = ResponseWindow.usual(settings.species(), conditionEstimate.traits());
        View normed = View.of(estimate, conditionEstimate.fakes(), usual.filter());
        FilterBand shown = conditionEstimate.window().filter();
        var bound = new Response.Bound(
                normed.swings(usual.fallMs()).upperBound(usual.waveV()), smallest(conditionEstimate, normed));

        // Through a slower filter, the middle-latency response would pass for a misplaced ABR.
        ResponseWindow ordinary = ResponseWindow.usual(settings.species(), null);
        PeakToTrough fast =
                View.of(estimate, conditionEstimate.fakes(), ordinary.filter()).swings(ordinary.fallMs());
        LagWindow waveV = conditionEstimate.window().waveV();
        double fromMs = Math.min(0, -settings.earphoneDelayMs()) - ARTEFACT_LEAD_MS - ordinary.fallMs();
        double toMs = Math.max(waveV.toMs(), conditionEstimate.window().tested().toMs());
        double periodMs = rateHz == null ? Double.POSITIVE_INFINITY : 1000 / rateHz;
        return new TestedResponse(
                conditionEstimate,
                estimate,
                lines,
                shown.equals(usual.filter()) ? normed : View.of(estimate, conditionEstimate.fakes(), shown),
                parts.size(),
                SignFlipTest.p(parts, Response.DRAWS, SEED),
                looks,
                bound,
                fast.clearest(ms ->
                        ms > toMs ? ms < fromMs + periodMs : ms < fromMs && ms > toMs - periodMs && periodMs > 500),
                fast.clearest(ms -> ms >= waveV.fromMs() && ms <= waveV.toMs()));
    }

    /** The members of a pool may be tested in different bands. */
    private static List<double[]> parts(ConditionEstimate conditionEstimate, List<LockedLines.SpectralPeak> suspects) {
        List<Double> linesHz = suspects.stream()
                .filter(peak -> peak.isClear()
                        || peak.line().hertz()
                                < 1.3 * conditionEstimate.window().testedBand().lowPassHz())
                .map(peak -> peak.line().hertz())
                .toList();
        List<double[]> parts = conditionEstimate.evidence().stream()
                .flatMap(responseParts -> responseParts.parts(linesHz).stream())
                .toList();
        int length = parts.stream().mapToInt(part -> part.length).max().orElse(0);
        return parts.stream().map(part -> Arrays.copyOf(part, length)).toList();
    }

    /** In the response's unit. For a waveform, that is the size which has the SNR of the norm's pulses in this EEG. */
    private static @Nullable Double smallest(ConditionEstimate conditionEstimate, View normed) {
        Double microvolts = conditionEstimate.smallestNormal();
        if (microvolts == null || conditionEstimate.regressor().needsPulses()) {
            return microvolts;
        }
        double precision = conditionEstimate.evidence().stream()
                .mapToDouble(ResponseParts::precision)
                .sum();
        return microvolts * Math.sqrt(precision * Norms.EQUIVALENT_PER_SECOND) * normed.noise;
    }

    /** Bonferroni's bound, which holds at whichever look the recording ended. */
    double p() {
        return Math.min(1, looks * plainP);
    }

    boolean isSignificant() {
        return p() <= Judge.ALPHA;
    }

    /** Whether something that looks like a response stands clearly outside the window, and nothing like it inside. */
    boolean isMisplaced() {
        return elsewhere.deviations() > Math.max(PeakToTrough.CLEAR_DEVIATIONS, 2 * inside.deviations());
    }
}
