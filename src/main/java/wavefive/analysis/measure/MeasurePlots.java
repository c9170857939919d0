package wavefive.analysis.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import wavefive.analysis.result.Measured.Average;
import wavefive.analysis.section.Plot;

/** The plots that the measures share. */
final class MeasurePlots {
    static final Plot.Axis MICROVOLTS = Plot.Axis.linear("Amplitude (µV)");

    private static final int MOST_LINES = 6;

    private MeasurePlots() {}

    /** As many plots as keep the lines apart. */
    static List<Plot> waveforms(String title, List<Average> averages, List<Plot.Shading> spans) {
        List<Plot> plots = new ArrayList<>();
        for (int from = 0; from < averages.size(); from += MOST_LINES) {
            List<Average> some = averages.subList(from, Math.min(averages.size(), from + MOST_LINES));
            plots.add(new Plot.Lines(
                    title,
                    Plot.Axis.linear("Time (ms)"),
                    MICROVOLTS,
                    IntStream.range(0, some.size())
                            .mapToObj(i -> Plot.Line.of(
                                    some.get(i).condition(),
                                    i,
                                    some.get(i).lagsMs(),
                                    some.get(i).microvolts()))
                            .toList(),
                    spans));
        }
        return plots;
    }

    /** @param marksHz each gets an upright line */
    static Plot spectrum(String title, List<Plot.Line> lines, DoubleStream marksHz) {
        return new Plot.Lines(
                title,
                Plot.Axis.linear("Frequency (Hz)"),
                MICROVOLTS,
                lines,
                marksHz.mapToObj(hertz -> new Plot.Shading(hertz, hertz)).toList());
    }

    /** Fine enough to show every peak of a stretch so long, but no finer than a plot can draw. */
    static double[] frequencies(double fromHz, double toHz, double seconds) {
        int steps = (int) Math.max(20, Math.min(1000, 3 * (toHz - fromHz) * seconds));
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(i -> fromHz + (toHz - fromHz) * i / steps)
                .toArray();
    }
}
