package wavefive.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import wavefive.analysis.section.Plot;
import wavefive.dsp.Signals;
import wavefive.sound.Ear;
import wavefive.sound.Levels;
import wavefive.sound.Sound;
import wavefive.stimulus.SpectralMatch;

/** Plots of prepared sounds. */
public final class SoundCharts {
    private static final double LOWEST_DB = -60;
    private static final double OCTAVE_ZERO_HZ = 1000;
    private static final int ENVELOPE_POINTS = 400;
    private static final double LEAST_FRAME_SECONDS = 0.01;

    /** @param powers in the bands of {@link SpectralMatch} */
    public record Spectrum(String name, double[] powers, Color colour, boolean dashed) {}

    private SoundCharts() {}

    /** Each band's share of the power, on an axis of octaves. */
    public static JFreeChart spectra(List<Spectrum> spectra, int rateHz, boolean withLegend) {
        List<SpectralMatch.Band> bands = SpectralMatch.bands(rateHz);
        var data = new XYSeriesCollection();
        var renderer = new XYLineAndShapeRenderer(true, false);
        renderer.setDrawSeriesLineAsPath(true);
        for (int index = 0; index < spectra.size(); index++) {
            Spectrum spectrum = spectra.get(index);
            double total = Arrays.stream(spectrum.powers).sum();
            var series = new XYSeries(index);
            // The lowest band reaches down to 0 Hz, and so has no centre on this axis.
            for (int b = 1; b < bands.size(); b++) {
                double centreHz = Math.sqrt(bands.get(b).lowHz() * bands.get(b).highHz());
                series.add(
                        Math.log(centreHz / OCTAVE_ZERO_HZ) / Math.log(2),
                        Math.max(LOWEST_DB, 10 * Math.log10(spectrum.powers[b] / total)));
            }
            data.addSeries(series);
            renderer.setSeriesPaint(index, spectrum.colour);
            renderer.setSeriesStroke(
                    index,
                    spectrum.dashed
                            ? new BasicStroke(
                                    1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0)
                            : Theme.line(1.5f));
        }
        NumberAxis octaves = Theme.axis("Frequency (Hz)", -4.3, 4.5, 1);
        Theme.nameTicks(octaves, octave -> {
            double hertz = OCTAVE_ZERO_HZ * Math.pow(2, octave);
            return octave < 0 ? Long.toString(Math.round(hertz)) : Math.round(hertz / 1000) + "k";
        });
        var plot = new XYPlot(data, octaves, Theme.axis("Share of power (dB)", LOWEST_DB, 0, 20), renderer);
        JFreeChart chart = Theme.chart(plot);
        if (withLegend) {
            renderer.setLegendLine(new Line2D.Double(-9, 0, 9, 0));
            renderer.setLegendItemLabelGenerator((dataset, index) -> Theme.label(spectra.get(index).name));
            var legend = new LegendTitle(plot);
            legend.setItemFont(Theme.font(Font.PLAIN, 12));
            legend.setItemPaint(Theme.INK);
            legend.setPosition(RectangleEdge.RIGHT);
            chart.addLegend(legend);
        }
        return chart;
    }

    /** The RMS level of each channel in short frames. */
    public static JFreeChart envelope(Sound sound, double levelDb) {
        int frame = (int) Math.max(LEAST_FRAME_SECONDS * sound.rateHz(), (double) sound.frames() / ENVELOPE_POINTS);
        double low = 10 * Math.floor(levelDb / 10) - 40;
        int[] starts = IntStream.iterate(0, from -> from < sound.frames(), from -> from + frame)
                .toArray();
        double[] seconds = IntStream.of(starts)
                .mapToDouble(from -> (from + Math.min(sound.frames(), from + frame)) / 2.0 / sound.rateHz())
                .toArray();
        List<Plot.Line> lines = new ArrayList<>();
        for (float[] channel : sound.channels()) {
            double[] decibels = IntStream.of(starts)
                    .mapToDouble(from ->
                            Signals.rms(Arrays.copyOfRange(channel, from, Math.min(channel.length, from + frame))))
                    .map(rms -> Math.max(low, levelDb + Signals.decibels(rms / Levels.REFERENCE_RMS)))
                    .toArray();
            lines.add(Plot.Line.of("", lines.size(), seconds, decibels));
        }
        return PlotCharts.lines(
                new Plot.Lines(
                        "",
                        Plot.Axis.linear("Time (s)").including(0.0, sound.seconds()),
                        Plot.Axis.linear("Level (dB SPL)").including(low, levelDb),
                        lines),
                c -> lines.size() == 1 ? Theme.colour(0) : Theme.colour(Ear.ofChannel(c)));
    }
}
