package wavefive.ui;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.live.LiveEeg;
import wavefive.session.live.LiveView;

/** Tells what is new in the live analysis, in the same words at a terminal and in the console. Safe from any thread. */
public final class LiveMessages {
    /** A connection takes a moment to make, which is no cause for alarm. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final @Nullable LiveEeg eeg;
    private final Consumer<String> say;
    private final Map<String, Long> minutesTold = new HashMap<>();
    private List<String> ofAnalysis = List.of();
    private List<String> alarms = List.of();
    private @Nullable String ofStream;
    private @Nullable Long silentSinceNanos;

    public LiveMessages(@Nullable LiveEeg eeg, Consumer<String> say) {
        this.eeg = eeg;
        this.say = say;
    }

    /** Those that hold now. */
    public synchronized List<String> alarms() {
        return alarms;
    }

    /** A condition's SNR is told at first, and then once for each minute of its sound. */
    public synchronized void accept(LiveView view) {
        for (LiveView.Condition condition : view.conditions()) {
            String name = condition.response().condition();
            Long minutes = (long) (condition.response().seconds() / 60);
            if (!minutes.equals(minutesTold.put(name, minutes))) {
                say.accept(Text.format(
                        "%s: SNR %s after %s. Sound still needed: %s.",
                        name, snr(condition), Text.duration(condition.response().seconds()), needed(condition)));
            }
        }
        ofAnalysis = view.alarms().stream().map(LiveView.Alarm::text).toList();
        tellAlarms();
    }

    public synchronized void checkStream(long nowNanos) {
        LiveEeg.State state = eeg == null ? null : eeg.state();
        if (state != LiveEeg.State.DISCONNECTED && state != LiveEeg.State.IDLE) {
            silentSinceNanos = null;
            ofStream = null;
        } else if (silentSinceNanos == null) {
            silentSinceNanos = nowNanos;
        } else if (nowNanos - silentSinceNanos >= PATIENCE.toNanos()) {
            ofStream = state == LiveEeg.State.IDLE
                    ? "The recorder is connected, but sends no EEG. Pause, and start its monitoring."
                    : "No EEG arrives: the recorder does not answer. Pause, and check the recorder and the network.";
        }
        tellAlarms();
    }

    private void tellAlarms() {
        List<String> now = new ArrayList<>(ofAnalysis);
        if (ofStream != null) {
            now.add(0, ofStream);
        }
        now.stream().filter(text -> !alarms.contains(text)).forEach(text -> say.accept("ALARM: " + text));
        if (now.isEmpty() && !alarms.isEmpty()) {
            say.accept("The alarm is over.");
        }
        alarms = List.copyOf(now);
    }

    public static String snr(LiveView.Condition condition) {
        Double db = condition.response().snrDb();
        return db == null ? "not known yet" : Text.format("%.1f dB", db);
    }

    /** Never "none": a response that looks clear while it is watched is no ground for stopping by hand. */
    public static String needed(LiveView.Condition condition) {
        Double seconds = condition.secondsNeeded();
        if (seconds == null) {
            return "not known yet";
        }
        if (seconds > 0) {
            return "about " + Text.duration(Math.ceil(seconds));
        }
        return condition.decision() == null ? "the rest of the plan" : "as the rule decides";
    }
}
