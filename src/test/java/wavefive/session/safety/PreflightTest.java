package wavefive.session.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.journal.SessionState;
import wavefive.session.safety.Preflight.Item;
import wavefive.session.safety.Preflight.Status;
import wavefive.sound.Loudness;
import wavefive.sound.Sound;
import wavefive.testing.Cli;
import wavefive.testing.Sessions;

/** Clips are at 60 dB, so that a stored 0.01 is 60 dB SPL and 1 is 100. Full scale is 110 on the left, 113 on the right. */
class PreflightTest {
    private static final String RIG = Sessions.rig("", "");

    @TempDir
    private Path folder;

    @Test
    void silenceWithOneSampleOverThePeakLimitIsRefused() throws IOException {
        String strong = RIG.replace("110", "130").replace("113", "130");
        assertThat(failures(strong, burst(1, 5.6f))).isEmpty();
        assertThat(failures(strong, new float[480_000], burst(1, -5.7f)))
                .singleElement()
                .asString()
                .startsWith("Peak level")
                .contains("115.1 dB SPL at the right ear", "Lower its level to 59.8");
    }

    @Test
    void aBurstIsFoundWhereverItFallsInAQuietSound() throws IOException {
        assertThat(failures(RIG, burst(4800, 0.99f))).isEmpty();
        assertThat(failures(RIG, burst(4800, 1.1f)))
                .singleElement()
                .asString()
                .contains("loudest 100 ms", "100.8 dB SPL at both ears");
    }

    @Test
    void aTrialOverTheRmsLimitIsRefused() throws IOException {
        assertThat(failures(RIG, burst(240_000, 0.3f)))
                .singleElement()
                .asString()
                .contains("Level of a trial", "86.5 dB SPL");
    }

    @Test
    void clippingIsJudgedByEachEarsOwnGain() throws IOException {
        assertThat(failures(RIG, new float[480_000], burst(1, 4))).isEmpty();
        assertThat(failures(RIG, burst(1, 4))).singleElement().asString().contains("would clip by 2.0 dB");
    }

    @Test
    void whatIsNoNumberIsRefused() throws IOException {
        for (float bad : new float[] {Float.NaN, Float.POSITIVE_INFINITY}) {
            assertThat(failures(RIG, burst(1, 0.1f), burst(1, bad))).anyMatch(text -> text.contains("finite number"));
        }
    }

    @Test
    void soundForAnUnwiredEarIsRefused() throws IOException {
        String leftOnly = RIG.replace("\"right\": 4,", "");
        assertThat(failures(leftOnly, burst(1, 0.1f), new float[480_000])).isEmpty();
        assertThat(failures(leftOnly, burst(1, 0.1f)))
                .singleElement()
                .asString()
                .contains("right ear");
    }

    @Test
    void noCalibrationFailsAndAnOldOneWarns() throws IOException {
        assertThat(failures(RIG.replaceFirst("\"calibration.*", ""), burst(1, 0.1f)))
                .singleElement()
                .asString()
                .contains("no calibration");
        LocalDate today = LocalDate.now(ZoneId.systemDefault());
        for (int days : new int[] {-9, 300, 400}) {
            RigProfile rig = rig(RIG.replace("113", "113, \"date\": \"" + today.minusDays(days) + "\""));
            Preflight list = Preflight.ofPlan(steady(60, 1), rig);
            assertThat(item(list, "Calibration").status()).isEqualTo(days == 300 ? Status.OK : Status.NOTE);
        }
    }

    @Test
    void theDoseFollowsNioshsTable() {
        Map.of(85, 480, 94, 60, 100, 15).forEach((levelDb, minutes) -> {
            Schedule schedule = steady(levelDb, 60L * minutes);
            assertThat(Dose.of(schedule, schedule.trials()).percent()).isCloseTo(100, within(1e-6));
        });
    }

    @Test
    void theSubjectsOtherSessionsOfTheDayCountWithTheirReplays() throws IOException {
        // Each trial is 0.01 %.
        String rig = Sessions.rig("", ", \"limits\": { \"dosePercent\": 0.035 }");
        Session morning = Sessions.ofNoise(folder, rig, 1, 2.88, 85);
        try (Journal journal = Journal.open(morning.journalFile())) {
            journal.append(new Event.TrialStarted(1, 1, 0, 1));
            journal.append(new Event.TrialStarted(1, 2, 0, 1));
        }
        Session noon = Sessions.ofNoise(folder, rig, 2, 2.88, 85);
        assertThatThrownBy(Preflight.of(noon, rig(rig))::requirePassed).hasMessageContaining("on top of 0.02 %");
        assertThat(Preflight.of(noon.schedule(), rig(rig), noon.folder(), "2", SessionState.EMPTY)
                        .passed())
                .isTrue();

        Files.writeString(
                morning.journalFile(), Files.readString(morning.journalFile()).replaceAll("\"20\\d\\d-", "\"2000-"));
        assertThat(item(Preflight.of(noon, rig(rig)), "Noise dose").status()).isEqualTo(Status.OK);
        Files.writeString(morning.folder().resolve("schedule.json"), "{");
        assertThat(item(Preflight.of(noon, rig(rig)), "Noise dose").status()).isEqualTo(Status.NOTE);
    }

    @Test
    void soundsThatCannotFitTheDiskAreRefused() throws IOException {
        Preflight list = Preflight.of(steady(0, 1L << 40), rig(RIG), folder.resolve("a/b"), "1", SessionState.EMPTY);
        assertThat(item(list, "Disk space").status()).isEqualTo(Status.FAILED);
    }

    @Test
    void checkShowsLevelsAndDoseAndRefusesALoudPlan() throws IOException {
        Object[] check = {
            "check", folder.resolve("paradigm.json"), "--rig", folder.resolve("rig.json"), "--stimuli", folder
        };
        Sessions.ofNoise(folder, RIG, 288, 1, 85);
        assertThat(Cli.succeeds(check).out()).contains("At most 85.0 dB SPL", "1.00 % of the NIOSH daily dose");
        Sessions.ofNoise(folder, RIG, 1, 1, 90);
        assertThat(Cli.refusal(check)).contains("90.0 dB SPL", "Lower its level to 85.0");
    }

    /** Ten seconds of silence but for these frames, which begin off any round time. */
    private static float[] burst(int frames, float height) {
        float[] x = new float[480_000];
        Arrays.fill(x, 12_345, 12_345 + frames, height);
        return x;
    }

    private List<String> failures(String rig, float[]... channels) throws IOException {
        var sound = new Sound(48_000, channels);
        return Preflight.ofPlan(scheduleOf(sound.frames(), Loudness.of(sound), 60), rig(rig)).items().stream()
                .filter(item -> item.status() == Status.FAILED)
                .map(item -> item.title() + ": " + item.text())
                .toList();
    }

    private static Schedule steady(double levelDb, long seconds) {
        return scheduleOf(48_000 * seconds, List.of(new Loudness(0.01, 0.01, 0.01)), levelDb);
    }

    private static Schedule scheduleOf(long frames, List<Loudness> loudness, double levelDb) {
        var clip = new Clip("a.wav", "0", frames, loudness, levelDb, LevelKind.SPL, List.of(), Map.of());
        return new Schedule(1, 48_000, Map.of("a", clip), List.of(new Step.Trial(1, "a", "a", 1, 0)));
    }

    private RigProfile rig(String json) throws IOException {
        return RigProfile.read(Files.writeString(folder.resolve("other-rig.json"), json));
    }

    private static Item item(Preflight list, String title) {
        return list.items().stream()
                .filter(item -> item.title().equals(title))
                .findFirst()
                .orElseThrow();
    }
}
