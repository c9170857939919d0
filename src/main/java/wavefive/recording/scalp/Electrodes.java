package wavefive.recording.scalp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.io.Table;

/** Where electrodes sit, by name in any letter case. */
public final class Electrodes {
    private static final Electrodes STANDARD = new Electrodes(TenTen.positions());
    private static final String[] NAME = {"name", "label", "labels", "electrode", "channel"};
    private static final int MAX_ELECTRODES = 1024;
    private static final double MAX_MISFIT_RADIANS = Math.toRadians(40);

    private final Map<String, Position> positions;

    private Electrodes(Map<String, Position> positions) {
        this.positions = positions;
    }

    /** The 10-20 and 10-10 names, with T3 to T6, and the mastoids M1 and M2 at TP9 and TP10. */
    public static Electrodes standard() {
        return STANDARD;
    }

    /**
     * A table with name, x, y and z in any one unit, such as BIDS's electrodes.tsv. Rows without coordinates are left
     * out. The x axis points to the right ear, unless standard names show that it points to the nose.
     */
    public static Electrodes read(Path file) {
        Map<String, double[]> points = points(file);
        double[] centre = centre(file, points.values().toArray(double[][]::new));
        Map<String, Position> rightward = new HashMap<>();
        Map<String, Position> forward = new HashMap<>();
        points.forEach((name, point) -> {
            var position = new Position(point[0] - centre[0], point[1] - centre[1], point[2] - centre[2]);
            rightward.put(name, position);
            forward.put(name, new Position(-position.y(), position.x(), position.z()));
        });
        Map<String, Position> best = misfit(forward) < misfit(rightward) - 0.1 ? forward : rightward;
        if (misfit(best) > MAX_MISFIT_RADIANS) {
            throw new InputException(
                    file,
                    "its electrodes lie far from where their 10-10 names belong. Let x point to the right ear, "
                            + "y to the nose and z up.");
        }
        return new Electrodes(Map.copyOf(best));
    }

    /** Null for a channel that is not a known electrode. */
    public @Nullable Position of(String channel) {
        return positions.get(key(channel));
    }

    private static Map<String, double[]> points(Path file) {
        Table table = Table.read(file, NAME);
        Table.Column name = table.column(NAME);
        Table.Column x = table.column("x");
        Table.Column y = table.column("y");
        Table.Column z = table.column("z");
        Map<String, double[]> points = new HashMap<>();
        for (Table.Row row : table.rows()) {
            if (row.optional(x) == null && row.optional(y) == null && row.optional(z) == null) {
                continue;
            }
            double[] point = {table.number(row, x), table.number(row, y), table.number(row, z)};
            // Recorders write three zeros for a channel that has no place on the head.
            boolean placed = point[0] != 0 || point[1] != 0 || point[2] != 0;
            if (placed && points.put(key(table.text(row, name)), point) != null) {
                throw table.fault(row, name, "this electrode is listed twice. Delete one row.");
            }
        }
        if (points.size() < 4 || points.size() > MAX_ELECTRODES) {
            throw new InputException(
                    file, "places " + points.size() + " electrodes. List from 4 to " + MAX_ELECTRODES + ".");
        }
        return points;
    }

    /** Of the sphere that fits best: a point p on it has p·p = 2 p·centre + a constant. */
    private static double[] centre(Path file, double[][] points) {
        double[][] design = new double[points.length][];
        double[] squares = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            double[] p = points[i];
            design[i] = new double[] {2 * p[0], 2 * p[1], 2 * p[2], 1};
            squares[i] = p[0] * p[0] + p[1] * p[1] + p[2] * p[2];
        }
        var fit = new SingularValueDecomposition(MatrixUtils.createRealMatrix(design));
        if (fit.getRank() < 4) {
            throw new InputException(file, "its electrodes lie in one plane. Give their places in three dimensions.");
        }
        return fit.getSolver().solve(MatrixUtils.createRealVector(squares)).toArray();
    }

    private static double misfit(Map<String, Position> positions) {
        double sum = 0;
        int known = 0;
        for (var entry : positions.entrySet()) {
            Position standard = STANDARD.of(entry.getKey());
            if (standard != null) {
                sum += standard.radiansTo(entry.getValue());
                known++;
            }
        }
        // Caps numbered A1 to D32 have names such as C3 that mean something else.
        return 2 * known > positions.size() ? sum / known : 0;
    }

    /** EDF files write "EEG Fp1", and some pad names with dots. */
    private static String key(String name) {
        return name.replace('İ', 'i')
                .replace('ı', 'i')
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("^eeg +|\\.+$", "");
    }
}
