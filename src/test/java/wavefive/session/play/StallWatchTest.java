package wavefive.session.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import wavefive.rig.DeviceException;

class StallWatchTest {
    private static final long ROUND_NANOS = 20_000_000;

    private final StallWatch watch = new StallWatch(48_000);

    @Test
    void aWriteThatHangsForTenSecondsIsAStall() {
        for (int round = 0; round <= 500; round++) {
            watch.check(round * ROUND_NANOS, 960, 0);
        }
        assertThatThrownBy(() -> watch.check(501 * ROUND_NANOS, 960, 0)).isInstanceOf(DeviceException.class);
    }

    @Test
    void aSuspendedComputerIsNone() {
        watch.check(0, 960, 0);
        watch.check(100_000 * ROUND_NANOS, 960, 0);
        assertThat(watch.hasFired()).isFalse();
    }
}
