package wavefive.session.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import wavefive.rig.TriggerTrack;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Sound;

class MixerTest {
    private static final int FRAMES = 4800;

    private final float[] sound = new float[FRAMES];

    MixerTest() {
        Arrays.fill(sound, 0.25f);
    }

    @Test
    void analoguePulsesMarkOnlyOnsetAndDriftAndStayOutOfTheEar() {
        int[] block = render("one-ear-pulses", sound, new float[FRAMES]);

        for (int frame = 0; frame < FRAMES; frame++) {
            boolean on = frame < 480 || (frame >= FRAMES - 960 && frame < FRAMES - 480);
            assertThat(block[2 * frame]).isEqualTo(1 << 21);
            assertThat(block[2 * frame + 1]).isEqualTo(on ? 1 << 22 : 0);
        }
    }

    @Test
    void soundForAnUnwiredEarIsRefused() {
        assertThatThrownBy(() -> render("one-ear-pulses", sound, sound)).hasMessageContaining("no earphone");
    }

    @Test
    void plainStereoCarriesNothingButTheSound() {
        assertThat(render("plain-stereo", sound)).containsOnly(1 << 21);
    }

    private static int[] render(String rig, float[]... channels) {
        Cue cue = Cue.of(new Sound(48_000, channels), 1, 1, new TriggerTrack(48_000, FRAMES, 5, 3), 0);
        return new Mixer(RigProfile.read(Path.of("hardware", rig + ".json")), FRAMES).render(cue, 0, FRAMES);
    }
}
