package wavefive.regressor;

import java.util.Locale;

/** The regressors that can be asked for. A new one takes a {@link RegressorRecipe} and a line here. */
public enum RegressorKind {
    ANM("Auditory nerve model", Quantity.SPIKE_RATE, new NerveRate()),
    HWR("Half-wave rectified sound", Quantity.PRESSURE, new HalfWave()),
    PULSES("Pulses", Quantity.PULSES, new PulseTrain()),
    ENVELOPE("Envelope", Quantity.PRESSURE, new Envelope());

    /** What a regressor's rows hold. It sets the unit of the response, and how much noise is little. */
    public enum Quantity {
        PULSES("µV"),
        SPIKE_RATE("µV per spike/s"),
        PRESSURE("µV/Pa");

        private final String responseUnit;

        Quantity(String responseUnit) {
            this.responseUnit = responseUnit;
        }
    }

    private final String label;
    private final Quantity quantity;

    @SuppressWarnings("ImmutableEnumChecker") // Recipes hold no state.
    private final RegressorRecipe recipe;

    RegressorKind(String label, Quantity quantity, RegressorRecipe recipe) {
        this.label = label;
        this.quantity = quantity;
        this.recipe = recipe;
    }

    /** The name in paradigms, options and result files. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String label() {
        return label;
    }

    public Quantity quantity() {
        return quantity;
    }

    /** The unit of the response that deconvolving EEG in microvolts gives. */
    public String unit() {
        return quantity.responseUnit;
    }

    /** Whether {@link RegressorInput#pulses()} must be given. */
    public boolean needsPulses() {
        return recipe.needsPulses();
    }

    RegressorRecipe recipe() {
        return recipe;
    }
}
