package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.testing.Cli;
import wavefive.testing.Desktop;
import wavefive.testing.SoundServer;

/**
 * From no profile to a finished session, by clicks and typed readings alone. The pictures are left in {@code target/screenshots}.
 * -Dwavefive.screen=2732x1536 -Dwavefive.scale=2 gives them at double scale.
 */
class NewBoothIT {
    @TempDir
    Path home;

    @Test
    void aBoothIsSetUpProvedAndUsed() throws Exception {
        Path paradigms = Files.createDirectory(home.resolve("paradigms"));
        Files.writeString(
                paradigms.resolve("control-run.json"),
                Files.readString(Path.of("paradigms/control-run.json"))
                        .replace("\"trials\": 12, \"trialSeconds\": 10", "\"trials\": 2, \"trialSeconds\": 2"));
        Files.writeString(paradigms.resolve("clicks.json"), """
                { "name": "Clicks (simulated EEG)", "description": "A few seconds of clicks.", "parameters": { "levelDb": 65, "trials": 3 },
                  "stimuli": { "click": { "poissonClicks": { "seconds": 2, "count": "$trials" }, "levelDbPeSpl": "$levelDb" } },
                  "sequence": [{ "play": ["click"], "gapSeconds": 0.1 }] }
                """);
        Path pictures = Files.createDirectories(Path.of("target", "screenshots").toAbsolutePath());

        try (var display = new Desktop(System.getProperty("wavefive.screen", "1366x768"));
                SoundServer server = SoundServer.start(Files.createDirectory(home.resolve("sound")))) {
            ProcessBuilder operator = server.java(
                    NewBoothRobot.class, pictures.toString(), server.capture().toString());
            operator.command().add(1, "-Dsun.java2d.uiScale=" + System.getProperty("wavefive.scale", "1"));
            System.out.println(Desktop.succeeds(operator, display.name(), home, 400));
        }

        Path session = home.resolve("results/sub-01/ses-1");
        RigProfile rig = Session.open(session).info().rig();
        assertThat(rig).isEqualTo(RigProfile.read(home.resolve("hardware/booth-1.json")));
        assertThat(rig.calibration().leftDbSplAtRms1()).isCloseTo(NewBoothRobot.LEFT_DB, within(0.1));
        assertThat(rig.calibration().rightDbSplAtRms1()).isCloseTo(NewBoothRobot.RIGHT_DB, within(0.1));
        System.out.println(rig.timingCheck());
        assertThat(rig.timingCheck().delayMs()).isCloseTo(NewBoothRobot.DELAY_MS, within(0.05));
        assertThat(rig.doubts()).isEmpty();
        assertThat(Cli.summary(session).at("/trials/used").asInt()).isEqualTo(3);
        assertThat(session.resolve("report.html"))
                .content()
                .contains(rig.timingCheck().figures(), rig.controlRun().figures());
        assertThat(home.resolve("results/.console.json")).content().contains("clicks.json", "booth-1.json");
        assertThat(home.resolve("bug.zip")).isNotEmptyFile();
    }
}
