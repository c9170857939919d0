package wavefive.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.Presentation;
import wavefive.sound.SoundFiles;

/**
 * What a session must have sent to a rig with digital triggers at 48 kHz, worked out from expyfun's definitions of level
 * and triggers, without the player's code.
 */
public final class ExpectedStream {
    private static final int PULSE = 480;
    private static final int SLOT = 960;

    private ExpectedStream() {}

    /** One trial and its gap, interleaved. */
    public static int[] ofTrial(Session session, Step.Trial trial, int presentation) {
        RigProfile rig = session.info().rig();
        int channels = rig.channels().count();
        Clip clip = session.schedule().clipOf(trial);
        float[][] sound = SoundFiles.read(session.stimulus(clip.file())).channels();
        int frames = sound[0].length;
        int[] stream = new int[(frames + (int) Math.round(trial.gapSeconds() * 48_000)) * channels];
        double left = Math.pow(10, (clip.levelDb() - rig.calibration().leftDbSplAtRms1()) / 20) / 0.01;
        double right = Math.pow(10, (clip.levelDb() - rig.calibration().rightDbSplAtRms1()) / 20) / 0.01;
        for (int i = 0; i < frames; i++) {
            stream[i * channels + rig.channels().left() - 1] =
                    (int) Math.rint(sound[0][i] * left * trial.polarity() * 8_388_607);
            stream[i * channels + rig.channels().right() - 1] =
                    (int) Math.rint(sound[sound.length - 1][i] * right * trial.polarity() * 8_388_607);
        }
        int key = session.info().identityKey();
        String bits = Integer.toBinaryString(4096 + (presentation * (key >> 12 | 1) + (key & 4095)) % 4096)
                .substring(1);
        bits += bits.replace("0", "").length() % 2;
        for (int channel : rig.channels().triggers()) {
            for (int i = 0; i < PULSE; i++) {
                stream[i * channels + channel - 1] = 1;
                for (int bit = 0; bit < bits.length(); bit++) {
                    stream[((bit + 1) * SLOT + i) * channels + channel - 1] = bits.charAt(bit) == '0' ? 4 : 8;
                }
                stream[(frames - SLOT + i) * channels + channel - 1] = 2;
            }
        }
        return stream;
    }

    /** For a schedule of trials alone: they follow each other to the frame, as journalled, with only silence around. */
    public static void assertGapless(Session session, int[] captured) {
        int channels = session.info().rig().channels().count();
        int first = IntStream.range(0, captured.length)
                        .filter(i -> captured[i] != 0)
                        .findFirst()
                        .orElseThrow()
                / channels
                * channels;
        List<Presentation> journalled = session.state().presentations();
        int[] expected = new int[captured.length];
        int position = first;
        for (Step.Trial trial : session.schedule().trials()) {
            assertThat(journalled.get(trial.number() - 1).frame()
                            - journalled.get(0).frame())
                    .isEqualTo((position - first) / channels);
            int[] stream = ofTrial(session, trial, trial.number());
            System.arraycopy(stream, 0, expected, position, stream.length);
            position += stream.length;
        }
        assertThat(Arrays.mismatch(captured, expected))
                .as("the first wrong sample, with the onset at %d", first)
                .isEqualTo(-1);
    }
}
