package wavefive.recording.scalp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The 10-10 system (Oostenveld and Praamstra 2001) on a sphere whose equator passes through nasion and inion. */
final class TenTen {
    /** A tenth of the arc from nasion to inion. */
    private static final double STEP_DEGREES = 18;

    private static final double RING_DEGREES = 4 * STEP_DEGREES;
    private static final List<String> ROWS = List.of("af", "f", "fc", "c", "cp", "p", "po");
    private static final Map<String, String> TEMPORAL = Map.of("fc", "ft", "c", "t", "cp", "tp");
    private static final Map<String, String> OLD_NAMES =
            Map.of("t3", "t7", "t4", "t8", "t5", "p7", "t6", "p8", "o9", "i1", "o10", "i2", "m1", "tp9", "m2", "tp10");

    private TenTen() {}

    /** By name in lower case. */
    static Map<String, Position> positions() {
        Map<String, Position> all = new HashMap<>();
        all.put("nz", Position.at(90, 0));
        all.put("fpz", Position.at(RING_DEGREES, 0));
        all.put("oz", Position.at(RING_DEGREES, 180));
        all.put("iz", Position.at(90, 180));
        pair(all, "fp", 2, Position.at(RING_DEGREES, STEP_DEGREES));
        pair(all, "o", 2, Position.at(RING_DEGREES, 180 - STEP_DEGREES));
        pair(all, "i", 2, Position.at(90, 180 - STEP_DEGREES));
        for (int i = 0; i < ROWS.size(); i++) {
            String row = ROWS.get(i);
            double azimuth = (i + 2) * STEP_DEGREES;
            Position middle = Position.at((3 - i) * STEP_DEGREES, 0);
            Position end = Position.at(RING_DEGREES, azimuth);
            all.put(row + "z", middle);
            for (int quarter = 1; quarter < 4; quarter++) {
                pair(all, row, 2 * quarter, along(middle, end, quarter / 4.0));
            }
            pair(all, TEMPORAL.getOrDefault(row, row), 8, end);
            pair(all, TEMPORAL.getOrDefault(row, row), 10, Position.at(90, azimuth));
        }
        OLD_NAMES.forEach((old, name) -> all.put(old, all.get(name)));
        return Map.copyOf(all);
    }

    private static void pair(Map<String, Position> all, String row, int even, Position right) {
        all.put(row + even, right);
        all.put(row + (even - 1), new Position(-right.x(), right.y(), right.z()));
    }

    /** A share of the way along the circle through a midline point, a point on the right and its mirror image. */
    private static Position along(Position middle, Position end, double share) {
        double dy = end.y() - middle.y();
        double dz = end.z() - middle.z();
        double depth = Math.hypot(dy, dz);
        double radius = (end.x() * end.x() + depth * depth) / (2 * depth);
        double angle = share * Math.atan2(end.x(), radius - depth);
        double sunk = radius * (1 - Math.cos(angle)) / depth;
        return new Position(radius * Math.sin(angle), middle.y() + sunk * dy, middle.z() + sunk * dz);
    }
}
