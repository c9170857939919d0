package wavefive.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.Test;
import wavefive.rig.AudioOutput.Dropout;

class DropoutDetectorTest {
    private static final int RATE_HZ = 48_000;
    private static final int BLOCK = 480;

    @Test
    void gapIsFoundBeforeItsFrameIsVerifiedWhereverItFalls() {
        for (int gapFrame = 0; gapFrame < 2 * RATE_HZ; gapFrame += BLOCK) {
            List<Dropout> found = play(gapFrame, 12, 8);

            assertThat(found).as("a gap at frame %d", gapFrame).hasSize(1);
            assertThat((long) gapFrame)
                    .isBetween(found.get(0).fromFrame(), found.get(0).toFrame());
        }
    }

    @Test
    void slowStartWanderAndClockDriftRaiseNoAlarm() {
        assertThat(play(Long.MAX_VALUE, 0, 3600)).isEmpty();
    }

    @Test
    void aPositionThatIsLateForASecondAndThenRecoversIsNoGap() {
        assertThat(play(frame -> frame / RATE_HZ == 5 ? 20 : 0, Long.MAX_VALUE, 12))
                .isEmpty();
    }

    @Test
    void aGapIsFoundJustAfterSuchWanderAndJustAfterAnotherGap() {
        for (int halves = 1; halves < 12; halves++) {
            long first = 4L * RATE_HZ;
            long second = first + (long) halves * RATE_HZ / 2;
            List<Dropout> afterWander = play(frame -> frame >= second ? 20 : frame >= first ? 6 : 0, second, 16);
            List<Dropout> afterGap = play(frame -> frame >= second ? 40 : frame >= first ? 20 : 0, first, 16);

            assertThat(afterWander).anyMatch(gap -> gap.fromFrame() <= second && second <= gap.toFrame());
            assertThat(afterGap).anyMatch(gap -> gap.fromFrame() <= first && first <= gap.toFrame());
            assertThat(afterGap).anyMatch(gap -> gap.fromFrame() <= second && second <= gap.toFrame());
        }
    }

    private static List<Dropout> play(long gapFrame, double gapMs, int seconds) {
        return play(frame -> frame >= gapFrame ? gapMs : 0, gapFrame, seconds);
    }

    /** A device that starts 80 ms late, runs 100 ppm slow, and whose position is up to 25 ms stale. */
    private static List<Dropout> play(LongToDoubleFunction extraMs, long gapFrame, int seconds) {
        var detector = new DropoutDetector(RATE_HZ, 8);
        var random = new SplittableRandom(gapFrame);
        List<Dropout> found = new ArrayList<>();
        for (long frame = -RATE_HZ; frame < (long) seconds * RATE_HZ; frame += BLOCK) {
            double lateMs = (frame > -RATE_HZ ? 80 : 0) + extraMs.applyAsDouble(frame) + random.nextDouble(25);
            detector.observe(Math.round((1000.1 * frame / RATE_HZ + lateMs) * 1e6), frame, BLOCK);
            Dropout dropout = detector.nextDropout();
            if (dropout != null) {
                found.add(dropout);
            }
            assertThat(found.isEmpty() && detector.verifiedFrames() > gapFrame).isFalse();
        }
        assertThat(detector.verifiedFrames()).isGreaterThan((seconds - 2L) * RATE_HZ);
        return found;
    }
}
