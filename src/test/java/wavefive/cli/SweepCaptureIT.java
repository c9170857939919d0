package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.regressor.PulseFile;
import wavefive.session.Session;
import wavefive.session.journal.Presentation;
import wavefive.testing.ExpectedStream;
import wavefive.testing.Sessions;
import wavefive.testing.SoundServer;

/** The shipped paradigms of sweeps on a real sound server. The sweeps are found in the capture, without the session's lists. */
class SweepCaptureIT {
    private static final int CHANNELS = SoundServer.CHANNELS;
    private static final int LEFT = 2;

    @TempDir
    Path folder;

    @Test
    void everyToneOfTheOddballIsAtItsFrameWithItsCode() throws Exception {
        int[] captured = play("oddball", 20, "\"trialSeconds\": 20", "\"trialSeconds\": 3.5");
        List<Integer> onsets = onsets(captured);
        assertThat(onsets).hasSize(20);
        for (int k = 0; k < onsets.size(); k++) {
            assertThat(onsets.get(k) - onsets.get(0)).isEqualTo(24_000 * k);
            int rise = onsets.get(0) - 1 + 24_000 * k;
            while (captured[(rise - 1) * CHANNELS] != 0) {
                rise--;
            }
            int first = rise;
            long crossings = IntStream.range(first + 480, first + 480 + 2400)
                    .filter(i -> captured[i * CHANNELS + LEFT] >= 0 != captured[(i + 1) * CHANNELS + LEFT] >= 0)
                    .count();
            assertThat(onsets.get(k) - rise).as("the ramp starts from zero").isEqualTo(1);
            assertThat((double) crossings).isCloseTo(captured[rise * CHANNELS] == 64 ? 120 : 100, within(1.0));
            assertThat(captured[rise * CHANNELS]).isIn(32, 64);
        }
    }

    @Test
    void everySyllableOfTheFfrIsAtItsFrame() throws Exception {
        int[] captured = play("ffr", 24, "\"jitterMs\": 20", "\"jitterMs\": 20, \"trialSeconds\": 2");
        List<Integer> onsets = onsets(captured);
        Session session = Session.open(folder.resolve("session"));
        List<Long> planned = new ArrayList<>();
        for (Presentation played : session.state().presentations()) {
            String times = session.schedule()
                    .clipOf(session.schedule().trials().get(played.trial() - 1))
                    .tracks()
                    .get(0)
                    .pulsesFile();
            Arrays.stream(PulseFile.read(session.stimulus(times)))
                    .forEach(seconds -> planned.add(played.frame() + Math.round(48_000 * seconds)));
        }
        assertThat(onsets.stream().map(onset -> (long) onset - onsets.get(0)))
                .hasSize(24)
                .containsExactlyElementsOf(
                        planned.stream().map(frame -> frame - planned.get(0)).toList());
        for (int k = 1; k < onsets.size(); k++) {
            assertThat(onsets.get(k) - onsets.get(k - 1)).isBetween(240 * 48 - 1, 260 * 48 + 1);
            assertThat(captured[(onsets.get(k) + 2000) * CHANNELS + LEFT])
                    .isEqualTo(-captured[(onsets.get(k - 1) + 2000) * CHANNELS + LEFT])
                    .isNotZero();
        }
        ExpectedStream.assertGapless(session, captured);
    }

    /** The frames at which the left ear's sound begins after 10 ms of silence. */
    private static List<Integer> onsets(int[] captured) {
        List<Integer> onsets = new ArrayList<>();
        int silent = 0;
        for (int frame = 0; frame < captured.length / CHANNELS; frame++) {
            boolean sounds = captured[frame * CHANNELS + LEFT] != 0;
            if (sounds && silent > 480) {
                onsets.add(frame);
            }
            silent = sounds ? 0 : silent + 1;
        }
        return onsets;
    }

    /** With shorter trials, so that a few seconds hold several. */
    private int[] play(String name, int sweeps, String setting, String shorter) throws Exception {
        Path paradigm = Files.writeString(
                folder.resolve("p.json"),
                Files.readString(Path.of("paradigms", name + ".json")).replace(setting, shorter));
        Path rig = Files.writeString(
                folder.resolve("rig.json"), Sessions.rig(", \"bufferMs\": 500, \"dropoutMs\": 40", ""));
        Path log = folder.resolve("log");
        try (SoundServer server = SoundServer.start(folder)) {
            Process run = server.java(
                            Main.class,
                            "run",
                            paradigm.toString(),
                            "--rig",
                            rig.toString(),
                            "--subject",
                            "1",
                            "--set",
                            "sweeps=" + sweeps,
                            "--out",
                            folder.resolve("session").toString(),
                            "--headless")
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                run.getOutputStream().close();
                assertThat(run.waitFor(120, TimeUnit.SECONDS)).isTrue();
                assertThat(run.exitValue()).as(Files.readString(log)).isZero();
            } finally {
                run.destroyForcibly();
            }
            return server.captured();
        }
    }
}
