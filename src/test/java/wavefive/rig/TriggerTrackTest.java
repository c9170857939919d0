package wavefive.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TriggerTrackTest {
    @Test
    void aLeadIsAPulseOfItsOwnBeforeTheOnsetAndNoPartOfTheIdentity() {
        var track = new TriggerTrack(48_000, 48_000, 5, 3, 24_000);
        assertThat(track.pulses()).startsWith(new TriggerTrack.Pulse(-24_000, 16), new TriggerTrack.Pulse(0, 1));
        assertThat(track.codeAt(-23_521)).isEqualTo(16);
        assertThat(track.codeAt(-23_520)).isZero();
        assertThat(track.identityBesidePulses())
                .isEqualTo(new TriggerTrack(48_000, 48_000, 5, 3).identityBesidePulses());
    }

    @Test
    void pulsesLieWhereExpyfunPutsThem() {
        var track = new TriggerTrack(48_000, 12 * 48_000, 5, 3);

        assertThat(track.frames()).isEqualTo(576_000);
        assertThat(pulses(track))
                .containsExactly("0-479: 1", "960-1439: 8", "1920-2399: 4", "2880-3359: 8", "575040-575519: 2");
    }

    @Test
    void shortSoundIsPaddedSoThatNoPulsesOverlapAndTheTopBitComesFirst() {
        var track = new TriggerTrack(44_100, 5, 2, 2);

        assertThat(track.frames()).isEqualTo(4 * 882);
        assertThat(pulses(track)).containsExactly("0-440: 1", "882-1322: 8", "1764-2204: 4", "2646-3086: 2");
    }

    @Test
    void identityThatDoesNotFitIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new TriggerTrack(48_000, 48_000, 8, 3));
    }

    private static List<String> pulses(TriggerTrack track) {
        List<String> pulses = new ArrayList<>();
        long from = 0;
        for (long frame = -2000; frame < track.frames() + 2000; frame++) {
            int before = track.codeAt(frame - 1);
            if (track.codeAt(frame) != before) {
                if (before != 0) {
                    pulses.add(from + "-" + (frame - 1) + ": " + before);
                }
                from = frame;
            }
        }
        return pulses;
    }
}
