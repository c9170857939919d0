package wavefive.paradigm.plan;

import java.math.BigInteger;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import wavefive.io.InputException;

/** What makes one session's order differ from another's: chance, and the subject's place among the others. */
public record Randomisation(long seed, String subject) {
    /** Stands in where there is no subject yet. */
    public static final String FIRST_SUBJECT = "1";

    private static final Pattern DIGITS = Pattern.compile("[0-9]+");

    /**
     * The subject's row of a Latin square after Williams (1949). Over n subjects, or 2n if n is odd, each item stands
     * equally often in each place and after each other item. Subject 1 begins with the first item.
     */
    <T> List<T> counterbalance(List<T> items) {
        int n = items.size();
        int rows = n % 2 == 0 ? n : 2 * n;
        int row =
                number().subtract(BigInteger.ONE).mod(BigInteger.valueOf(rows)).intValue();
        return IntStream.range(0, n)
                .map(place -> row < n ? place : n - 1 - place)
                .map(place -> place % 2 == 1 ? (place + 1) / 2 : n - place / 2)
                .mapToObj(first -> items.get((first + row) % n))
                .toList();
    }

    private BigInteger number() {
        return DIGITS.matcher(subject)
                .results()
                .map(MatchResult::group)
                .reduce((earlier, later) -> later)
                .map(BigInteger::new)
                .orElseThrow(() ->
                        new InputException("This paradigm is counterbalanced by the subject's number, and the code \""
                                + subject + "\" holds none. Number your subjects in turn, such as " + subject + "01."));
    }
}
