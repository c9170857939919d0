package wavefive.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Schedule;
import wavefive.session.journal.Event;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TrialStatus;
import wavefive.testing.Sessions;

class RunStateTest {
    @Test
    void aConditionThatEndsEarlyLeavesTheCountAndTheTime(@TempDir Path folder) throws Exception {
        Schedule schedule =
                Sessions.ofNoise(folder, Sessions.rig("", ""), 10, 1, 60).schedule();
        var state = new RunState(schedule, SessionState.EMPTY);
        state.add(new Event.TrialStarted(1, 1, 0, 48_000));
        state.add(new Event.TrialEnded(1, TrialStatus.COMPLETED, null));
        assertThat(state.fractionDone()).isCloseTo(0.1, within(1e-9));

        var look = new Event.Looked(
                "noise", 1, 3, 1, List.of(), Event.Looked.Decision.RESPONSE, List.of(5, 6, 7, 8, 9, 10));
        assertThat(state.add(look).orElseThrow()).contains("6 trials skipped");
        assertThat(state.trialsDone()).isEqualTo("1 of 4");
        assertThat(state.fractionDone()).isCloseTo(0.25, within(1e-9));
        assertThat(state.timeLeft()).isEqualTo(Text.duration(0.3 * schedule.seconds()));

        state.add(new Event.TrialEnded(1, TrialStatus.REJECTED, null));
        assertThat(state.trialsDone()).isEqualTo("0 of 4");
    }
}
