package wavefive.ui;

import java.util.List;
import java.util.stream.IntStream;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Waveform;
import wavefive.regressor.RegressorKind;
import wavefive.session.live.LiveView;

/** Made-up results of a live analysis. */
public final class LiveViews {
    private LiveViews() {}

    /** A bump at 7 ms, at an SNR of 3 dB, with 90 s still needed. */
    public static LiveView.Condition condition(String name, double seconds) {
        var wave = new Waveform(
                -100,
                IntStream.range(-100, 300)
                        .mapToDouble(i -> 0.3 * Math.exp(-Math.pow((i - 70) / 6.0, 2)))
                        .toArray());
        var snr = List.of(new Detail.SnrPoint(seconds / 120, null), new Detail.SnrPoint(seconds / 60, 3.0));
        var response = new Response(
                name,
                List.of(),
                null,
                0,
                RegressorKind.PULSES,
                "µV",
                (int) (seconds / 10),
                seconds,
                wave,
                wave,
                0.04,
                3.0,
                0.2,
                new Verdict.Inconclusive("too early"),
                new Detail(List.of(), snr, null, null));
        return new LiveView.Condition(response, snr, 90.0, null);
    }

    public static LiveView of(List<LiveView.Condition> conditions, String... alarms) {
        return new LiveView(
                conditions,
                List.of(alarms).stream()
                        .map(text -> new LiveView.Alarm(LiveView.Alarm.Kind.MARKER, text))
                        .toList(),
                conditions.size());
    }
}
