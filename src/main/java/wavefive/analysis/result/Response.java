package wavefive.analysis.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.input.Species;
import wavefive.analysis.input.Traits;
import wavefive.regressor.RegressorKind;

/**
 * What one regressor finds in one condition.
 *
 * @param members the conditions that a pooled condition averages; otherwise empty
 * @param traits null for a pooled condition
 * @param fakeTrains how many gave the common component that was subtracted; 0 if none was
 * @param raw from −200 to 600 ms, before any display filter
 * @param abr the same lags through the display filter, which has zero phase
 * @param noise the standard deviation of the noise left in {@code abr}
 * @param snrDb of Shan, Cappelloni and Maddox (2024); null where the signal's variance would be negative
 * @param p the chance of so strong a response in noise alone, at any of the looks of a stopping rule
 * @param filter the band of {@code abr}
 * @param window the lags that were tested
 * @param bound null only in a response that was not made by an analysis
 * @param sweeps null unless the regressor is a train of pulses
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
        Detail detail,
        FilterBand filter,
        LagWindow window,
        @Nullable Bound bound,
        @Nullable Sweeps sweeps) {
    /** The filter of most responses. {@link #filter} gives that of each. */
    public static final String ABR_FILTER = "150–1500 Hz, zero phase";
    /** The random draws of the test behind {@link #p}. */
    public static final int DRAWS = 4999;
    /** The least p that so many draws can give: the true one may be lower. */
    public static final double LEAST_P = 1.0 / (1 + DRAWS);

    /**
     * What decides whether a response is absent. Both are from peak to trough, in the response's unit, and through the
     * usual filter for the sound.
     *
     * @param upper wave V is smaller than this, with 95 % confidence
     * @param smallestNormal the smallest wave V of people with normal hearing; null where none is known
     */
    public record Bound(double upper, @Nullable Double smallestNormal) {}

    /**
     * @param played the pulses of the trials that were used
     * @param spoilt those of them that were left out, since a spike touched their response
     */
    public record Sweeps(int played, int spoilt) {
        public Sweeps plus(Sweeps other) {
            return new Sweeps(played + other.played, spoilt + other.spoilt);
        }
    }

    /** With the usual filter and window, and no bound. */
    public Response(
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
        this(
                condition,
                members,
                traits,
                fakeTrains,
                regressor,
                unit,
                trials,
                seconds,
                raw,
                abr,
                noise,
                snrDb,
                p,
                verdict,
                detail,
                FilterBand.ABR,
                ResponseWindow.usual(Species.HUMAN, null).tested(),
                null,
                null);
    }
}
