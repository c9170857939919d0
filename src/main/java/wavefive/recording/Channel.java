package wavefive.recording;

import java.util.OptionalDouble;

/** @param unit as the file names it */
public record Channel(String name, String unit) {
    public boolean isVoltage() {
        return microvoltsPerUnit().isPresent();
    }

    public OptionalDouble microvoltsPerUnit() {
        return switch (unit) {
            case "nV" -> OptionalDouble.of(1e-3);
            // The micro sign and the Greek letter look alike, and both occur.
            case "\u00B5V", "\u03BCV", "uV" -> OptionalDouble.of(1);
            case "mV" -> OptionalDouble.of(1e3);
            case "V" -> OptionalDouble.of(1e6);
            default -> OptionalDouble.empty();
        };
    }
}
