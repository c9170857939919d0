package wavefive.analysis.decoder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.decoder.DesignMatrix.Moments;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.io.Parallel;
import wavefive.io.Text;

/**
 * Decodes every condition in every band, leaving out one trial at a time.
 *
 * @param leftOut a sentence for each band and condition that the data do not allow
 */
record DecodedBands(List<Decoding> decodings, List<ShiftAndScale> fits, List<String> leftOut) {
    /** Keeps about eight independent samples for each weight, which least squares needs without a penalty. */
    private static final int WINDOWS_PER_COMPONENT = 10;

    private record Fold(
            double[] accuracies,
            double generalR,
            double[][] pattern,
            @Nullable TempoSpectrum spectrum) {}

    /** All trials have one rate and the same channels. */
    static DecodedBands of(List<DecoderTrial> all, List<DecoderBand> bands, int mostComponents) {
        List<Decoding> decodings = new ArrayList<>();
        List<ShiftAndScale> fits = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        List<DecoderTrial> trials = all;
        for (DecoderBand band : bands.stream()
                .sorted(Comparator.comparingDouble(DecoderBand::lowHz).reversed())
                .toList()) {
            if (2 * band.highHz() > all.get(0).rateHz()) {
                leftOut.add(band.label() + " is left out: the EEG is sampled too slowly for it.");
                continue;
            }
            trials = Parallel.map(trials, trial -> trial.atMost(band.rateHz()));
            double leastSeconds = DecoderBand.LEAST_WINDOWS * band.windowSeconds();
            Map<String, List<DecoderTrial>> usable = trials.stream()
                    .filter(trial -> trial.seconds() >= leastSeconds)
                    .collect(Collectors.groupingBy(DecoderTrial::condition, LinkedHashMap::new, Collectors.toList()));
            usable.values()
                    .removeIf(own -> own.stream()
                                    .map(DecoderTrial::presentation)
                                    .distinct()
                                    .count()
                            < 2);
            List<String> lacking = trials.stream()
                    .map(DecoderTrial::condition)
                    .distinct()
                    .filter(condition -> !usable.containsKey(condition))
                    .toList();
            if (!lacking.isEmpty()) {
                leftOut.add(Text.format(
                        "%s is left out%s: it needs two trials of at least %s s in a condition.",
                        band.label(),
                        usable.isEmpty() ? "" : " for " + String.join(", ", lacking),
                        Text.number(leastSeconds)));
            }
            if (!usable.isEmpty()) {
                decodings.addAll(decode(usable, band, mostComponents));
                fits.addAll(0, ShiftAndScale.allOf(usable, band));
            }
        }
        decodings.sort(Comparator.comparingDouble(decoding -> decoding.band().lowHz()));
        return new DecodedBands(decodings, fits, leftOut);
    }

    private static List<Decoding> decode(
            Map<String, List<DecoderTrial>> byCondition, DecoderBand band, int mostComponents) {
        List<DecoderTrial> trials =
                byCondition.values().stream().flatMap(List::stream).toList();
        double trainingSeconds = byCondition.values().stream()
                .mapToDouble(own -> own.stream()
                        .mapToDouble(DecoderTrial::seconds)
                        .sorted()
                        .limit(own.size() - 1)
                        .sum())
                .min()
                .orElseThrow();
        int affordable = (int) (trainingSeconds / band.windowSeconds() / WINDOWS_PER_COMPONENT);
        var components = new PrincipalComponents(trials, band, Math.max(1, Math.min(mostComponents, affordable)));
        double rateHz = trials.get(0).rateHz();
        var design = new DesignMatrix(band, components, rateHz);
        List<Moments> all = Parallel.map(trials, design::moments);
        boolean general = byCondition.size() > 1;
        List<Decoding> decodings = new ArrayList<>();
        for (String condition : byCondition.keySet()) {
            List<Moments> own = all.stream()
                    .filter(moments -> moments.trial().condition().equals(condition))
                    .toList();
            List<Fold> folds = Parallel.map(own, test -> fold(design, band, test, own, general ? all : List.of()));
            double[] means = new double[DesignMatrix.SHIFTS + 1];
            double[][] pattern = new double[folds.get(0).pattern.length][folds.get(0).pattern[0].length];
            for (Fold fold : folds) {
                Vectors.add(means, 1.0 / folds.size(), fold.accuracies);
                for (int c = 0; c < pattern.length; c++) {
                    Vectors.add(pattern[c], 1.0 / folds.size(), fold.pattern[c]);
                }
            }
            double[] chance = folds.stream()
                    .flatMapToDouble(fold -> Arrays.stream(fold.accuracies).skip(1))
                    .toArray();
            double spread = Math.sqrt(Signals.variance(chance));
            decodings.add(new Decoding(
                    condition,
                    band,
                    folds.size(),
                    components.count(),
                    means[0],
                    Signals.mean(chance),
                    spread > 0 ? (means[0] - Signals.mean(chance)) / spread : 0,
                    (double) Arrays.stream(means).filter(r -> r >= means[0]).count() / means.length,
                    general ? folds.stream().collect(Collectors.averagingDouble(Fold::generalR)) : null,
                    rateHz,
                    pattern,
                    folds.stream()
                            .flatMap(fold -> Stream.ofNullable(fold.spectrum))
                            .toList()));
        }
        return decodings;
    }

    private static Fold fold(
            DesignMatrix design, DecoderBand band, Moments test, List<Moments> own, List<Moments> all) {
        DecoderTrial trial = test.trial();
        double[][] weights = DesignMatrix.fit(without(own, trial), DesignMatrix.SHIFTS);
        double[][] eeg = PrincipalComponents.filtered(trial, band);
        double[] reconstruction = design.reconstruct(eeg, weights[0]);
        return new Fold(
                test.accuracies(weights),
                all.isEmpty() ? 0 : test.accuracies(DesignMatrix.fit(without(all, trial), 0))[0],
                design.pattern(eeg, reconstruction),
                trial.tempoHz().isEmpty()
                        ? null
                        : TempoSpectrum.of(
                                        reconstruction,
                                        band.filtered(trial.envelope(), trial.rateHz()),
                                        trial.rateHz(),
                                        trial.tempoHz().getAsDouble())
                                .orElse(null));
    }

    private static List<Moments> without(List<Moments> all, DecoderTrial test) {
        return all.stream()
                .filter(moments -> moments.trial().presentation() != test.presentation())
                .toList();
    }
}
