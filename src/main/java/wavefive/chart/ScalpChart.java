package wavefive.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import wavefive.analysis.section.Plot;
import wavefive.io.Text;
import wavefive.recording.scalp.Position;
import wavefive.recording.scalp.SphericalSpline;

/** Heads seen from above, nose up, with filled contours and a colour bar that is even about zero. */
public final class ScalpChart {
    private static final int SIDE = 41;
    /** The grid passes the head, so that its border is clipped away. */
    private static final double GRID_RADIUS = 1.12;

    private static final int BANDS = 13;
    private static final int BAR_WIDTH = 200;
    private static final int BAR_ROOM = 48;
    private static final int LABEL_ROOM = 22;
    private static final Color NEGATIVE = new Color(0x0B5FA5);
    private static final Color POSITIVE = new Color(0xC2410C);

    private final Plot.ScalpMaps maps;
    private final SphericalSpline spline;
    private final double limit;
    /** In the units of the map: a little beyond the lowest electrode. */
    private final double extent;

    private ScalpChart(Plot.ScalpMaps maps) {
        this.maps = maps;
        extent = 1.06
                * maps.electrodes().stream()
                        .mapToDouble(place -> Math.hypot(place.mapX(), place.mapY()))
                        .reduce(0.85, Math::max);
        List<Position> grid = IntStream.range(0, SIDE * SIDE)
                .mapToObj(p -> Position.onMap(extent * offset(p % SIDE), -extent * offset(p / SIDE)))
                .toList();
        spline = new SphericalSpline(maps.electrodes(), grid);
        limit = maps.heads().stream()
                .flatMapToDouble(head -> Arrays.stream(head.values()))
                .map(Math::abs)
                .reduce(0, Math::max);
    }

    public static JFreeChart of(Plot.ScalpMaps maps) {
        var chart = new ScalpChart(maps);
        var plot = new XYPlot(null, new NumberAxis(), new NumberAxis(), new XYLineAndShapeRenderer());
        plot.getDomainAxis().setVisible(false);
        plot.getRangeAxis().setVisible(false);
        plot.addAnnotation(new AbstractXYAnnotation() {
            @Override
            public void draw(
                    Graphics2D g,
                    XYPlot owner,
                    Rectangle2D area,
                    ValueAxis x,
                    ValueAxis y,
                    int renderer,
                    PlotRenderingInfo info) {
                chart.draw(g, area);
            }
        });
        return Theme.chart(plot);
    }

    private static double offset(int index) {
        return GRID_RADIUS * (2.0 * index / (SIDE - 1) - 1);
    }

    private void draw(Graphics2D g, Rectangle2D area) {
        int count = maps.heads().size();
        double cell = Math.min(area.getWidth() / count, area.getHeight() - BAR_ROOM - LABEL_ROOM);
        double top = area.getCenterY() - (cell + LABEL_ROOM + BAR_ROOM) / 2;
        for (int i = 0; i < count; i++) {
            Plot.Head head = maps.heads().get(i);
            double x = area.getCenterX() + (i - (count - 1) / 2.0) * cell;
            var place = new AffineTransform(0.43 * cell, 0, 0, 0.43 * cell, x, top + LABEL_ROOM + cell / 2);
            fill(g, place, head.values());
            outline(g, place);
            text(g, Theme.label(head.label()), x, top + 15, Theme.font(Font.PLAIN, 13), Theme.INK);
        }
        bar(g, area.getCenterX(), top + LABEL_ROOM + cell + 6);
    }

    /** @param place takes the head, a circle of radius 1, to the picture */
    private void fill(Graphics2D g, AffineTransform place, double[] values) {
        double[] grid = spline.interpolate(values);
        for (int i = 0; i < SIDE; i++) {
            for (int p : new int[] {i, grid.length - 1 - i, i * SIDE, i * SIDE + SIDE - 1}) {
                grid[p] = -2 * limit;
            }
        }
        var cells = new AffineTransform(place);
        cells.translate(-GRID_RADIUS, -GRID_RADIUS);
        cells.scale(2 * GRID_RADIUS / (SIDE - 1), 2 * GRID_RADIUS / (SIDE - 1));
        Shape head = place.createTransformedShape(new Ellipse2D.Double(-1, -1, 2, 2));
        Shape clip = g.getClip();
        g.setClip(head);
        g.setPaint(limit > 0 ? colour(0) : Color.WHITE);
        g.fill(head);
        for (int band = 1; band < BANDS && limit > 0; band++) {
            g.setPaint(colour(band));
            g.fill(cells.createTransformedShape(Contours.above(grid, SIDE, limit * (2.0 * band / BANDS - 1))));
        }
        g.setClip(clip);
    }

    private void outline(Graphics2D g, AffineTransform place) {
        var lines = new Path2D.Double(new Ellipse2D.Double(-1, -1, 2, 2));
        lines.moveTo(-0.13, -0.99);
        lines.lineTo(0, -1.14);
        lines.lineTo(0.13, -0.99);
        for (int side : new int[] {-1, 1}) {
            lines.moveTo(0.985 * side, -0.17);
            lines.curveTo(1.11 * side, -0.22, 1.11 * side, 0.22, 0.985 * side, 0.17);
        }
        g.setPaint(Theme.INK);
        g.setStroke(Theme.line(1.1f));
        g.draw(place.createTransformedShape(lines));
        for (Position electrode : maps.electrodes()) {
            double[] at = {electrode.mapX() / extent, -electrode.mapY() / extent};
            place.transform(at, 0, at, 0, 1);
            g.fill(new Ellipse2D.Double(at[0] - 1, at[1] - 1, 2, 2));
        }
    }

    private void bar(Graphics2D g, double centre, double top) {
        double left = centre - BAR_WIDTH / 2.0;
        double width = (double) BAR_WIDTH / BANDS;
        for (int band = 0; band < BANDS; band++) {
            g.setPaint(colour(band));
            g.fill(new Rectangle2D.Double(left + band * width, top, width + 0.3, 8));
        }
        Font small = Theme.font(Font.PLAIN, 12);
        text(g, "−" + Text.significant(limit, 2), left, top + 22, small, Theme.MUTED);
        text(g, "0", centre, top + 22, small, Theme.MUTED);
        text(g, Text.significant(limit, 2), left + BAR_WIDTH, top + 22, small, Theme.MUTED);
        text(g, Theme.label(maps.valueLabel()), centre, top + 38, Theme.font(Font.PLAIN, 13), Theme.INK);
    }

    private static void text(Graphics2D g, String text, double centre, double baseline, Font font, Color colour) {
        g.setFont(font);
        g.setPaint(colour);
        g.drawString(text, (float) centre - g.getFontMetrics().stringWidth(text) / 2f, (float) baseline);
    }

    private static Color colour(int band) {
        double share = 2.0 * band / (BANDS - 1) - 1;
        float[] end = (share < 0 ? NEGATIVE : POSITIVE).getRGBColorComponents(null);
        float mix = (float) Math.abs(share);
        return new Color(1 - mix * (1 - end[0]), 1 - mix * (1 - end[1]), 1 - mix * (1 - end[2]));
    }
}
