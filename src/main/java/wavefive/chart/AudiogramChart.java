package wavefive.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.annotations.XYDrawableAnnotation;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import wavefive.analysis.result.Threshold;
import wavefive.analysis.section.Plot;
import wavefive.io.Text;
import wavefive.sound.Ear;

/** Thresholds as an audiologist draws them: loss downwards, a red circle for the right ear and a blue cross for the left. */
public final class AudiogramChart {
    private static final double SYMBOL = 5.5;

    /** The two ears' intervals stand so many octaves to each side, so that neither hides the other. */
    private static final double ASIDE = 0.045;

    private AudiogramChart() {}

    /** Of the thresholds that are hearing levels of one ear at one frequency. */
    public static Plot.Audiogram plot(String title, List<Threshold> thresholds) {
        List<Plot.Mark> marks = new ArrayList<>();
        for (Threshold one : thresholds) {
            Double db = one.db() != null ? one.db() : one.noResponseUpToDb();
            Double toDbHl = one.toDbHl();
            Double hertz = one.frequencyHz();
            if (db != null && toDbHl != null && hertz != null && one.ear() != null) {
                marks.add(new Plot.Mark(
                        one.ear() == Ear.RIGHT,
                        hertz,
                        db + toDbHl,
                        (one.atMost() ? db : Objects.requireNonNullElse(one.lowDb(), db)) + toDbHl,
                        Objects.requireNonNullElse(one.highDb(), db) + toDbHl,
                        one.db() == null ? 1 : one.atMost() ? -1 : 0));
            }
        }
        boolean estimated = thresholds.stream().anyMatch(one -> one.method().equals(Threshold.BY_ABR));
        return new Plot.Audiogram(title, estimated ? "Estimated hearing level (dB)" : "Hearing level (dB HL)", marks);
    }

    public static JFreeChart of(Plot.Audiogram audiogram) {
        List<Plot.Mark> marks = audiogram.marks();
        DoubleSummaryStatistics octaves = DoubleStream.concat(
                        DoubleStream.of(250, 8000), marks.stream().mapToDouble(Plot.Mark::hertz))
                .map(AudiogramChart::octave)
                .summaryStatistics();
        NumberAxis frequencies = Theme.axis("Frequency (Hz)", octaves.getMin() - 0.4, octaves.getMax() + 0.4, 1);
        Theme.nameTicks(frequencies, octave -> Text.number(1000 * Math.pow(2, octave)));
        NumberAxis levels = Theme.axis(
                audiogram.levelLabel(),
                marks.stream().mapToDouble(mark -> mark.lowDb() - 9).reduce(-15, Math::min),
                marks.stream().mapToDouble(mark -> mark.highDb() + 9).reduce(100, Math::max),
                10);
        levels.setInverted(true);
        var data = new XYSeriesCollection();
        var renderer = new XYLineAndShapeRenderer(true, true);
        renderer.setDefaultShapesFilled(false);
        var plot = new XYPlot(data, frequencies, levels, renderer);
        var legend = new LegendItemCollection();
        for (Ear ear : List.of(Ear.RIGHT, Ear.LEFT)) {
            Color colour = Theme.colour(ear);
            var line = new XYSeries(ear.word());
            for (Plot.Mark mark : marks.stream()
                    .filter(one -> one.right() == (ear == Ear.RIGHT))
                    .toList()) {
                double x = octave(mark.hertz());
                double aside = x + (ear == Ear.RIGHT ? -ASIDE : ASIDE);
                // A level without a response is no threshold, so no line runs to it.
                line.add(x, mark.beyond() > 0 ? null : (Number) mark.db());
                plot.addAnnotation(new XYLineAnnotation(
                        aside,
                        mark.lowDb(),
                        aside,
                        mark.highDb(),
                        Theme.line(3),
                        new Color(colour.getRGB() & 0x55FFFFFF, true)));
                if (mark.beyond() != 0) {
                    plot.addAnnotation(new XYDrawableAnnotation(
                            x, mark.db(), 1, 1, (graphics, area) -> drawBeyond(graphics, area, ear, mark.beyond())));
                }
            }
            int index = data.getSeriesCount();
            data.addSeries(line);
            renderer.setSeriesPaint(index, colour);
            renderer.setSeriesStroke(index, Theme.line(1.3f));
            renderer.setSeriesOutlineStroke(index, Theme.line(1.8f));
            renderer.setSeriesShape(index, symbol(ear));
            legend.add(new LegendItem(
                    ear == Ear.RIGHT ? "Right" : "Left",
                    null,
                    null,
                    null,
                    true,
                    symbol(ear),
                    false,
                    colour,
                    true,
                    colour,
                    Theme.line(1.8f),
                    false,
                    new Line2D.Double(),
                    Theme.line(1),
                    colour));
        }
        JFreeChart chart = PlotCharts.withLegend(plot, legend);
        plot.setDomainAxisLocation(AxisLocation.TOP_OR_LEFT);
        plot.setDomainGridlinesVisible(true);
        plot.setRangeGridlinesVisible(true);
        plot.setDomainGridlinePaint(Theme.BAND);
        plot.setRangeGridlinePaint(Theme.BAND);
        plot.setDomainGridlineStroke(Theme.line(1));
        plot.setRangeGridlineStroke(Theme.line(1));
        return chart;
    }

    private static double octave(double hertz) {
        return Math.log(hertz / 1000) / Math.log(2);
    }

    private static Shape symbol(Ear ear) {
        var cross = new Path2D.Double(new Line2D.Double(-SYMBOL, -SYMBOL, SYMBOL, SYMBOL));
        cross.append(new Line2D.Double(-SYMBOL, SYMBOL, SYMBOL, -SYMBOL), false);
        return ear == Ear.LEFT ? cross : new Ellipse2D.Double(-SYMBOL, -SYMBOL, 2 * SYMBOL, 2 * SYMBOL);
    }

    /** The symbol with an arrow, which slants to the left for the right ear. */
    private static void drawBeyond(Graphics2D graphics, Rectangle2D area, Ear ear, int downwards) {
        var arrow = new Path2D.Double(new Line2D.Double(4, 4, 14, 14));
        arrow.append(new Line2D.Double(14, 8, 14, 14), false);
        arrow.append(new Line2D.Double(8, 14, 14, 14), false);
        arrow.append(symbol(ear), false);
        graphics.setPaint(Theme.colour(ear));
        graphics.setStroke(Theme.line(1.6f));
        graphics.draw(
                new AffineTransform(ear == Ear.RIGHT ? -1 : 1, 0, 0, downwards, area.getCenterX(), area.getCenterY())
                        .createTransformedShape(arrow));
    }
}
