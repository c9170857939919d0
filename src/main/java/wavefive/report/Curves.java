package wavefive.report;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Waveform;

/** A response's further waveforms in {@code summary.json}, each at a step that suits its filter. */
record Curves(
        List<Curve> halves,
        @Nullable Curve middle,
        @Nullable Curve late) {
    record Curve(double fromMs, double stepMs, List<Float> values) {}

    static Curves of(Detail detail) {
        return new Curves(
                detail.halves().stream()
                        .map(half -> curve(half.between(-4, 20), 1))
                        .toList(),
                detail.middle() == null ? null : curve(detail.middle().whole(), 5),
                detail.late() == null ? null : curve(detail.late().whole(), 40));
    }

    private static Curve curve(Waveform waveform, int step) {
        double[] values = waveform.values();
        return new Curve(
                waveform.lagMs(0),
                step / Waveform.SAMPLES_PER_MS,
                IntStream.iterate(0, i -> i < values.length, i -> i + step)
                        .mapToObj(i -> (float) values[i])
                        .toList());
    }
}
