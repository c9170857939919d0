package wavefive.report.group.data;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Waveform;
import wavefive.stats.Sample;

/**
 * The unweighted mean of waveforms over the same lags.
 *
 * @param sem null for a single waveform
 */
public record MeanWaveform(
        List<Waveform> members, Waveform mean, @Nullable Waveform sem) {
    static MeanWaveform of(List<Waveform> members) {
        Waveform first = members.get(0);
        Sample[] samples = IntStream.range(0, first.values().length)
                .mapToObj(i -> Sample.of(
                        members.stream().mapToDouble(one -> one.values()[i]).toArray()))
                .toArray(Sample[]::new);
        return new MeanWaveform(
                members,
                new Waveform(
                        first.firstSample(),
                        Arrays.stream(samples).mapToDouble(Sample::mean).toArray()),
                members.size() == 1
                        ? null
                        : new Waveform(
                                first.firstSample(),
                                Arrays.stream(samples)
                                        .mapToDouble(sample -> Objects.requireNonNull(sample.sem()))
                                        .toArray()));
    }
}
