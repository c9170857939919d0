package wavefive.chart;

import java.awt.geom.Ellipse2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import wavefive.analysis.result.AbrResult;

/** Each trial's clock drift as a dot, and the pooled value as a line. */
public final class DriftChart {
    private static final double LEAST_MARGIN_PPM = 5;

    private DriftChart() {}

    /** @param drift with at least one trial */
    public static JFreeChart of(AbrResult.Drift drift) {
        var series = new XYSeries("drift");
        drift.perTrial().forEach(trial -> series.add(trial.trial(), trial.ppm()));
        var renderer = new XYLineAndShapeRenderer(false, true);
        double radius = series.getItemCount() > 100 ? 1.5 : 3;
        renderer.setSeriesShape(0, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
        renderer.setSeriesPaint(0, Theme.colour(0));
        renderer.setDrawOutlines(false);

        // Zero stays in view, lest rounding to EEG samples look like a wandering clock.
        double low = Math.min(0, series.getMinY());
        double high = Math.max(0, series.getMaxY());
        double margin = Math.max(LEAST_MARGIN_PPM, 0.1 * (high - low));
        double last = series.getMaxX() + 1;
        XYPlot plot = new XYPlot(
                new XYSeriesCollection(series),
                Theme.axis("Trial", 0, last, Math.max(1, Theme.tickStep(last, 8))),
                Theme.axis("Drift (ppm)", low - margin, high + margin, Theme.tickStep(high - low + 2 * margin, 6)),
                renderer);
        Double pooled = drift.ppm();
        if (pooled != null) {
            plot.addRangeMarker(new ValueMarker(pooled, Theme.INK, Theme.line(1)), Layer.BACKGROUND);
        }
        return Theme.chart(plot);
    }
}
