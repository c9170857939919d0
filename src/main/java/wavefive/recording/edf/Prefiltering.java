package wavefive.recording.edf;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import wavefive.recording.Acquisition.Passband;

/** A signal's prefiltering field, such as {@code HP:0.1Hz LP:75Hz N:50Hz} or {@code HP: DC; LP: 417 Hz}. */
final class Prefiltering {
    private static final Pattern FILTER =
            Pattern.compile("(?i)(?<![a-z])([HL])PF?\\s*[:=]?\\s*(\\d+(?:[.,]\\d+)?|\\.\\d+)\\s*(kHz|s(?:ec)?\\b)?");

    private Prefiltering() {}

    /** A program that filters a file may add its filters to those that are there. */
    static Passband passband(String field) {
        Passband passband = Passband.OPEN;
        for (Matcher filter = FILTER.matcher(field); filter.find(); ) {
            boolean kilohertz = "kHz".equalsIgnoreCase(filter.group(3));
            double value = Double.parseDouble(filter.group(2).replace(',', '.')) * (kilohertz ? 1000 : 1);
            Double hertz = Passband.edgeHz(value, filter.group(3) != null && !kilohertz);
            passband = passband.narrowedBy(
                    filter.group(1).equalsIgnoreCase("H") ? new Passband(hertz, null) : new Passband(null, hertz));
        }
        return passband;
    }
}
