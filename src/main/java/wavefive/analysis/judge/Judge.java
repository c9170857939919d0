package wavefive.analysis.judge;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;
import wavefive.stats.SignFlipTest;

/** Measures a response and decides whether it is there. */
public final class Judge {
    private static final double ALPHA = 0.01;
    /** A near miss must not read as absent: in a level series that would raise the threshold. */
    private static final double SUSPICIOUS = 0.05;
    /** Fixed, so that the same data always give the same p. */
    private static final long SEED = 5;
    /** With fewer, even a perfect response is matched by more than 1 % of the sign choices. */
    private static final int LEAST_PARTS = 9;

    /** About a tenth of an ordinary wave V. */
    private static final double QUIET_PULSES_MICROVOLTS = 0.025;
    /** One band excites only a part of the cochlea, and its wave V is smaller. */
    private static final double QUIET_BAND_MICROVOLTS = 0.01;
    /** Noise that exceeds the baseline's so many times is mostly other bands' responses. */
    private static final double LEAKAGE_RATIO = 1.5;
    /**
     * Other regressors have no common scale, so theirs is a limit on the EEG's noise over the root of the time, in
     * µV/√s: 2 µV for 10 minutes. In that time speech, at 12 dB after 43 minutes, reaches about 6 dB.
     */
    private static final double QUIET_EEG = 2 / Math.sqrt(600);

    private static final double WINDOW_MS = 15;
    private static final double BASELINE_FROM_MS = -200;
    private static final double BASELINE_TO_MS = -20;

    private Judge() {}

    public static Response judge(Finding finding) {
        Estimate estimate = finding.estimate();
        Waveform abr = Views.abr(estimate.response());
        double baseline = Math.sqrt(Signals.variance(Views.abr(estimate.baseline())
                .between(BASELINE_FROM_MS, BASELINE_TO_MS)
                .values()));
        double noise = Math.max(baseline, scatter(finding.fakes()));
        List<double[]> parts = finding.evidence().stream()
                .flatMap(evidence -> evidence.parts().stream())
                .toList();
        double p = SignFlipTest.p(parts, Response.DRAWS, SEED);
        Verdict verdict;
        if (p <= ALPHA) {
            verdict = new Verdict.Present(new WavePicker(abr, noise).pick(SearchWindow.of(finding.traits())));
        } else if (parts.size() < LEAST_PARTS) {
            verdict = new Verdict.Inconclusive("There is too little data to test. Record for longer.");
        } else if (p <= SUSPICIOUS) {
            verdict = new Verdict.Inconclusive("There is a hint of a response. Record for longer.");
        } else if (noise > LEAKAGE_RATIO * baseline) {
            verdict = new Verdict.Inconclusive("What leaks in from the other bands could hide a response.");
        } else if (isQuiet(finding, noise)) {
            verdict = new Verdict.Absent();
        } else {
            verdict = new Verdict.Inconclusive("The noise could still hide a response. Record for longer.");
        }
        return new Response(
                finding.condition(),
                finding.members(),
                finding.traits(),
                finding.fakes().size(),
                finding.regressor(),
                finding.regressor().unit(),
                finding.trials(),
                finding.seconds(),
                estimate.response(),
                abr,
                noise,
                snrDb(estimate),
                p,
                verdict);
    }

    /** Empty unless both can be halved. */
    public static Optional<AbrResult.Comparison> compare(Finding first, Finding second) {
        List<Waveform> halves =
                Estimate.mean(List.of(first.estimate(), second.estimate())).halves();
        if (halves.isEmpty()) {
            return Optional.empty();
        }
        double r = correlation(first.estimate().response(), second.estimate().response());
        double ceiling = correlation(halves.get(0), halves.get(1));
        return Optional.of(
                new AbrResult.Comparison(first.condition(), second.condition(), first.regressor(), r, ceiling));
    }

    /**
     * How far a train that was never played strays from the common component. Bands leak into each other most near
     * lag 0, so the baseline alone would understate the noise.
     */
    private static double scatter(List<Estimate> fakes) {
        int n = fakes.size();
        if (n < 2) {
            return 0;
        }
        Estimate common = Estimate.mean(fakes);
        double power = fakes.stream()
                .mapToDouble(fake ->
                        Signals.variance(window(Views.abr(fake.minus(common).response()), 0)))
                .sum();
        // The mean's own error adds 1/n to a band's.
        return Math.sqrt(power / (n - 1) * (1 + 1.0 / n));
    }

    private static boolean isQuiet(Finding finding, double noise) {
        if (finding.regressor().needsPulses()) {
            boolean band = finding.traits() != null && finding.traits().facet().bandHz() != null;
            return noise <= (band ? QUIET_BAND_MICROVOLTS : QUIET_PULSES_MICROVOLTS);
        }
        double precision =
                finding.evidence().stream().mapToDouble(Evidence::precision).sum();
        return 1 / Math.sqrt(precision) <= QUIET_EEG;
    }

    /** The formula of Shan, Cappelloni and Maddox (2024). */
    private static @Nullable Double snrDb(Estimate estimate) {
        Waveform baseline = Views.wide(estimate.baseline());
        double noise = IntStream.range(0, (int) ((BASELINE_TO_MS - BASELINE_FROM_MS) / WINDOW_MS))
                .mapToDouble(k -> Signals.variance(window(baseline, BASELINE_FROM_MS + k * WINDOW_MS)))
                .average()
                .orElseThrow();
        double signal = Signals.variance(window(Views.wide(estimate.response()), 0)) - noise;
        return signal > 0 && noise > 0 ? 10 * Math.log10(signal / noise) : null;
    }

    private static double correlation(Waveform first, Waveform second) {
        return Signals.correlation(window(Views.wide(first), 0), window(Views.wide(second), 0));
    }

    private static double[] window(Waveform waveform, double fromMs) {
        return waveform.between(fromMs, fromMs + WINDOW_MS).values();
    }
}
