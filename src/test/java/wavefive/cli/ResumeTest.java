package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.review.SessionRigs;
import wavefive.testing.Cli;
import wavefive.testing.SoundServer;
import wavefive.ui.Terminal;

class ResumeTest {
    private static final Path DEAF = Path.of("hardware/virtual-deaf.json");

    @TempDir
    Path folder;

    private Path paradigm;
    private Path out;

    @BeforeEach
    void writeParadigm() throws Exception {
        out = folder.resolve("session");
        paradigm = Files.writeString(folder.resolve("clicks.json"), """
                { "name": "Clicks", "stimuli": { "click": { "poissonClicks": { "seconds": 2, "count": 4 }, "levelDbPeSpl": 65 } },
                  "sequence": [{ "play": ["click"] }] }
                """);
    }

    private String[] run(Path rig, Object... more) {
        return Stream.concat(
                        Stream.of("run", paradigm, "--subject", "1", "--rig", rig, "--out", out, "--headless"),
                        Stream.of(more))
                .map(String::valueOf)
                .toArray(String[]::new);
    }

    private void stopped(String... args) {
        var said = new StringWriter();
        var writer = new PrintWriter(said);
        var terminal =
                new Terminal(new BufferedReader(new StringReader("note sneezed\nstop\n")), writer, writer, false);
        assertThat(Main.run(terminal, args)).as(said.toString()).isEqualTo(3);
        assertThat(said.toString()).contains("wavefive resume");
    }

    private Path deafWith(String from, String to) throws Exception {
        return Files.writeString(
                folder.resolve("other.json"), Files.readString(DEAF).replace(from, to));
    }

    @Test
    void aStoppedSessionGoesOnWithItsLatestRigAndFreshNoise() throws Exception {
        stopped(run(DEAF));
        assertThat(Cli.refusal("resume", out, "--rig", deafWith("48000", "44100")))
                .contains("rateHz", "44100");
        stopped("resume", out.toString(), "--rig", deafWith("110", "107").toString());
        assertThat(Cli.succeeds("resume", out).out()).contains("Report (simulated data)");

        Session session = Session.open(out);
        assertThat(SessionRigs.latest(session).calibration().leftDbSplAtRms1()).isEqualTo(107);
        assertThat(session.state().completedTrials()).containsExactlyInAnyOrder(1, 2, 3, 4);
        assertThat(session.state().events(Event.Note.class)).contains(new Event.Note("sneezed"));
        assertThat(Cli.summary(out).at("/trials/used").asInt()).isEqualTo(4);
        assertThat(Arrays.copyOf(Files.readAllBytes(out.resolve("eeg/run-001.eeg")), 400))
                .isNotEqualTo(Arrays.copyOf(Files.readAllBytes(out.resolve("eeg/run-002.eeg")), 400));

        assertThat(Cli.succeeds("resume", out).err()).contains("finished");
        assertThat(session.state().takes()).isEqualTo(3);
    }

    /** Whether it lies in the session or was saved elsewhere. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theTrialsThatARecordingLacksArePlayedAgain(boolean elsewhere) throws Exception {
        Cli.succeeds((Object[]) run(DEAF));
        Path eeg = elsewhere ? Files.move(out.resolve("eeg"), folder.resolve("recorder")) : out.resolve("eeg");
        // Two channels of floats at 10 kHz: the recorder stopped in the third trial.
        try (var samples = FileChannel.open(eeg.resolve("run-001.eeg"), StandardOpenOption.WRITE)) {
            samples.truncate(8L
                    * (long) (Session.open(out).state().presentations().get(2).frame() / 4.8 + 10_000));
        }
        Object[] named = elsewhere ? new Object[] {"--eeg", eeg.resolve("run-001.vhdr")} : new Object[0];

        assertThat(succeeds("analyze", named).err()).contains("The recording lacks 2 trials", "wavefive resume");
        assertThat(succeeds("resume", "--no-replay").err()).contains("finished");
        Cli resumed = succeeds("resume", named);

        assertThat(resumed.out() + resumed.err()).contains("2 trials that had been played are not in");
        assertThat(Cli.summary(out).at("/trials/used").asInt()).isEqualTo(4);
        assertThat(Session.open(out).state().presentations())
                .extracting(played -> played.trial() + " " + played.status().id())
                .containsExactly("1 completed", "2 completed", "3 lost", "4 lost", "3 completed", "4 completed");
        assertThat(succeeds("resume").err()).contains("finished");
    }

    private Cli succeeds(String command, Object... options) {
        return Cli.succeeds(
                Stream.concat(Stream.of(command, out), Stream.of(options)).toArray());
    }

    @Test
    void anotherListenersRecordingOfTheSamePlanIsRefused() throws Exception {
        Path other = folder.resolve("other");
        Cli.succeeds((Object[]) run(DEAF, "--seed", 1));
        Cli.succeeds("run", paradigm, "--subject", "2", "--rig", DEAF, "--out", other, "--seed", 1);
        Path foreign = other.resolve("eeg/run-001.vhdr");

        assertThat(Cli.refusal("analyze", out, "--eeg", foreign)).contains("run-001.vhdr", "another session");
        assertThat(Cli.refusal(
                        "analyze",
                        "--eeg",
                        foreign,
                        "--trials",
                        out.resolve("events.tsv"),
                        "--out",
                        folder.resolve("x")))
                .contains("another session");
        Cli.run("resume", out, "--eeg", foreign);
        assertThat(Session.open(out).state().completedTrials()).hasSize(4);
    }

    @Test
    void aRigWithOtherTriggersCannotGoOnWithASession() throws Exception {
        stopped(run(DEAF));

        assertThat(Cli.refusal("resume", out, "--rig", deafWith("\"digitalCode\"", "{ \"analoguePulse\": {} }")))
                .contains("triggers", "digital codes");
        assertThat(Cli.refusal("resume", out, "--rig", deafWith("\"mainsHz\"", "\"triggerMask\": 255, \"mainsHz\"")))
                .contains("triggerMask");
    }

    @Test
    void aChangedSoundIsNotResumedWith() throws Exception {
        stopped(run(DEAF));
        Session session = Session.open(out);
        Path sound = session.stimulus(
                session.schedule().clipOf(session.schedule().trials().get(0)).file());
        // Replaced and not written to, as the cache shares the file.
        Files.delete(sound);
        Files.writeString(sound, "other");

        assertThat(Cli.refusal("resume", out)).contains("has changed");
    }

    @Test
    void aRecordingThatHasMovedAwayDoesNotCostTheReport() throws Exception {
        Cli.succeeds((Object[]) run(DEAF));
        Files.move(out.resolve("eeg"), folder.resolve("archive"));

        assertThat(Cli.succeeds("analyze", out).err()).contains("is kept");
        assertThat(Cli.summary(out).get("responses")).hasSize(1);
    }

    @Test
    void aFailedAnalysisLeavesTheBehaviouralReport() throws Exception {
        Path broken = Files.writeString(folder.resolve("broken.vhdr"), "?");

        assertThat(Cli.refusal((Object[]) run(DEAF, "--eeg", broken))).contains("broken.vhdr", "wavefive analyze");
        assertThat(out.resolve("report.html")).exists();
    }

    @Test
    void aFailedPreflightLeavesNoFolder() throws Exception {
        assertThat(Cli.refusal((Object[]) run(deafWith("110", "50")))).contains("FAILED", "Nothing was played");
        assertThat(out).doesNotExist();
    }

    @Test
    void aMissingDeviceLeavesNoFolderAndAnInterruptEndsInOrder() throws Exception {
        String profile = """
                { "name": "Null sink", "output": { "javaSound": { "device": "default", "bufferMs": 300, "dropoutMs": 1000 } },
                  "channels": { "count": 4, "left": 3, "right": 4, "triggers": [1, 2] },
                  "calibration": { "leftDbSplAtRms1": 100, "rightDbSplAtRms1": 100 },
                  "earphoneDelayMs": 1, "eeg": { "abrChannels": ["EP1"], "mainsHz": 50 } }
                """;
        Path log = folder.resolve("log");
        try (SoundServer server = SoundServer.start(folder)) {
            for (String device : List.of("no such card", "default")) {
                Path rig = Files.writeString(folder.resolve("rig.json"), profile.replace("default", device));
                assertThat(out).doesNotExist();
                Process child = server.java(Main.class, run(rig))
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
                try {
                    while (!child.waitFor(50, TimeUnit.MILLISECONDS) && !isSounding()) {
                        assertThat(Files.readString(log)).doesNotContain("The run is paused");
                    }
                    // Java treats this signal as it does Ctrl-C.
                    child.toHandle().destroy();
                    assertThat(child.waitFor(60, TimeUnit.SECONDS)).isTrue();
                    assertThat(child.exitValue()).as(Files.readString(log)).isEqualTo(3);
                } finally {
                    child.destroyForcibly();
                }
            }
        }
        assertThat(Files.readString(log)).contains("Stopped.", "wavefive resume");
        assertThat(Session.open(out).state().events(Event.Closed.class)).hasSize(1);
    }

    private boolean isSounding() {
        return Session.isSession(out)
                && !Session.open(out).state().presentations().isEmpty();
    }
}
