package wavefive.report.facts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Wave;
import wavefive.io.Text;

/** How figures are written for people. */
public final class FigureText {
    public static final String NO_FIGURE = "–";

    private FigureText() {}

    /** @param unit with its leading space */
    public static String figure(@Nullable Double value, int decimals, String unit) {
        if (value == null || !Double.isFinite(value)) {
            return NO_FIGURE;
        }
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
        return rounded.toPlainString().replace('-', '−') + unit;
    }

    /** With its 95 % margin. */
    public static String latency(Response response, Wave.Name name) {
        return latency(response.verdict().wave(name));
    }

    public static String latency(Optional<Wave> found) {
        return found.map(wave -> within(wave.latencyMs(), wave.marginMs())).orElse(NO_FIGURE);
    }

    public static String interval(Response response, Wave.Name from, Wave.Name to) {
        return response.verdict().intervals().stream()
                .filter(interval -> interval.from() == from && interval.to() == to)
                .map(interval -> within(interval.ms(), interval.marginMs()))
                .findFirst()
                .orElse(NO_FIGURE);
    }

    private static String within(double ms, double marginMs) {
        return figure(ms, 2, " ± ") + figure(marginMs, 2, "");
    }

    public static String waveV(Response response) {
        return response.verdict()
                .wave(Wave.Name.V)
                .map(wave -> figure(wave.latencyMs(), 2, wave.isDoubtful() ? " ms?" : " ms"))
                .orElse(response.verdict() instanceof Verdict.Present ? "unclear" : NO_FIGURE);
    }

    /** What keeps a verdict or its wave V from being taken at face value. */
    public static @Nullable String reason(Verdict verdict) {
        if (verdict instanceof Verdict.Inconclusive open) {
            return open.reason();
        }
        if (verdict instanceof Verdict.Present && verdict.waves().isEmpty()) {
            return "The EEG follows the sound, but no peak stands out enough to be called wave V.";
        }
        return verdict.wave(Wave.Name.V)
                .filter(Wave::isDoubtful)
                .map(wave -> "Wave V is doubtful: its peak is broad or has a rival, and may be "
                        + figure(wave.marginMs(), 1, " ms") + " off.")
                .orElse(null);
    }

    public static String snr(Response response) {
        return figure(response.snrDb(), 1, " dB");
    }

    /** Rounded up, so that a value just over the threshold never reads as on it. */
    public static String p(double p) {
        if (!Double.isFinite(p)) {
            return NO_FIGURE;
        }
        return p <= Response.LEAST_P ? "≤ " + Text.format("%.4f", Response.LEAST_P) : roundedUp(p);
    }

    /** To two digits, so that rounding never makes a p look smaller than it is. */
    public static String roundedUp(double p) {
        return BigDecimal.valueOf(p)
                .round(new MathContext(2, RoundingMode.CEILING))
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String outOf(int part, int whole) {
        return part + " of " + whole;
    }

    /** @param ofSweeps as in {@link AbrResult} */
    public static String recorded(Response response, boolean ofSweeps) {
        return Text.count(response.trials(), trial(ofSweeps)) + ", " + Text.duration(response.seconds());
    }

    /** What is counted as a trial. */
    public static String trial(boolean ofSweeps) {
        return ofSweeps ? "sweep" : "trial";
    }
}
