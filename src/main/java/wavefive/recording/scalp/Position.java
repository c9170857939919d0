package wavefive.recording.scalp;

/** A direction from the centre of the head, made of length 1: x to the right ear, y to the nose, z to the vertex. */
public record Position(double x, double y, double z) {
    public Position {
        double length = Math.sqrt(x * x + y * y + z * z);
        if (!(length > 0) || Double.isInfinite(length)) {
            throw new IllegalArgumentException("No direction: " + x + ", " + y + ", " + z);
        }
        x /= length;
        y /= length;
        z /= length;
    }

    /** By the angle down from the vertex, and the angle from the nose towards the right ear. */
    static Position at(double polarDegrees, double azimuthDegrees) {
        double polar = Math.toRadians(polarDegrees);
        double azimuth = Math.toRadians(azimuthDegrees);
        return new Position(Math.sin(polar) * Math.sin(azimuth), Math.sin(polar) * Math.cos(azimuth), Math.cos(polar));
    }

    /** The inverse of {@link #mapX()} and {@link #mapY()}. */
    public static Position onMap(double mapX, double mapY) {
        return at(90 * Math.hypot(mapX, mapY), Math.toDegrees(Math.atan2(mapX, mapY)));
    }

    public double radiansTo(Position other) {
        return Math.acos(Math.max(-1, Math.min(1, x * other.x + y * other.y + z * other.z)));
    }

    /** Seen from above with distances from the vertex kept: nasion and inion lie on the unit circle. */
    public double mapX() {
        return x * mapScale();
    }

    public double mapY() {
        return y * mapScale();
    }

    private double mapScale() {
        double sine = Math.hypot(x, y);
        return sine == 0 ? 0 : Math.atan2(sine, z) / (Math.PI / 2) / sine;
    }
}
