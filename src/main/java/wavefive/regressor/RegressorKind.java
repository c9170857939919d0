package wavefive.regressor;

import java.util.Locale;

/** The regressors that can be asked for. A new one takes a {@link Recipe} and a line here. */
public enum RegressorKind {
    ANM("Auditory nerve model", "µV per spike/s", new NerveRate()),
    HWR("Half-wave rectified sound", "µV/Pa", new HalfWave()),
    PULSES("Pulses", "µV", new PulseTrain()),
    ENVELOPE("Envelope", "µV/Pa", new Envelope());

    private final String label;
    private final String unit;

    @SuppressWarnings("ImmutableEnumChecker") // Recipes hold no state.
    private final Recipe recipe;

    RegressorKind(String label, String unit, Recipe recipe) {
        this.label = label;
        this.unit = unit;
        this.recipe = recipe;
    }

    /** The name in paradigms, options and result files. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String label() {
        return label;
    }

    /** The unit of the response that deconvolving EEG in microvolts gives. */
    public String unit() {
        return unit;
    }

    /** Whether {@link RegressorInput#pulses()} must be given. */
    public boolean needsPulses() {
        return recipe.needsPulses();
    }

    Recipe recipe() {
        return recipe;
    }
}
