package wavefive.rig.timing;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import wavefive.io.Text;

/** Compares the trigger codes that were sent with those that the EEG has. */
public final class CodeFaults {
    private CodeFaults() {}

    /**
     * What went wrong with one code, as a sentence.
     *
     * @param arrived what came each time that it was sent, with 0 for nothing
     */
    public static Optional<String> of(int code, List<Integer> arrived) {
        long right = arrived.stream().filter(one -> one == code).count();
        if (right == arrived.size()) {
            return Optional.empty();
        }
        int usual = arrived.stream()
                .filter(one -> one != code)
                .collect(Collectors.groupingBy(one -> one, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        if (right > 0) {
            return Optional.of(Text.format(
                    "Code %d arrived rightly only %d of %d times. Check the trigger cable for a loose contact.",
                    code, right, arrived.size()));
        }
        String line = Integer.bitCount(code) == 1
                ? ": trigger line " + (Integer.numberOfTrailingZeros(code) + 1) + " is dead"
                : "";
        return Optional.of(
                usual == 0
                        ? "Code " + code + " never arrived" + line
                                + ". Check the cable, and the recorder's marker settings."
                        : "Code " + code + " arrived as " + usual
                                + ". Check the cable for crossed lines, and that every volume is at 100 %.");
    }
}
