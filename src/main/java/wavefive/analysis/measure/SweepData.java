package wavefive.analysis.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.result.Measured.Average;
import wavefive.dsp.Vectors;
import wavefive.io.Progress;
import wavefive.recording.Recording;

/**
 * All that a measure draws on.
 *
 * @param channels whose mean is analysed
 * @param fromMarkers whether the times are those of another program's markers or table, which may jitter
 * @param warnings gets whole sentences for the user
 */
record SweepData(
        List<Recording> recordings,
        List<SweepSet> sets,
        AnalysisSettings settings,
        List<String> channels,
        List<String> reference,
        boolean fromMarkers,
        Progress progress,
        Set<String> warnings) {
    /** The recording's own rate, unless that is more than the measure needs. */
    double rateUpTo(double mostHz) {
        return Math.min(
                mostHz, recordings.stream().mapToDouble(Recording::rateHz).min().orElseThrow());
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    /** The differences that the settings ask for. One that cannot be made gets a warning. */
    List<Average> differences(List<Average> averages) {
        Map<String, Average> byName = new LinkedHashMap<>();
        averages.forEach(average -> byName.put(average.condition(), average));
        List<Average> made = new ArrayList<>();
        settings.differences().forEach((name, terms) -> {
            List<Average> found =
                    terms.stream().map(byName::get).filter(Objects::nonNull).toList();
            if (found.size() < terms.size() || byName.containsKey(name)) {
                warn("The difference \"" + name + "\" was not made. It needs a name of its own, and conditions from "
                        + byName.keySet() + ".");
            } else {
                made.add(difference(name, found));
            }
        });
        return made;
    }

    /** All begin at the same lag, and the shortest sets the end. */
    private static Average difference(String name, List<Average> terms) {
        int length =
                terms.stream().mapToInt(term -> term.microvolts().length).min().orElseThrow();
        Function<Function<Average, double[]>, double[]> subtract = row -> {
            double[] rest = Arrays.copyOf(row.apply(terms.get(0)), length);
            terms.stream().skip(1).forEach(term -> Vectors.add(rest, -1, row.apply(term)));
            return rest;
        };
        Map<String, double[]> channels = new LinkedHashMap<>();
        terms.get(0)
                .channels()
                .keySet()
                .forEach(channel -> channels.put(
                        channel,
                        subtract.apply(
                                term -> Objects.requireNonNull(term.channels().get(channel)))));
        return new Average(
                name,
                true,
                terms.stream().mapToInt(Average::sweeps).sum(),
                terms.stream().mapToInt(Average::rejected).sum(),
                terms.get(0).firstMs(),
                terms.get(0).stepMs(),
                subtract.apply(Average::microvolts),
                channels,
                List.of());
    }
}
