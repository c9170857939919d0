package wavefive.analysis.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.regressor.RegressorKind;

/**
 * What one regressor finds in one condition.
 *
 * @param members the conditions that a pooled condition averages; otherwise empty
 * @param raw from −200 to 600 ms, before any display filter
 * @param abr the same lags through the display filter, which {@link #ABR_FILTER} describes
 * @param noise the standard deviation of the noise left in {@code abr}
 * @param snrDb of Shan, Cappelloni and Maddox (2024); null where the signal's variance would be negative
 * @param p the chance of so strong a response in noise alone
 */
public record Response(
        String condition,
        List<String> members,
        RegressorKind regressor,
        String unit,
        int trials,
        double seconds,
        Waveform raw,
        Waveform abr,
        double noise,
        @Nullable Double snrDb,
        double p,
        Verdict verdict) {
    public static final String ABR_FILTER = "150–1500 Hz, zero phase";
}
