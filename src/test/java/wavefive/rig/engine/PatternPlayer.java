package wavefive.rig.engine;

import java.nio.file.Path;
import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.profile.RigProfile;
import wavefive.testing.SoundServer;

/** A child process of {@link EngineOutputIT}. Every frame that it plays is different. */
public final class PatternPlayer {
    static final int FRAMES = SoundServer.RATE_HZ;
    static final int PAUSE_FRAME = FRAMES / 2;
    /** Not a multiple of the output's own block. */
    private static final int BLOCK_FRAMES = 1000;

    private PatternPlayer() {}

    static int sample(int frame, int channel) {
        return channel == 0 ? frame + 1 : ((4 * frame + channel) * 0x9E3779B1) >> 8;
    }

    /** Takes the rig's file, and the milliseconds to dawdle at {@link #PAUSE_FRAME}. */
    public static void main(String[] arguments) throws InterruptedException {
        try (AudioOutput output = EngineOutput.open(RigProfile.read(Path.of(arguments[0])))) {
            play(output, Long.parseLong(arguments[1]));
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
