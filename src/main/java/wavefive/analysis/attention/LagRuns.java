package wavefive.analysis.attention;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.analysis.section.Plot;
import wavefive.io.Text;

/** Runs of neighbouring lags. */
final class LagRuns {
    private LagRuns() {}

    /** @param chosen rising indices of the lags */
    static List<Plot.Shading> of(double[] lagsMs, IntStream chosen) {
        List<Plot.Shading> spans = new ArrayList<>();
        int previous = -2;
        for (int i : chosen.toArray()) {
            double from = i == previous + 1 ? spans.remove(spans.size() - 1).from() : lagsMs[i];
            spans.add(new Plot.Shading(from, lagsMs[i]));
            previous = i;
        }
        return spans;
    }

    static String words(List<Plot.Shading> spans) {
        return spans.stream()
                .map(shading -> Text.number(shading.from())
                        + (shading.to() > shading.from() ? " to " + Text.number(shading.to()) : "") + " ms")
                .collect(Collectors.joining(", "));
    }
}
