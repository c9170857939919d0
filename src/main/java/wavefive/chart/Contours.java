package wavefive.chart;

import java.awt.geom.Path2D;
import java.util.Map;
import java.util.TreeMap;

/** Outlines by marching squares on a square grid, given row by row, whose border lies below every level. */
final class Contours {
    private Contours() {}

    /** The region above a level, in columns and rows. */
    static Path2D above(double[] grid, int side, double level) {
        // The edge from point p to its right is numbered 2p, and the one downwards 2p + 1.
        TreeMap<Integer, Integer> next = new TreeMap<>();
        for (int p = 0; p < side * (side - 1); p++) {
            if (p % side == side - 1) {
                continue;
            }
            int[] corners = {p, p + 1, p + side + 1, p + side};
            int[] edges = {2 * p, 2 * (p + 1) + 1, 2 * (p + side), 2 * p + 1};
            for (int i = 0; i < 4; i++) {
                if (grid[corners[i]] > level && grid[corners[(i + 1) % 4]] <= level) {
                    int back = i + 1;
                    while (grid[corners[(back + 1) % 4]] <= level) {
                        back++;
                    }
                    next.put(edges[i], edges[back % 4]);
                }
            }
        }
        var path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        while (!next.isEmpty()) {
            Map.Entry<Integer, Integer> first = next.firstEntry();
            double[] start = crossing(grid, side, level, first.getKey());
            path.moveTo(start[0], start[1]);
            for (Integer edge = next.remove(first.getKey()); edge != null; edge = next.remove(edge)) {
                double[] point = crossing(grid, side, level, edge);
                path.lineTo(point[0], point[1]);
            }
            path.closePath();
        }
        return path;
    }

    private static double[] crossing(double[] grid, int side, double level, int edge) {
        int p = edge / 2;
        int row = p / side;
        boolean down = edge % 2 == 1;
        double share = (level - grid[p]) / (grid[p + (down ? side : 1)] - grid[p]);
        return new double[] {p % side + (down ? 0 : share), row + (down ? share : 0)};
    }
}
