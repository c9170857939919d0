package wavefive.report.group;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.Metric;
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.Study;
import wavefive.stats.Corrections;
import wavefive.stats.PairedT;
import wavefive.stats.Wilcoxon;

/**
 * One measure tested between a pair, in the listeners who have it on both sides. A test that does not exist is null.
 *
 * @param family how many contrasts have this measure, and are corrected together
 */
record Contrast(
        Values values,
        int family,
        @Nullable PairedT t,
        @Nullable P tP,
        @Nullable Wilcoxon wilcoxon,
        @Nullable P wilcoxonP) {
    /** The arrays are in the same order of listeners. */
    record Values(ComparedPair pair, Metric measure, double[] first, double[] second) {
        int n() {
            return first.length;
        }

        double meanDifference() {
            return IntStream.range(0, n())
                    .mapToDouble(i -> first[i] - second[i])
                    .average()
                    .orElseThrow();
        }
    }

    record P(double plain, double holm, double fdr) {}

    /** Family by family. */
    static List<Contrast> all(Study study, List<ComparedPair> pairs) {
        Map<String, List<Values>> families = new LinkedHashMap<>();
        for (ComparedPair pair : pairs) {
            for (Metric measure : study.measures(pair.first())) {
                if (measure.kind() == Metric.Kind.QUALITY
                        || (measure.kind() == Metric.Kind.WAVE && !pair.isOfRegressors())) {
                    Values values = values(study, pair, measure);
                    if (values.n() > 1) {
                        families.computeIfAbsent(measure.id(), first -> new ArrayList<>())
                                .add(values);
                    }
                }
            }
        }
        return families.values().stream()
                .flatMap(family -> tested(family).stream())
                .toList();
    }

    private static Values values(Study study, ComparedPair pair, Metric measure) {
        List<Listener> complete = study.listeners().stream()
                .filter(one -> one.value(pair.first(), measure).isPresent()
                        && one.value(pair.second(), measure).isPresent())
                .toList();
        return new Values(
                pair, measure, column(complete, pair.first(), measure), column(complete, pair.second(), measure));
    }

    private static double[] column(List<Listener> listeners, ResponseName responseName, Metric measure) {
        return listeners.stream()
                .mapToDouble(one -> one.value(responseName, measure).orElseThrow())
                .toArray();
    }

    private static List<Contrast> tested(List<Values> family) {
        List<Optional<PairedT>> ts =
                family.stream().map(one -> PairedT.of(one.first, one.second)).toList();
        List<Optional<Wilcoxon>> ranks =
                family.stream().map(one -> Wilcoxon.of(one.first, one.second)).toList();
        // A test that does not exist was still looked at, so it stays in the family.
        List<P> tPs = corrected(ts.stream()
                .mapToDouble(test -> test.map(PairedT::p).orElse(1.0))
                .toArray());
        List<P> rankPs = corrected(ranks.stream()
                .mapToDouble(test -> test.map(Wilcoxon::p).orElse(1.0))
                .toArray());
        return IntStream.range(0, family.size())
                .mapToObj(i -> new Contrast(
                        family.get(i),
                        family.size(),
                        ts.get(i).orElse(null),
                        ts.get(i).isEmpty() ? null : tPs.get(i),
                        ranks.get(i).orElse(null),
                        ranks.get(i).isEmpty() ? null : rankPs.get(i)))
                .toList();
    }

    private static List<P> corrected(double[] p) {
        double[] holm = Corrections.holm(p);
        double[] fdr = Corrections.benjaminiHochberg(p);
        return IntStream.range(0, p.length)
                .mapToObj(i -> new P(p[i], holm[i], fdr[i]))
                .toList();
    }
}
