package wavefive.recording.scalp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.io.InputException;
import wavefive.io.Text;

class ElectrodesTest {
    private static final List<String> CAP =
            List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" "));

    @TempDir
    Path folder;

    private static Position standard(String name) {
        return Objects.requireNonNull(Electrodes.standard().of(name));
    }

    /** Oostenveld's spherical 10-05 coordinates, to their four decimals. */
    @ParameterizedTest
    @CsvSource({
        "Cz, 0, 0, 1",
        "FPZ, 0, 0.9511, 0.3090",
        "EEG Fp1, -0.2939, 0.9045, 0.3090",
        "f3, -0.4591, 0.5800, 0.6730",
        "C4.., 0.5878, 0, 0.8090",
        "T3, -0.9511, 0, 0.3090",
        "T6, 0.7695, -0.5590, 0.3090",
        "IZ, 0, -1, 0"
    })
    void standardNamesLieWhereTheSystemPutsThem(String name, double x, double y, double z) {
        assertThat(standard(name).radiansTo(new Position(x, y, z))).isLessThan(1e-3);
    }

    @Test
    void otherChannelsHaveNoPlace() {
        assertThat(List.of("EP1", "Status", "EOG", "FC7"))
                .allMatch(name -> Electrodes.standard().of(name) == null);
    }

    @Test
    void aFileMayHaveAnyOriginAndUnitAndEitherCommonOrientation() throws IOException {
        for (boolean xToNose : List.of(false, true)) {
            Electrodes read = Electrodes.read(file(p ->
                    new double[] {90 * (xToNose ? p.y() : p.x()) + 3, 90 * (xToNose ? -p.x() : p.y()), 90 * p.z() + 40
                    }));
            assertThat(CAP).allMatch(name -> standard(name).radiansTo(Objects.requireNonNull(read.of(name))) < 1e-4);
            assertThat(read.of("EOG")).isNull();
        }
    }

    @Test
    void aMirroredOrFlatHeadIsRefused() {
        assertThatThrownBy(() -> Electrodes.read(file(p -> new double[] {-p.x(), p.y(), p.z()})))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("right ear");
        assertThatThrownBy(() -> Electrodes.read(file(p -> new double[] {p.x(), p.y(), 0})))
                .hasMessageContaining("one plane");
    }

    @Test
    void theSplineFindsASmoothFieldBetweenElectrodes() {
        List<Position> cap = CAP.stream().map(ElectrodesTest::standard).toList();
        Position between = standard("FC1");
        double[] values = cap.stream().mapToDouble(p -> p.x() + 2 * p.y()).toArray();

        double[] found =
                new SphericalSpline(cap, List.of(Position.onMap(between.mapX(), between.mapY()))).interpolate(values);

        assertThat(found[0]).isCloseTo(between.x() + 2 * between.y(), within(0.01));
    }

    private Path file(Function<Position, double[]> coordinates) throws IOException {
        String rows = CAP.stream()
                .map(name -> {
                    double[] c = coordinates.apply(standard(name));
                    return Text.format("%s\t%.5f\t%.5f\t%.5f\n", name, c[0], c[1], c[2]);
                })
                .collect(Collectors.joining());
        return Files.writeString(folder.resolve("electrodes.tsv"), "name\tx\ty\tz\n" + rows + "EOG\tn/a\tn/a\tn/a\n");
    }
}
