package wavefive.session.live;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import wavefive.io.Text;
import wavefive.session.live.LiveView.Alarm;

/** The alarms that hold now. Their texts name no trial, so that a lasting fault stays one alarm. */
final class Alarms {
    private static final double NOISY_RATIO = 3;
    private static final int USUAL_TRIALS = 9;

    private final Map<Alarm.Kind, List<String>> texts = new EnumMap<>(Alarm.Kind.class);
    /** Each channel's noise in its latest trials without an alarm. */
    private final Map<String, Deque<Double>> usual = new HashMap<>();

    void set(Alarm.Kind kind, List<String> holding) {
        texts.put(kind, holding);
    }

    void checkElectrodes(List<String> broken, Map<String, Double> noiseMicrovolts) {
        List<String> found = new ArrayList<>();
        broken.forEach(channel -> found.add(
                "Channel " + channel + " is flat or railing, and is left out. Check its electrode and lead."));
        noiseMicrovolts.forEach((channel, noise) -> {
            Deque<Double> earlier = usual.computeIfAbsent(channel, first -> new ArrayDeque<>());
            double median = earlier.stream()
                    .sorted()
                    .skip(earlier.size() / 2)
                    .findFirst()
                    .orElse(noise);
            if (noise > NOISY_RATIO * median) {
                found.add(Text.format(
                        "Channel %s is over %.0f times as noisy as its usual %.1f µV. Check its electrode, and that"
                                + " the listener is relaxed.",
                        channel, NOISY_RATIO, median));
            } else {
                earlier.add(noise);
                if (earlier.size() > USUAL_TRIALS) {
                    earlier.remove();
                }
            }
        });
        set(Alarm.Kind.ELECTRODE, found);
    }

    List<Alarm> holding() {
        return texts.entrySet().stream()
                .flatMap(entry -> entry.getValue().stream().map(text -> new Alarm(entry.getKey(), text)))
                .toList();
    }
}
