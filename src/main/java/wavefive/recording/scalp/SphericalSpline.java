package wavefive.recording.scalp;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;

/** Interpolates between electrodes with a spline of order 3 (Perrin, Pernier, Bertrand and Echallier 1989). */
public final class SphericalSpline {
    private static final int TERMS = 20;
    /** Keeps the system regular when two electrodes share a place. */
    private static final double SMOOTHING = 1e-5;

    private final DecompositionSolver solver;
    private final double[][] atTargets;

    public SphericalSpline(List<Position> electrodes, List<Position> targets) {
        int count = electrodes.size();
        double[][] system = new double[count + 1][count + 1];
        for (int i = 0; i < count; i++) {
            system[i] = row(electrodes, electrodes.get(i));
            system[i][i] += SMOOTHING;
            system[count][i] = 1;
        }
        solver = new LUDecomposition(MatrixUtils.createRealMatrix(system)).getSolver();
        atTargets = targets.stream().map(target -> row(electrodes, target)).toArray(double[][]::new);
    }

    /** From one value for each electrode, one for each target. */
    public double[] interpolate(double[] values) {
        double[] weights = solver.solve(MatrixUtils.createRealVector(Arrays.copyOf(values, values.length + 1)))
                .toArray();
        return MatrixUtils.createRealMatrix(atTargets).operate(weights);
    }

    private static double[] row(List<Position> electrodes, Position place) {
        double[] row = new double[electrodes.size() + 1];
        Arrays.setAll(row, i -> i < electrodes.size() ? kernel(Math.cos(place.radiansTo(electrodes.get(i)))) : 1);
        return row;
    }

    /** A series of Legendre polynomials. */
    private static double kernel(double cosine) {
        double before = 1;
        double legendre = cosine;
        double sum = 0;
        for (int n = 1; n <= TERMS; n++) {
            double order = n * (n + 1);
            sum += (2 * n + 1) * legendre / (order * order * order);
            double next = ((2 * n + 1) * cosine * legendre - n * before) / (n + 1);
            before = legendre;
            legendre = next;
        }
        return sum;
    }
}
