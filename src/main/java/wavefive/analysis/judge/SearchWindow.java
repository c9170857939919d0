package wavefive.analysis.judge;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.Traits;

/** The latencies at which wave V is sought: later for low bands and soft sounds, which the cochlea delays more. */
record SearchWindow(double fromMs, double toMs) {
    private static final SearchWindow ORDINARY = new SearchWindow(4.8, 12);
    /** The region that leads the response to a sound of all frequencies. */
    private static final double BROADBAND_HZ = 4000;

    private static final double ORDINARY_DELAY_MS = cochlearDelayMs(BROADBAND_HZ, 65);
    private static final double MOST_FURTHER_MS = 5;

    /** @param traits null where they are mixed */
    static SearchWindow of(@Nullable Traits traits) {
        if (traits == null) {
            return ORDINARY;
        }
        double delayMs =
                cochlearDelayMs(Objects.requireNonNullElse(traits.facet().bandHz(), BROADBAND_HZ), traits.levelDb());
        double furtherMs = Math.max(0, Math.min(MOST_FURTHER_MS, delayMs - ORDINARY_DELAY_MS));
        // The window widens too: the formula is for tone bursts, and other sounds are delayed less.
        return new SearchWindow(ORDINARY.fromMs + 0.4 * furtherMs, ORDINARY.toMs + 1.2 * furtherMs);
    }

    /** The part of wave V's latency that depends on the sound (Neely, Norton, Gorga and Jesteadt 1988). */
    private static double cochlearDelayMs(double hertz, double levelDb) {
        return 12.9 * Math.pow(5, -levelDb / 100) * Math.pow(hertz / 1000, -0.413);
    }
}
