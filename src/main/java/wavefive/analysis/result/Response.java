package wavefive.analysis.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.Traits;
import wavefive.regressor.RegressorKind;

/**
 * What one regressor finds in one condition.
 *
 * @param members the conditions that a pooled condition averages; otherwise empty
 * @param traits null for a pooled condition
 * @param fakeTrains how many gave the common component that was subtracted; 0 if none was
 * @param raw from −200 to 600 ms, before any display filter
 * @param abr the same lags through the display filter, which {@link #ABR_FILTER} describes
 * @param noise the standard deviation of the noise left in {@code abr}
 * @param snrDb of Shan, Cappelloni and Maddox (2024); null where the signal's variance would be negative
 * @param p the chance of so strong a response in noise alone, at any of the looks of a stopping rule
 */
public record Response(
        String condition,
        List<String> members,
        @Nullable Traits traits,
        int fakeTrains,
        RegressorKind regressor,
        String unit,
        int trials,
        double seconds,
        Waveform raw,
        Waveform abr,
        double noise,
        @Nullable Double snrDb,
        double p,
        Verdict verdict,
        Detail detail) {
    public static final String ABR_FILTER = "150–1500 Hz, zero phase";
    /** The random draws of the test behind {@link #p}. */
    public static final int DRAWS = 4999;
    /** The least p that so many draws can give: the true one may be lower. */
    public static final double LEAST_P = 1.0 / (1 + DRAWS);
}
