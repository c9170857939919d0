package wavefive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.paradigm.schedule.Clip;
import wavefive.session.Session;
import wavefive.session.journal.Presentation;
import wavefive.sound.SoundFiles;
import wavefive.testing.Cli;
import wavefive.testing.PtyPair;
import wavefive.testing.SoundServer;
import wavefive.testing.Wine;

/** The unpacked zip, started through {@code wavefive.cmd} on a Windows Java runtime under Wine. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WindowsIT {
    private static final String CLICKS = """
            { "name": "Clicks", "stimuli": { "click": { "poissonClicks": { "seconds": 1, "count": 3 }, "levelDbPeSpl": 70 } },
              "sequence": [{ "play": ["click"], "gapSeconds": 0.123, "polarity": "alternate" }] }
            """;
    private static final String STEREO = """
            { "name": "Stereo", "output": { "javaSound": { "device": "default", "bits": 16, "bufferMs": 500, "dropoutMs": 100 } },
              "channels": { "count": 2, "left": 1, "right": 2 }, "serial": { "port": "COM33", "protocol": "triggerBox" },
              "calibration": { "leftDbSplAtRms1": 100, "rightDbSplAtRms1": 100 },
              "earphoneDelayMs": 1, "eeg": { "abrChannels": ["EP1"], "mainsHz": 50 } }
            """;

    private static SoundServer server;
    private static Wine wine;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        server = SoundServer.start(folder);
        wine = Wine.withZip(folder, server.environment());
        Files.writeString(wine.home().resolve("clics é.json"), CLICKS);
    }

    @AfterAll
    static void end() throws Exception {
        if (wine != null) {
            wine.close();
        }
        if (server != null) {
            server.close();
        }
    }

    @Test
    void aVirtualSessionReachesItsReportAndAHeldTableIsNamed() throws Exception {
        assertThat(wine.run(
                        0,
                        "run",
                        "clics é.json",
                        "--rig",
                        "virtual-demo",
                        "--subject",
                        "Zoé",
                        "--out",
                        "première séance",
                        "--headless"))
                .contains("report.html");
        Path session = wine.home().resolve("première séance");
        assertThat(Cli.summary(session).at("/trials/used").asInt()).isEqualTo(3);
        assertThat(Session.open(session).info().subject()).isEqualTo("Zoé");

        String table = Files.readString(session.resolve("responses.csv"));
        Process holder = wine.java(Holder.class, "première séance/responses.csv");
        assertThat(holder.inputReader(UTF_8).readLine()).isEqualTo("held");
        assertThat(wine.run(2, "analyze", "première séance"))
                .contains("responses.csv", "open in another program")
                .doesNotContain("Exception");
        assertThat(session.resolve("responses.csv")).hasContent(table);
        holder.getOutputStream().close();
        holder.waitFor();
        wine.run(0, "analyze", "première séance");
    }

    @Test
    void aKilledRunIsResumed() throws Exception {
        Files.writeString(
                wine.home().resolve("long.json"), CLICKS.replace("\"gapSeconds\"", "\"repeats\": 6, \"gapSeconds\""));
        Path session = wine.home().resolve("tué net");
        Process run = wine.start(
                "run", "long.json", "--rig", "virtual-demo", "--subject", "2", "--out", "tué net", "--headless");
        while (run.isAlive()
                && (Files.notExists(Session.journalIn(session)) || Files.size(Session.journalIn(session)) < 1500)) {
            Thread.sleep(5);
        }
        wine.killAll();
        assertThat(Session.open(session).state().completedTrials()).hasSizeBetween(1, 17);

        wine.run(0, "resume", "tué net", "--headless");
        assertThat(Cli.summary(session).at("/trials/used").asInt()).isEqualTo(18);
    }

    @Test
    void clicksArriveAtTheirFramesAndTheirMarkersAtTheBox(@TempDir Path folder) throws Exception {
        Files.writeString(wine.home().resolve("stereo.json"), STEREO);
        try (var box = new PtyPair(folder)) {
            wine.mapPort("COM33", box.port());
            wine.run(
                    0,
                    "run",
                    "clics é.json",
                    "--rig",
                    "stereo.json",
                    "--subject",
                    "3",
                    "--out",
                    "à l'écoute",
                    "--headless");
            Session session = Session.open(wine.home().resolve("à l'écoute"));
            List<Presentation> played = session.state().presentations();
            String codes = box.received(30 * played.size()).replace("\0", "");
            assertThat(codes).matches("(\1[\4\b]{13}\2){" + played.size() + "}");
            assertThat(session.state().completedTrials()).hasSize(3);

            int[] heard = server.capturedAsMixed();
            List<Integer> sounding = IntStream.range(0, heard.length / SoundServer.CHANNELS)
                    .filter(frame -> heard[frame * SoundServer.CHANNELS] != 0)
                    .boxed()
                    .toList();
            // A busy machine can make a real gap, which must cost its trial. Those that count are whole.
            for (Presentation trial :
                    played.stream().filter(Presentation::isCompleted).toList()) {
                Clip clip =
                        session.schedule().clipOf(session.schedule().trials().get(trial.trial() - 1));
                float[] sound = SoundFiles.read(session.stimulus(clip.file())).channels()[0];
                List<Integer> planned = IntStream.range(0, sound.length)
                        .filter(i -> sound[i] != 0)
                        .boxed()
                        .toList();
                assertThat(Collections.indexOfSubList(steps(sounding), steps(planned)))
                        .isNotNegative();
            }
        }
    }

    @Test
    void theLauncherPassesOnTheStatusAndASmallHeap() throws Exception {
        assertThat(wine.run(2, "check", "no such.json")).contains("no such.json");
        assertThat(wine.withOptions("-Xmx200m").run(0, "--version")).contains("WaveFive");
    }

    private static List<Integer> steps(List<Integer> frames) {
        return IntStream.range(1, frames.size())
                .mapToObj(i -> frames.get(i) - frames.get(i - 1))
                .toList();
    }

    /** Holds a file as a spreadsheet does, until its input ends. */
    public static final class Holder {
        private Holder() {}

        public static void main(String[] args) throws IOException {
            try (var file = new FileInputStream(args[0])) {
                System.out.println("held");
                System.in.readAllBytes();
            }
        }
    }
}
