package wavefive.stimulus.sweep;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.io.json.Default;
import wavefive.io.json.Range;

/**
 * What playing and analysing need to know of one sound's sweeps in one trial, beyond their times.
 *
 * @param polarities a + or a − for each sweep, in order
 * @param code the trigger that each sends
 * @param bandHz the frequency of a pip, or the centre of a narrow chirp
 * @param modulationHz the rates that a steady-state response would follow
 * @param fundamentalHz the pitch, where the sound was made with one
 * @param zeroFrame the frame of the sound that lies at each sweep's time
 */
public record SweepFacts(
        String polarities,
        @Range(min = 1, max = 255) @Nullable Integer code,
        @Nullable Double bandHz,
        List<Double> modulationHz,
        @Nullable Double fundamentalHz,
        @Default("0") int zeroFrame) {
    public SweepFacts {
        if (!polarities.chars().allMatch(sign -> sign == '+' || sign == '-')) {
            throw new IllegalArgumentException("The polarities must be a + or a - for each sweep.");
        }
    }

    /** Of sweeps that are known only from a table or from markers. */
    public static SweepFacts ofPolarities(IntStream signs) {
        return new SweepFacts(
                signs.mapToObj(sign -> sign > 0 ? "+" : "-").collect(Collectors.joining()),
                null,
                null,
                List.of(),
                null,
                0);
    }

    /** 1 or −1. */
    public int polarity(int sweep) {
        return polarities.charAt(sweep) == '+' ? 1 : -1;
    }
}
