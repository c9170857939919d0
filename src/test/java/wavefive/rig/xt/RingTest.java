package wavefive.rig.xt;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import wavefive.rig.AudioOutput.Dropout;

class RingTest {
    private final Ring ring = new Ring(5, 1, 4);
    private final byte[] period = new byte[4];

    @Test
    void lateFramesFollowTheGapAndTheGapIsPlacedToTheFrame() {
        ring.put(new byte[] {1, 2, 3}, 3);
        ring.take(period, 4);
        assertThat(period).containsExactly(1, 2, 3, 0);
        assertThat(ring.pollBreak(1))
                .extracting(Dropout::fromFrame, Dropout::toFrame)
                .containsExactly(1L, 2L);

        ring.put(new byte[] {4, 5, 6, 7}, 4);
        ring.take(period, 4);
        assertThat(period).containsExactly(4, 5, 6, 7);
        assertThat(ring.pollBreak(1)).isNull();
    }

    @Test
    void skippedBufferShowsInTheDriversPosition() {
        ring.notePosition(1000, 4);
        ring.notePosition(1004, 4);
        assertThat(ring.pollBreak(0)).isNull();

        ring.notePosition(1012, 4);
        assertThat(ring.pollBreak(0).description()).contains("position jumped");
    }

    @Test
    void breakInTheLeadInIsNoDropout() {
        ring.take(period, 4);

        assertThat(ring.pollBreak(100)).isNull();
    }
}
