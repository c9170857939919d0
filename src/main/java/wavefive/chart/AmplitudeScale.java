package wavefive.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import wavefive.analysis.result.Response;
import wavefive.io.Text;

/**
 * A vertical scale that several responses share, so that the eye can compare them.
 *
 * @param factor turns a response's values into {@code unit}, in which {@code low} and {@code high} are given
 */
public record AmplitudeScale(double factor, String unit, double low, double high) {
    private static final String MICROVOLTS = "µV";
    private static final List<String> VOLTS = List.of(MICROVOLTS, "nV", "pV", "fV");

    /** @param responses at least one, all in one unit */
    public static AmplitudeScale covering(List<Response> responses) {
        double low = 0;
        double high = 0;
        for (Response response : responses) {
            double band = ResponseCharts.BAND_SDS * response.noise();
            for (double value : ResponseCharts.shown(response).values()) {
                if (Double.isFinite(value + band)) {
                    low = Math.min(low, Math.min(value, -band));
                    high = Math.max(high, Math.max(value, band));
                }
            }
        }
        // The room above is for the waves' names.
        return spanning(low, high, responses.get(0).unit(), 0.2);
    }

    /** @param roomAbove as a share of the span */
    static AmplitudeScale spanning(double low, double high, String unit, double roomAbove) {
        double span = high > low ? high - low : 1;
        int thousands = (int) Math.max(0, Math.ceil(-Math.log10(span / 0.1) / 3));
        double factor = Math.pow(1000, thousands);
        return new AmplitudeScale(
                factor, unit(unit, thousands), (low - 0.06 * span) * factor, (high + roomAbove * span) * factor);
    }

    /** The same range in the unit of another scale. */
    public AmplitudeScale inUnitOf(AmplitudeScale other) {
        return new AmplitudeScale(other.factor, other.unit, low * other.factor / factor, high * other.factor / factor);
    }

    /** A value of the response to three digits, with the unit of this scale. */
    public String format(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value * factor, new MathContext(3)).toPlainString() + " " + unit
                : "–";
    }

    private static String unit(String unit, int thousands) {
        if (unit.startsWith(MICROVOLTS) && thousands < VOLTS.size()) {
            return VOLTS.get(thousands) + unit.substring(MICROVOLTS.length());
        }
        return thousands == 0 ? unit : Text.format("× 1e−%d %s", 3 * thousands, unit);
    }
}
