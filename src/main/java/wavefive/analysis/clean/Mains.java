package wavefive.analysis.clean;

import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;

/** Tells hum from other interference, and 50 Hz mains from 60 Hz. */
public final class Mains {
    private static final List<Integer> FREQUENCIES_HZ = List.of(50, 60);

    /** Grids keep within this of their nominal frequency, and a harmonic within its multiple. */
    private static final double WANDER_HZ = 0.2;

    /** Beyond these harmonics a line can as well come from other equipment. */
    private static final int TELLING_HARMONICS = 7;

    private Mains() {}

    /** The frequency whose harmonics are stronger among these lines; empty if neither has any of its own. */
    public static OptionalInt frequencyOf(Collection<InterferenceLine> lines) {
        double fifty = power(lines, 50, 60);
        double sixty = power(lines, 60, 50);
        return fifty + sixty == 0 ? OptionalInt.empty() : OptionalInt.of(fifty > sixty ? 50 : 60);
    }

    private static double power(Collection<InterferenceLine> lines, int mainsHz, int otherHz) {
        return lines.stream()
                .filter(line -> isHum(line.hertz(), mainsHz) && !isHum(line.hertz(), otherHz))
                .mapToDouble(line -> line.microvolts() * line.microvolts())
                .sum();
    }

    /** Whether a line is one of the low harmonics that every booth has. */
    public static boolean isHum(double hertz, double mainsHz) {
        return hertz < (TELLING_HARMONICS + 0.5) * mainsHz && isHarmonic(hertz, mainsHz);
    }

    public static boolean isHarmonic(double hertz, double mainsHz) {
        long harmonic = Math.round(hertz / mainsHz);
        return harmonic > 0 && Math.abs(hertz - harmonic * mainsHz) <= Math.min(1.5, 0.2 + WANDER_HZ * harmonic);
    }

    public static boolean isHarmonicOfEither(double hertz) {
        return FREQUENCIES_HZ.stream().anyMatch(mainsHz -> isHarmonic(hertz, mainsHz));
    }
}
