package wavefive.analysis.cortex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.section.Plot;
import wavefive.dsp.Signals;
import wavefive.io.Text;

/** A response on every scalp channel, by channel and lag. */
record ScalpField(double[] lagsMs, double[][] values) {
    private static final int MOST_PEAKS = 4;
    private static final double PEAK_SPACING_MS = 25;
    /** Below this share of the highest peak, a ripple gets no map. */
    private static final double LEAST_PEAK = 0.2;

    double[] at(int lag) {
        return Arrays.stream(values).mapToDouble(channel -> channel[lag]).toArray();
    }

    /** One channel, from 0 ms on. */
    double[] upTo(double lastMs, int channel) {
        return IntStream.range(0, lagsMs.length)
                .filter(i -> lagsMs[i] >= 0 && lagsMs[i] <= lastMs)
                .mapToDouble(i -> values[channel][i])
                .toArray();
    }

    /** Global field power (Lehmann and Skrandies 1980): the SD over channels, which no reference changes. */
    double[] power() {
        return IntStream.range(0, lagsMs.length)
                .mapToDouble(lag -> Math.sqrt(Signals.variance(at(lag))))
                .toArray();
    }

    /** The lags from 0 ms on at which the power peaks highest, in order of time. */
    List<Integer> peaks(double above) {
        double[] power = power();
        List<Integer> peaks = new ArrayList<>();
        IntStream.range(1, power.length - 1)
                .filter(i -> lagsMs[i] >= 0 && power[i] > above && power[i] > power[i - 1] && power[i] >= power[i + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -power[i]))
                .forEachOrdered(i -> {
                    if (peaks.size() < MOST_PEAKS
                            && peaks.stream()
                                    .allMatch(higher -> Math.abs(lagsMs[higher] - lagsMs[i]) >= PEAK_SPACING_MS
                                            && power[i] >= LEAST_PEAK * power[higher])) {
                        peaks.add(i);
                    }
                });
        return peaks.stream().sorted().toList();
    }

    /**
     * All channels with their power, then the maps at the peaks if there are any.
     *
     * @param microUnit begins with µV, which becomes nV or pV for small values
     */
    List<Plot> plots(
            String title, String microUnit, ScalpReader scalp, List<Integer> peaks, double @Nullable [] noisePower) {
        double highest = Arrays.stream(power()).max().orElseThrow();
        int prefix = highest >= 1e-1 ? 0 : highest >= 1e-4 ? 1 : 2;
        String unit = "µnp".charAt(prefix) + microUnit.substring(1);
        double gain = Math.pow(1000, prefix);
        UnaryOperator<double[]> shown =
                row -> Arrays.stream(row).map(value -> gain * value).toArray();
        List<Plot.Line> lines = new ArrayList<>();
        for (double[] channel : values) {
            lines.add(Plot.Line.of("", 0, lagsMs, shown.apply(channel)).styled(Plot.Style.FAINT));
        }
        lines.add(Plot.Line.of("Global field power", 1, lagsMs, shown.apply(power())));
        if (noisePower != null) {
            lines.add(Plot.Line.of("Noise", 2, lagsMs, shown.apply(noisePower)).styled(Plot.Style.DASHED));
        }
        List<Plot.Shading> marks =
                peaks.stream().map(i -> new Plot.Shading(lagsMs[i], lagsMs[i])).toList();
        Plot butterfly = new Plot.Lines(title, Plot.Axis.linear("Lag (ms)"), Plot.Axis.linear(unit), lines, marks);
        List<Plot.Head> heads = peaks.stream()
                .map(i -> new Plot.Head(Text.format("%.0f ms", lagsMs[i]), shown.apply(at(i))))
                .toList();
        return peaks.isEmpty()
                ? List.of(butterfly)
                : List.of(butterfly, new Plot.ScalpMaps(title + ", at the peaks", unit, scalp.positions(), heads));
    }
}
