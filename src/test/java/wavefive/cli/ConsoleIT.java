package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TrialStatus;
import wavefive.session.review.SessionRigs;
import wavefive.testing.Desktop;
import wavefive.testing.Needs;
import wavefive.testing.SoundServer;

/** The guide's pictures are the ones that this test leaves in {@code target/screenshots}. */
class ConsoleIT {
    @TempDir
    Path home;

    @Test
    void aSessionIsClickedThroughInBothWindows() throws Exception {
        Needs.programs("Xvfb");
        Files.writeString(Files.createDirectory(home.resolve("paradigms")).resolve("clicks.json"), """
                { "name": "Clicks",
                  "stimuli": { "click": { "poissonClicks": { "seconds": 1.2, "count": 1 }, "levelDbPeSpl": 65 } },
                  "sequence": [
                    { "show": "You will hear clicks. Relax and keep still." },
                    { "play": ["click"], "gapSeconds": 0.1,
                      "afterBlock": { "ask": "Were the clicks regular or irregular?", "choices": ["regular", "irregular"] } },
                    { "play": ["click"], "gapSeconds": 0.1,
                      "afterBlock": { "ask": "Comfortable?", "choices": ["<html><b>yes", "no"] } } ] }
                """);
        Files.writeString(Files.createDirectory(home.resolve("hardware")).resolve("booth-1.json"), """
                { "name": "Booth 1", "output": { "javaSound": { "device": "default", "bufferMs": 300, "dropoutMs": 1000 } },
                  "channels": { "count": 4, "left": 3, "right": 4, "triggers": [1, 2] },
                  "calibration": { "leftDbSplAtRms1": 100, "rightDbSplAtRms1": 100, "date": "TODAY" },
                  "earphoneDelayMs": 1, "eeg": { "abrChannels": ["EP1"], "mainsHz": 50 } }
                """.replace(
                        "TODAY", LocalDate.now(ZoneId.systemDefault()).toString()));
        Files.writeString(
                home.resolve("recalibrated.json"),
                Files.readString(home.resolve("hardware/booth-1.json")).replace("Booth 1", "Booth 1, recalibrated"));
        Files.copy(Path.of("hardware/virtual.json"), home.resolve("virtual.json"));
        Files.createFile(home.resolve("empty.vhdr"));
        Files.writeString(home.resolve("levels.json"), """
                { "name": "Two levels", "parameters": { "repeats": 2, "trialSeconds": 3, "loudDb": 75, "softDb": 55 },
                  "stimuli": {
                    "loud": { "poissonClicks": { "seconds": "$trialSeconds", "count": 10 }, "levelDbPeSpl": "$loudDb" },
                    "soft": { "poissonClicks": { "seconds": "$trialSeconds", "count": 10 }, "levelDbPeSpl": "$softDb" } },
                  "sequence": [ { "play": ["loud", "soft"], "order": "interleaved", "repeats": "$repeats", "gapSeconds": 0.2 } ] }
                """);
        Path pictures = Files.createDirectories(Path.of("target", "screenshots").toAbsolutePath());
        try (var display = new Desktop("1280x720");
                SoundServer server = SoundServer.start(Files.createDirectory(home.resolve("sound")))) {
            Desktop.succeeds(server.java(ConsoleRobot.class, pictures.toString()), display.name(), home, 150);
        }

        Session virtual = Session.open(home.resolve("results/sub-06/ses-1"));
        assertThat(virtual.schedule().trials())
                .as("10 sounds a level, with the 20 repeats that were typed")
                .hasSize(2 * 200);
        assertThat(virtual.state().events(Event.TrialEnded.class))
                .anyMatch(end -> end.status() == TrialStatus.REJECTED);

        Session session = Session.open(home.resolve("results/sub-07/ses-1"));
        SessionState state = session.state();
        assertThat(SessionRigs.latest(session).name()).isEqualTo("Booth 1, recalibrated");
        assertThat(state.takes()).isEqualTo(2);
        assertThat(state.completedTrials()).containsExactlyInAnyOrder(1, 2);
        assertThat(state.events(Event.Answered.class))
                .allMatch(answer -> answer.reactionSeconds() > 0.05 && answer.reactionSeconds() < 60)
                .extracting(Event.Answered::choice, Event.Answered::device)
                .containsExactly(tuple("irregular", "keyboard"), tuple("<html><b>yes", "mouse"));
        assertThat(state.events(Event.Paused.class)).hasSize(1);
        assertThat(Files.readString(session.folder().resolve("report.html"))).contains("coughed", "wavefive analyze");
        assertThat(home.resolve("results/sub-07/ses-2")).doesNotExist();
    }

    @Test
    void aDisplayThatIsGoneLeavesTheTerminal() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var program = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Main.class.getName());
        // Not a display's name, so that no real one is contacted.
        assertThat(Desktop.succeeds(program, "gone", home, 150)).contains("Usage: wavefive");
    }
}
