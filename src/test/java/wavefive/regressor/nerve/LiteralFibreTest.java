package wavefive.regressor.nerve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import wavefive.testing.Needs;

/** Right implementations differ from the stored floats by 10⁻⁷, and wrong ones by 10⁻³ or more. */
class LiteralFibreTest {
    private static final double TOLERANCE = 1e-5;

    @Test
    void singleFibresOfEveryTypeAndHealthMatchTheReference() throws IOException {
        List<String> cases = Files.readAllLines(Needs.shared("golden/anm/cases.csv"));
        assertThat(cases).hasSize(22);
        for (String line : cases.subList(1, cases.size())) {
            String[] cells = line.split(",");
            var model = new LiteralFibre(
                    Fibre.at(Double.parseDouble(cells[2])),
                    LiteralFibre.Type.valueOf(cells[3].toUpperCase(Locale.ROOT)),
                    Double.parseDouble(cells[4]),
                    Double.parseDouble(cells[5]));
            double[] potential = model.potential(Golden.row(cells[1], 0));
            double[] rate = model.rate(potential);
            if (line.startsWith("silence")) {
                assertThat(potential).containsExactly(Golden.row(cells[0], 0), within(1e-9));
                assertThat(rate).containsExactly(Golden.row(cells[0], 1), within(1e-3));
            } else {
                assertThat(Golden.error(potential, Golden.row(cells[0], 0)))
                        .as(line)
                        .isLessThan(TOLERANCE);
                assertThat(Golden.error(rate, Golden.row(cells[0], 1))).as(line).isLessThan(TOLERANCE);
            }
        }
    }

    @Test
    void sumOfTheBankMatchesTheReference() {
        double[] sum = LiteralFibre.summedRate(Golden.row("in_speech.npy", 0), HairCellHealth.NORMAL);
        assertThat(Golden.error(sum, Golden.row("speech_sum43.npy", 0))).isLessThan(TOLERANCE);
    }
}
