package wavefive.analysis.estimate;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import wavefive.analysis.result.Waveform;

/**
 * A response from −200 to 600 ms.
 *
 * @param baseline holds, before −20 ms, only noise like that in the response
 * @param halves two responses from separate halves of the data; empty if it cannot be halved
 */
public record Estimate(Waveform response, Waveform baseline, List<Waveform> halves) {
    static final int FIRST_LAG = -Waveform.RATE_HZ / 5;
    static final int LAGS = 4 * Waveform.RATE_HZ / 5 + 1;

    /** With equal weights. */
    public static Estimate mean(List<Estimate> members) {
        int halves =
                members.stream().mapToInt(member -> member.halves.size()).min().orElse(0);
        return new Estimate(
                average(members.stream().map(Estimate::response).toList()),
                average(members.stream().map(Estimate::baseline).toList()),
                IntStream.range(0, halves)
                        .mapToObj(h -> average(members.stream()
                                .map(member -> member.halves.get(h))
                                .toList()))
                        .toList());
    }

    /** This less another, in the response, its noise and its halves alike. */
    public Estimate minus(Estimate other) {
        return new Estimate(
                difference(response, other.response),
                difference(baseline, other.baseline),
                IntStream.range(0, Math.min(halves.size(), other.halves.size()))
                        .mapToObj(h -> difference(halves.get(h), other.halves.get(h)))
                        .toList());
    }

    private static Waveform difference(Waveform first, Waveform second) {
        return mix(1, first.values(), -1, second.values());
    }

    /** {@code a} times one waveform plus {@code b} times another. */
    static Waveform mix(double a, double[] first, double b, double[] second) {
        double[] values = new double[LAGS];
        for (int i = 0; i < LAGS; i++) {
            values[i] = a * first[i] + b * second[i];
        }
        return new Waveform(FIRST_LAG, values);
    }

    /** From two weighted sums and the weights that went into each. */
    static Estimate ofHalves(double[][] sums, double[] weights) {
        double share = 1 / (weights[0] + weights[1]);
        Waveform response = mix(share, sums[0], share, sums[1]);
        List<Waveform> halves = weights[0] > 0 && weights[1] > 0
                ? List.of(mix(1 / weights[0], sums[0], 0, sums[1]), mix(0, sums[0], 1 / weights[1], sums[1]))
                : List.of();
        return new Estimate(response, response, halves);
    }

    private static Waveform average(List<Waveform> waveforms) {
        var mean = new Waveform(FIRST_LAG, new double[LAGS]);
        for (Waveform waveform : waveforms) {
            mean = mix(1, mean.values(), 1.0 / waveforms.size(), waveform.values());
        }
        return mean;
    }

    /** For each channel that all the members have, the mean of their estimates. */
    public static Map<String, Estimate> meanByChannel(List<Map<String, Estimate>> members) {
        Map<String, Estimate> means = new TreeMap<>();
        members.stream().findFirst().orElse(Map.of()).keySet().stream()
                .filter(name -> members.stream().allMatch(member -> member.containsKey(name)))
                .forEach(name -> means.put(
                        name,
                        mean(members.stream().map(member -> member.get(name)).toList())));
        return means;
    }

    /** With the same change made to the response and its halves, but not to its noise. */
    public Estimate map(UnaryOperator<Waveform> change) {
        return new Estimate(
                change.apply(response), baseline, halves.stream().map(change).toList());
    }
}
