package wavefive.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg;
import wavefive.session.live.LiveView;

class LiveMessagesTest {
    private static final long SECOND = 1_000_000_000L;

    private final List<String> said = new ArrayList<>();
    private final EegMonitor eeg = new EegMonitor();
    private final LiveMessages news = new LiveMessages(eeg, said::add);

    @Test
    void anAlarmIsToldOnceEachTimeItBegins() {
        news.accept(LiveViews.of(List.of(), "No marker."));
        news.accept(LiveViews.of(List.of(), "No marker."));
        news.accept(LiveViews.of(List.of()));
        news.accept(LiveViews.of(List.of(), "No marker."));
        assertThat(said).containsExactly("ALARM: No marker.", "The alarm is over.", "ALARM: No marker.");
    }

    @Test
    void theSnrIsToldOnceAMinute() {
        for (int seconds = 10; seconds <= 130; seconds += 10) {
            news.accept(LiveViews.of(List.of(LiveViews.condition("click", seconds))));
        }
        assertThat(said)
                .filteredOn(line -> line.startsWith("click: SNR 3.0 dB"))
                .hasSize(3);
    }

    @Test
    void aClearResponseIsNoInvitationToStop() {
        var response = LiveViews.condition("click", 10).response();
        assertThat(LiveMessages.needed(new LiveView.Condition(response, List.of(), 0.0, null)))
                .isEqualTo("the rest of the plan");
        assertThat(LiveMessages.needed(new LiveView.Condition(response, List.of(), 0.0, "Look 1 of 4.")))
                .isEqualTo("as the rule decides");
    }

    @Test
    void aSilentStreamIsAnAlarmAfterTwoSeconds() {
        news.checkStream(0);
        news.checkStream(SECOND);
        assertThat(news.alarms()).isEmpty();
        news.checkStream(2 * SECOND);
        assertThat(news.alarms()).singleElement().asString().contains("does not answer");
        eeg.setState(LiveEeg.State.FLOWING);
        news.checkStream(3 * SECOND);
        assertThat(news.alarms()).isEmpty();
    }
}
