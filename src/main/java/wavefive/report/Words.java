package wavefive.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Wave;
import wavefive.io.Text;

/** How figures are written for people. */
final class Words {
    static final String NO_FIGURE = "–";

    private Words() {}

    /** @param unit with its leading space */
    static String figure(@Nullable Double value, int decimals, String unit) {
        if (value == null || !Double.isFinite(value)) {
            return NO_FIGURE;
        }
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
        return rounded.toPlainString().replace('-', '−') + unit;
    }

    static String latency(Response response, Wave.Name name) {
        return figure(response.verdict().wave(name).map(Wave::latencyMs).orElse(null), 2, " ms");
    }

    static String waveV(Response response) {
        return latency(response, Wave.Name.V);
    }

    static String snr(Response response) {
        return figure(response.snrDb(), 1, " dB");
    }

    /** Rounded up, so that a value just over the threshold never reads as on it. */
    static String p(double p) {
        if (!Double.isFinite(p)) {
            return NO_FIGURE;
        }
        return p <= Response.LEAST_P
                ? "≤ " + Text.format("%.4f", Response.LEAST_P)
                : BigDecimal.valueOf(p)
                        .round(new MathContext(2, RoundingMode.CEILING))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    static String outOf(int part, int whole) {
        return part + " of " + whole;
    }

    static String recorded(Response response) {
        return Text.count(response.trials(), "trial") + ", " + Text.duration(response.seconds());
    }
}
