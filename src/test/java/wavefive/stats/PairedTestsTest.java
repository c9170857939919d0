package wavefive.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are those of SciPy 1.10.1, unless a test says otherwise. */
class PairedTestsTest {
    /** From {@code ttest_rel} and its {@code confidence_interval}, whose quantile is good to about 1e-8. */
    @ParameterizedTest
    @CsvSource({
        "5.6 5.9, 6.1 6.2, -3.9999999999999956, 0.15595826075473881, 1.2706204736432107",
        "5.61 5.93 5.48 5.77 6.02 5.7, 6.1 6.2 6.05 5.75 6.6 6.33, -4.11054153660293, 0.009258965082597293, 0.26265258768567024",
        "1 2 3 4 5 6 7 8, 2 1 3 6 4 6 9 7.5, -0.7227641798688509, 0.4932597104489965, 1.0223875214386022"
    })
    void pairedTMatchesSciPy(String first, String second, double t, double p, double margin) {
        PairedT test = PairedT.of(numbers(first), numbers(second)).orElseThrow();

        assertThat(test.t()).isCloseTo(t, within(1e-10));
        assertThat(test.p()).isCloseTo(p, within(1e-12));
        assertThat(test.margin()).isCloseTo(margin, within(1e-7));
    }

    /**
     * From {@code wilcoxon} with {@code method="exact"} or {@code "approx"}. That version's exact method ignores ties
     * and gives way at zeros, so those small samples are from {@code permutation_test} over all signs.
     */
    @ParameterizedTest
    @CsvSource({
        "3, 0, 1.0, true",
        "1 2 -3, 3, 1.0, true",
        "1 2 3 4 5 6, 0, 0.03125, true",
        "6 8 14 16 23 24 28 29 41 -48 49 56 60 -67 75, 24, 0.041259765625, true",
        "1 1 -1 2 2 3 -4 5, 9, 0.25, true",
        "0 1 2 0 -3 4 5 6, 3, 0.15625, true",
        "0 2 2 -2 3 3 5 -1 1 7 7 8 0, 5.5, 0.0126953125, true",
        "0 2 2 -2 3 3 5 -1 1 7 7 8 0 4, 5.5, 0.008412236714380324, false",
        "1 2 2 -2 3 3 5 -1 1 7 7 8 -6 4 9 9, 18, 0.009591900487007345, false"
    })
    void wilcoxonMatchesSciPy(String differences, double statistic, double p, boolean exact) {
        double[] d = numbers(differences);
        Wilcoxon test = Wilcoxon.of(d, new double[d.length]).orElseThrow();

        assertThat(test.statistic()).isEqualTo(statistic);
        assertThat(test.p()).isCloseTo(p, within(1e-12));
        assertThat(test.exact()).isEqualTo(exact);
        assertThat(Wilcoxon.of(new double[d.length], d)).contains(test);
    }

    /** From {@code wilcoxon} with {@code method="auto"}. */
    @ParameterizedTest
    @CsvSource({"50, 408, 0.02616696817119646", "51, 459, 0.055852182035584695"})
    void wilcoxonIsExactUpToFiftyPairs(int n, double statistic, double p) {
        double[] d = IntStream.rangeClosed(1, n)
                .mapToDouble(i -> i % 3 == 0 ? -i : i)
                .toArray();
        Wilcoxon test = Wilcoxon.of(d, new double[n]).orElseThrow();

        assertThat(test.statistic()).isEqualTo(statistic);
        assertThat(test.p()).isCloseTo(p, withinPercentage(1e-8));
    }

    /** Worked from the definitions: that SciPy has neither correction. */
    @Test
    void correctionsKeepTheOrderAndStayMonotonic() {
        double[] p = {0.04, 0.01, 0.03, 0.01, 0.7, 0.6};

        assertThat(Corrections.holm(p)).containsExactly(new double[] {0.12, 0.06, 0.12, 0.06, 1, 1}, within(1e-15));
        assertThat(Corrections.benjaminiHochberg(p))
                .containsExactly(new double[] {0.06, 0.03, 0.06, 0.03, 0.7, 0.7}, within(1e-15));
    }

    @Test
    void testsThatDoNotExistAreEmpty() {
        assertThat(PairedT.of(numbers("1"), numbers("2"))).isEmpty();
        assertThat(PairedT.of(numbers("0.3 1.3 2.3"), numbers("0.2 1.2 2.2"))).isEmpty();
        assertThat(Wilcoxon.of(numbers("1 2"), numbers("1 2"))).isEmpty();
        assertThat(Sample.of(3).sem()).isNull();
    }

    @Test
    void missingValuesAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Wilcoxon.of(numbers("1 NaN"), numbers("1 2")));
        assertThatIllegalArgumentException().isThrownBy(() -> PairedT.of(numbers("1 2 3"), numbers("1 2")));
        assertThatIllegalArgumentException().isThrownBy(() -> Corrections.holm(0.1, Double.NaN));
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
