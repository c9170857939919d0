package wavefive.analysis.input;

import java.util.Locale;

/** Whose brainstem responds. It sets the windows, the filters and the latencies at which waves are sought. */
public enum Species {
    HUMAN,
    MOUSE;

    /** The name in options and results. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
