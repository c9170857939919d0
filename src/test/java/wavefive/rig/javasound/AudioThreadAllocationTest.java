package wavefive.rig.javasound;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.rig.TriggerTrack;
import wavefive.rig.profile.RigProfile;
import wavefive.session.play.Cue;
import wavefive.session.play.Player;
import wavefive.sound.Sound;

/** The player, the mixer, the Java Sound output and its dropout detector together, down to the line. */
class AudioThreadAllocationTest {
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private static final int TRIALS_PER_ROUND = 8;

    /** Loading and compiling code allocates now and then. Whatever a block or a trial allocates shows in every round. */
    private static final int MAX_ROUNDS = 30;

    @ParameterizedTest
    @CsvSource({"java-sound-spdif, 24", "analogue-pulses, 16"})
    void trialsGapsAndSilenceAllocateNothing(String profile, int bits) {
        RigProfile rig = RigProfile.read(Path.of("hardware", profile + ".json"));
        var line = new InstantLine(
                new AudioFormat((float) rig.rateHz(), bits, rig.channels().count(), true, false));
        List<Long> bytes = new ArrayList<>();
        try (var output = new JavaSoundOutput(line, "instant", rig.channels().count(), Double.MAX_VALUE);
                Player player = Player.start(output, rig)) {
            playRound(player, rig);
            long audioThread = line.writer.getId();
            assertThat(THREADS.getThreadAllocatedBytes(audioThread))
                    .as("the counter sees the start")
                    .isPositive();
            while (bytes.size() < MAX_ROUNDS && !bytes.contains(0L)) {
                long before = THREADS.getThreadAllocatedBytes(audioThread);
                playRound(player, rig);
                bytes.add(THREADS.getThreadAllocatedBytes(audioThread) - before);
            }
        }
        assertThat(bytes).contains(0L);
    }

    private static void playRound(Player player, RigProfile rig) {
        int frames = rig.rateHz();
        Sound sound = Sound.mono(rig.rateHz(), new float[frames]);
        for (int trial = 0; trial < TRIALS_PER_ROUND; trial++) {
            play(
                    player,
                    Cue.of(sound, 1, -1, new TriggerTrack(rig.rateHz(), frames, trial, 8, frames / 10), frames / 2));
            play(player, Cue.silence(frames / 10));
        }
    }

    private static void play(Player player, Cue cue) {
        player.offer(cue);
        while (!cue.isOver()) {
            player.checkHealth();
            player.awaitChange();
        }
    }
}
