package wavefive.analysis.input;

import java.util.Locale;

/** The ways to estimate a response from trials. */
public enum EstimatorKind {
    /** Each moment counts by the inverse of its muscle noise, in numerator and denominator alike. */
    WEIGHTED,
    /** Deconvolution with inverse-variance trial weights, after Shan, Cappelloni and Maddox (2024). */
    PUBLISHED;

    /** The name in paradigms, options and results. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
