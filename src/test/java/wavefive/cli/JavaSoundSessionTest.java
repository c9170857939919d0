package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.session.Session;
import wavefive.testing.ExpectedStream;
import wavefive.testing.SoundServer;

class JavaSoundSessionTest {
    @Test
    void everySampleAndTriggerArrivesAtItsPlannedFrame(@TempDir Path folder) throws Exception {
        Path paradigm = Files.writeString(folder.resolve("short.json"), """
                { "name": "Short",
                  "stimuli": {
                    "click": { "poissonClicks": { "seconds": 0.7, "count": 2 }, "levelDbPeSpl": 70 },
                    "music": { "files": "demo/music/*", "steps": [{ "cut": { "seconds": 0.9, "count": 2 } }] } },
                  "sequence": [{ "play": ["click", "music"], "order": "shuffled", "gapSeconds": 0.123, "polarity": "alternate" }],
                  "analysis": { "regressors": ["hwr"] } }
                """);
        Path rig = Files.writeString(folder.resolve("rig.json"), """
                { "name": "Null sink", "output": { "javaSound": { "device": "default", "bufferMs": 500, "dropoutMs": 40 } },
                  "channels": { "count": 4, "left": 3, "right": 4, "triggers": [1, 2] },
                  "calibration": { "leftDbSplAtRms1": 100, "rightDbSplAtRms1": 103 },
                  "earphoneDelayMs": 1, "eeg": { "abrChannels": ["EP1"], "mainsHz": 50 } }
                """);
        Path out = folder.resolve("session");
        Path log = folder.resolve("log");
        int[] captured;
        try (SoundServer server = SoundServer.start(folder)) {
            Process run = server.java(
                            Main.class,
                            "run",
                            paradigm.toString(),
                            "--rig",
                            rig.toString(),
                            "--subject",
                            "1",
                            "--stimuli",
                            "stimuli",
                            "--out",
                            out.toString(),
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
            captured = server.captured();
        }

        Session session = Session.open(out);
        assertThat(session.state().completedTrials()).containsExactlyInAnyOrder(1, 2, 3, 4);
        ExpectedStream.assertGapless(session, captured);
        assertThat(Files.readString(out.resolve("report.html"))).contains("wavefive analyze");
    }
}
