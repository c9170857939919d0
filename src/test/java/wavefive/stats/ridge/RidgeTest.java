package wavefive.stats.ridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.dsp.Signals;
import wavefive.testing.Needs;
import wavefive.testing.SpeechEeg;

class RidgeTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void matchesMtrfpyOnRealEeg(int index) throws IOException {
        Path folder = Needs.shared("eeg/trf");
        JsonNode expected = new ObjectMapper()
                .readTree(folder.resolve("golden/expected.json").toFile())
                .at("/cases/" + index);
        boolean forward = expected.get("direction").asInt() == 1;
        List<RidgeTrial> trials = SpeechEeg.trials(folder).stream()
                .map(trial -> forward ? trial : trial.reversed())
                .toList();
        Lags lags = Lags.covering(
                expected.get("tmin_s").asDouble(), expected.get("tmax_s").asDouble(), 50);
        var ridge = new Ridge(
                forward ? lags : lags.reversed(),
                expected.get("penalty").asText().equals("ridge") ? Ridge.Penalty.RIDGE : Ridge.Penalty.TIKHONOV,
                new Ridge.Scale.Rate(50));
        JsonNode table = expected.get("crossval");
        double[] lambdas = table.findValues("lambda").stream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();

        double[][] r = new CrossValidation(ridge, CrossValidation.folds(trials, 4))
                .search(lambdas)
                .accuracy();
        Model model = ridge.fit(trials, expected.get("weights_lambda").asDouble());

        assertThat(lambdas).hasSizeGreaterThanOrEqualTo(5);
        for (int l = 0; l < lambdas.length; l++) {
            for (int part = 0; part < 4; part++) {
                assertThat(r[l][part])
                        .isCloseTo(
                                table.get(l).get("r_by_left_out_part").get(part).asDouble(), within(1e-6));
            }
        }
        String name = "golden/" + expected.get("name").asText();
        int outputs = model.bias().length;
        double[] weights = new double[outputs * model.weights()[0].length * lags.count()];
        Arrays.setAll(
                weights,
                i -> 50 * model.weights()[i % outputs][i / outputs / lags.count()][i / outputs % lags.count()]);
        assertMatches(weights, folder.resolve(name + "_weights.npy"));
        assertMatches(Arrays.stream(model.bias()).map(b -> 50 * b).toArray(), folder.resolve(name + "_bias.npy"));
        assertThat(trials.stream()
                                .mapToDouble(trial -> Signals.mean(model.accuracy(trial)))
                                .sum()
                        / 4)
                .isCloseTo(expected.get("in_sample_mean_r").asDouble(), within(1e-6));
    }

    /** To a millionth of the largest value in a file of float64. */
    private static void assertMatches(double[] actual, Path npy) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(npy)).order(ByteOrder.LITTLE_ENDIAN);
        var values = bytes.position(10 + bytes.getShort(8)).asDoubleBuffer();
        double[] expected = new double[values.remaining()];
        values.get(expected);
        assertThat(actual).containsExactly(expected, within(1e-6 * Signals.peak(Signals.toFloats(expected))));
    }

    @ParameterizedTest
    @CsvSource({"-3, 4", "2, 9", "-9, -2", "0, 0"})
    void equalsTheDesignMatrixEvenForTrialsShorterThanTheLags(int first, int last) {
        var lags = new Lags(first, last);
        List<RidgeTrial> trials = Stream.of(41, 5, 30)
                .map(n -> new RidgeTrial(noise(3, n), noise(1, n)))
                .toList();
        int columns = 3 * lags.count();
        List<double[]> design = new ArrayList<>();
        for (RidgeTrial trial : trials) {
            for (int t = 0; t < trial.samples(); t++) {
                double[] row = new double[columns + 1];
                for (int j = 0; j < columns; j++) {
                    int source = t - first - j % lags.count();
                    row[j] = source >= 0 && source < trial.samples() ? trial.inputs()[j / lags.count()][source] : 0;
                }
                row[columns] = 1;
                design.add(row);
            }
        }
        RealMatrix x = MatrixUtils.createRealMatrix(design.toArray(double[][]::new));
        RealMatrix xx = x.transposeMultiply(x);
        double meanEigenvalue = (xx.getTrace() - design.size()) / columns;
        IntStream.range(0, columns).forEach(j -> xx.addToEntry(j, j, 0.3 * meanEigenvalue));
        double[] y = trials.stream()
                .flatMapToDouble(trial -> Arrays.stream(trial.outputs()[0]))
                .toArray();
        double[] expected = new LUDecomposition(xx)
                .getSolver()
                .solve(MatrixUtils.createRealVector(x.preMultiply(y)))
                .toArray();

        Model model = new Ridge(lags, Ridge.Penalty.RIDGE, new Ridge.Scale.MeanEigenvalue()).fit(trials, 0.3);

        assertThat(Arrays.stream(model.weights()[0])
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .containsExactly(Arrays.copyOf(expected, columns), within(1e-12));
        assertThat(model.predict(trials.get(1).inputs())[0])
                .containsExactly(Arrays.copyOfRange(x.operate(expected), 41, 46), within(1e-12));
    }

    @Test
    void eachFoldsLambdaIsTheOneThatItsTrainingFoldsChoose() {
        var ridge = new Ridge(new Lags(0, 5), Ridge.Penalty.RIDGE, new Ridge.Scale.MeanEigenvalue());
        List<List<RidgeTrial>> folds = CrossValidation.folds(
                Stream.generate(() -> new RidgeTrial(noise(4, 40), noise(1, 40)))
                        .limit(13)
                        .toList(),
                6);
        double[] lambdas = {0.001, 0.1, 1, 100};

        List<CrossValidation.HeldOut> results = new CrossValidation(ridge, folds).heldOut(lambdas);

        assertThat(results.stream().map(CrossValidation.HeldOut::lambda).distinct())
                .hasSizeGreaterThan(1);
        for (int f = 0; f < folds.size(); f++) {
            List<List<RidgeTrial>> others = new ArrayList<>(folds);
            RidgeTrial tested = others.remove(f).get(0);
            CrossValidation.LambdaSearch blind = new CrossValidation(ridge, others).search(lambdas);
            assertThat(results.get(f).lambda()).isEqualTo(blind.lambda());
            assertThat(results.get(f).accuracy()[0])
                    .containsExactly(blind.model().accuracy(tested), within(1e-12));
        }
    }

    @Test
    void tikhonovSmoothsEachInputApartAndBearsRedundantOnes() {
        double[][] x = noise(2, 500);
        double[][] inputs = {
            x[0], x[1], Arrays.stream(x[1]).map(value -> -value).toArray(), new double[500]
        };
        var lags = new Lags(0, 2);
        double[][][] flat = {{{2, 2, 2}, {-1, -1, -1}, {0, 0, 0}, {0, 0, 0}}};
        var trial = new RidgeTrial(inputs, new Model(lags, flat, new double[] {5}).predict(inputs));

        Model model = new Ridge(lags, Ridge.Penalty.TIKHONOV, new Ridge.Scale.MeanEigenvalue()).fit(List.of(trial), 10);

        assertThat(model.predict(inputs)[0]).containsExactly(trial.outputs()[0], within(1e-8));
    }

    private double[][] noise(int rows, int samples) {
        return Stream.generate(() -> random.doubles(samples, -1, 2).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }
}
