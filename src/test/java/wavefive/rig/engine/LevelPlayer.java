package wavefive.rig.engine;

import java.nio.file.Path;
import java.util.Arrays;
import wavefive.rig.AudioOutput;
import wavefive.rig.TriggerTrack;
import wavefive.rig.profile.RigProfile;
import wavefive.session.play.Cue;
import wavefive.session.play.Player;
import wavefive.sound.Levels;
import wavefive.sound.Sound;
import wavefive.testing.SoundServer;

/**
 * A child process of {@link EngineOutputIT}. It plays a constant at 80 dB and then at 70, where RMS 1 is 100 dB, stops
 * during the second, and prints how many frames had been heard by then.
 */
public final class LevelPlayer {
    static final int STEP_FRAMES = SoundServer.RATE_HZ / 5;

    private LevelPlayer() {}

    public static void main(String[] arguments) {
        RigProfile rig = RigProfile.read(Path.of(arguments[0]));
        Cue loud = cue(STEP_FRAMES, 80);
        try (AudioOutput output = EngineOutput.open(rig);
                Player player = Player.start(output, rig)) {
            player.offer(loud);
            while (!loud.hasStarted()) {
                player.awaitChange();
            }
            player.offer(cue(5 * SoundServer.RATE_HZ, 70));
            while (player.playedFrames() < loud.startFrame() + 2 * STEP_FRAMES) {
                player.awaitChange();
            }
            player.setMuted(true);
            System.out.println(player.playedFrames() - loud.startFrame());
        }
    }

    private static Cue cue(int frames, double levelDb) {
        float[] samples = new float[frames];
        Arrays.fill(samples, 0.01f);
        double gain = Levels.gain(levelDb, 100);
        return Cue.of(
                new Sound(SoundServer.RATE_HZ, new float[][] {samples}),
                gain,
                gain,
                new TriggerTrack(SoundServer.RATE_HZ, frames, 0, 0),
                0);
    }
}
