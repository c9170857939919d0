package wavefive.recording;

import java.util.OptionalDouble;

/** @param unit as the file names it */
public record Channel(String name, String unit) {
    public boolean isVoltage() {
        return microvoltsPerUnit().isPresent();
    }

    /** Whether its bits are trigger lines, whatever unit it claims. */
    public boolean isTriggerLines() {
        return name.equalsIgnoreCase("Status");
    }

    public OptionalDouble microvoltsPerUnit() {
        if (isTriggerLines()) {
            return OptionalDouble.empty();
        }
        return switch (unit) {
            case "nV" -> OptionalDouble.of(1e-3);
            // The micro sign and the Greek letter look alike, and both occur.
            case "\u00B5V", "\u03BCV", "uV", "uv", "UV" -> OptionalDouble.of(1);
            case "mV" -> OptionalDouble.of(1e3);
            case "V" -> OptionalDouble.of(1e6);
            default -> OptionalDouble.empty();
        };
    }
}
