package wavefive.rig.javasound;

import java.util.List;
import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.profile.Channels;
import wavefive.rig.profile.Limits;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.Trigger;
import wavefive.testing.SoundServer;

/** The child process of {@link JavaSoundOutputTest}. Every frame that it plays is different. */
public final class PatternPlayer {
    static final int FRAMES = SoundServer.RATE_HZ;
    static final int PAUSE_FRAME = FRAMES / 2;
    /** Not a multiple of the output's own block. */
    private static final int BLOCK_FRAMES = 1000;

    private PatternPlayer() {}

    static int sample(int frame, int channel) {
        return channel == 0 ? frame + 1 : ((4 * frame + channel) * 0x9E3779B1) >> 8;
    }

    /** Takes the device, its bits, the milliseconds to dawdle at {@link #PAUSE_FRAME}, and the channels. */
    public static void main(String[] arguments) throws InterruptedException {
        var rig = new RigProfile(
                1,
                "test",
                SoundServer.RATE_HZ,
                // Wide limits, for a machine that is busy with other tests.
                new Output.JavaSound(arguments[0], Integer.parseInt(arguments[1]), 400, 60),
                new Channels(Integer.parseInt(arguments[3]), 1, 2, List.of(3, 4)),
                new Trigger.DigitalCode(),
                null,
                1,
                new RigProfile.Eeg(List.of("EP1"), 50, null),
                new Limits(85, 100, 115, 50),
                null,
                null,
                null);
        try (AudioOutput output = JavaSoundOutput.open(rig)) {
            play(output, Long.parseLong(arguments[2]));
        } catch (DeviceException e) {
            System.out.println(e.getMessage());
        }
    }

    private static void play(AudioOutput output, long pauseMillis) throws InterruptedException {
        int[] block = new int[BLOCK_FRAMES * SoundServer.CHANNELS];
        for (int start = 0; output.verifiedFrames() <= PAUSE_FRAME || start < FRAMES; start += BLOCK_FRAMES) {
            for (int i = 0; i < block.length; i++) {
                block[i] = start < FRAMES ? sample(start + i / SoundServer.CHANNELS, i % SoundServer.CHANNELS) : 0;
            }
            if (start == PAUSE_FRAME) {
                Thread.sleep(pauseMillis);
            }
            output.write(block, BLOCK_FRAMES);
            if (start == 0) {
                System.out.println("playing");
            }
        }
        for (var dropout = output.nextDropout(); dropout != null; dropout = output.nextDropout()) {
            boolean atPause = dropout.fromFrame() <= PAUSE_FRAME && PAUSE_FRAME <= dropout.toFrame();
            System.out.println(atPause ? "dropout at the pause" : dropout);
        }
    }
}
