package wavefive.report.group.data;

import wavefive.analysis.result.Wave;

/**
 * A figure that a listener has one of for each response.
 *
 * @param id its name in the CSV files
 */
public record Metric(String id, String label, String unit, Kind kind) {
    public static final Metric SNR = new Metric("snr", "SNR", "dB", Kind.QUALITY);
    public static final Metric WAVE_V = latency(Wave.Name.V);

    public enum Kind {
        /** Tested between conditions only, since each regressor has its own delay and scale. */
        WAVE,
        /** Tested between conditions and between regressors. */
        QUALITY,
        /** Only listed. */
        DESCRIPTION
    }

    public boolean isFurther() {
        return kind == Kind.QUALITY && !equals(SNR);
    }

    public static Metric latency(Wave.Name wave) {
        return new Metric("latency_" + wave, "Wave " + wave + " latency", "ms", Kind.WAVE);
    }

    static Metric amplitude(Wave.Name wave, String unit) {
        return new Metric(
                "amplitude_" + wave,
                "Wave " + wave + " amplitude",
                unit,
                wave == Wave.Name.V ? Kind.WAVE : Kind.DESCRIPTION);
    }

    static Metric described(String id, String unit) {
        return new Metric(id, id, unit, Kind.DESCRIPTION);
    }
}
