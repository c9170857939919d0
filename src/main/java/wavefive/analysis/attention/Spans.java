package wavefive.analysis.attention;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.analysis.section.Plot;
import wavefive.io.Text;

/** Runs of neighbouring lags. */
final class Spans {
    private Spans() {}

    /** @param chosen rising indices of the lags */
    static List<Plot.Span> of(double[] lagsMs, IntStream chosen) {
        List<Plot.Span> spans = new ArrayList<>();
        int previous = -2;
        for (int i : chosen.toArray()) {
            double from = i == previous + 1 ? spans.remove(spans.size() - 1).from() : lagsMs[i];
            spans.add(new Plot.Span(from, lagsMs[i]));
            previous = i;
        }
        return spans;
    }

    static String words(List<Plot.Span> spans) {
        return spans.stream()
                .map(span -> Text.number(span.from()) + (span.to() > span.from() ? " to " + Text.number(span.to()) : "")
                        + " ms")
                .collect(Collectors.joining(", "));
    }
}
