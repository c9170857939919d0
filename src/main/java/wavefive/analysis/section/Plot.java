package wavefive.analysis.section;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.recording.scalp.Position;

/** A figure as plain data. Nobody writes to its arrays, and all values are finite. */
public sealed interface Plot {
    String title();

    /**
     * @param label with its unit, such as "Lag (ms)"
     * @param included values that the axis must reach, whatever the data
     */
    record Axis(String label, boolean logarithmic, List<Double> included) {
        public static Axis linear(String label) {
            return new Axis(label, false, List.of());
        }

        public static Axis log(String label) {
            return new Axis(label, true, List.of());
        }

        public Axis including(Double... values) {
            return new Axis(label, logarithmic, List.of(values));
        }
    }

    /** A dashed line is a floor, ceiling or null; a faint one is one of many, and stays out of the legend. */
    enum Style {
        SOLID,
        DASHED,
        FAINT,
        DOTS
    }

    /** The edges of a shaded band, at the points of its line. */
    record ErrorBand(double[] low, double[] high) {}

    /**
     * @param label empty to stay out of the legend
     * @param colour from 0; lines that belong together share one
     */
    record Line(
            String label,
            int colour,
            Style style,
            double[] x,
            double[] y,
            @Nullable ErrorBand band) {
        public static Line of(String label, int colour, double[] x, double[] y) {
            return new Line(label, colour, Style.SOLID, x, y, null);
        }

        public Line styled(Style other) {
            return new Line(label, colour, other, x, y, band);
        }

        public Line within(double[] low, double[] high) {
            return new Line(label, colour, style, x, y, new ErrorBand(low, high));
        }
    }

    /** A shaded stretch of the horizontal axis, or an upright line if its ends are equal. */
    record Shading(double from, double to) {}

    record Lines(String title, Axis x, Axis y, List<Line> lines, List<Shading> spans) implements Plot {
        public Lines(String title, Axis x, Axis y, List<Line> lines) {
            this(title, x, y, lines, List.of());
        }
    }

    /**
     * @param group its place on the horizontal axis
     * @param series its colour and entry in the legend
     * @param error the whisker's length to each side
     */
    record Bar(
            String group,
            String series,
            double value,
            @Nullable Double error) {}

    record Bars(String title, String valueLabel, List<Bar> bars) implements Plot {}

    /**
     * @param xs the cells' centres, rising
     * @param rows the label of each row, from the top
     * @param values by row, then by x; the colours diverge from zero if any is negative
     */
    record HeatMap(String title, String xLabel, double[] xs, List<String> rows, String valueLabel, double[][] values)
            implements Plot {}

    /**
     * One threshold in dB HL.
     *
     * @param right whether it is the right ear's
     * @param beyond 1 if there was no response up to this level, −1 if the threshold may be anywhere below it, and else 0
     */
    record Mark(boolean right, double hertz, double db, double lowDb, double highDb, int beyond) {}

    record Audiogram(String title, String levelLabel, List<Mark> marks) implements Plot {}

    /** @param values one for each electrode */
    record Head(String label, double[] values) {}

    /** Heads side by side, on one colour scale. */
    record ScalpMaps(String title, String valueLabel, List<Position> electrodes, List<Head> heads) implements Plot {}
}
