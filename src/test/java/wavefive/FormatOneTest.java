package wavefive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.Cache;
import wavefive.io.Progress;
import wavefive.io.Table;
import wavefive.paradigm.Fixtures;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.plan.Planner;
import wavefive.paradigm.plan.Randomisation;
import wavefive.paradigm.prepare.Preparation;
import wavefive.paradigm.schedule.Schedule;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.Channels;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.Trigger;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.SessionState;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;
import wavefive.testing.Cli;

/** Files as the first release wrote and read them. If one of these tests fails, mend the program and not the files. */
class FormatOneTest {
    static final Path FILES = Path.of("src/test/resources/format-1");

    /** The simulated listener's true wave V for these clicks, which is known without any analysis. */
    static final double WAVE_V_MS = 6.24;

    /** One sample of the recording, at 5 kHz. */
    static final double WAVE_V_TOLERANCE_MS = 0.2;

    @TempDir
    Path folder;

    @Test
    void theSessionOpensWithAllThatHappenedInIt() {
        Session session = Session.open(FILES.resolve("session"));
        session.verifyStimuli(Progress.SILENT);
        SessionState state = session.state();

        assertThat(session.info().formatVersion()).isEqualTo(1);
        assertThat(session.info().subject()).isEqualTo("01");
        assertThat(state.takes()).isEqualTo(2);
        assertThat(state.completedTrials()).containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(state.events(Event.Note.class)).containsExactly(new Event.Note("The listener coughed."));
        assertThat(state.events(Event.Answered.class))
                .extracting(Event.Answered::choice)
                .containsExactly("no");
    }

    @Test
    void theSessionGivesItsListenersWaveV() throws IOException {
        Path session = copyOfSession();
        Cli.succeeds("analyze", session);

        assertWholeResult(session);
        assertThat(session.resolve("report.html")).content().contains("The listener coughed.");
    }

    @Test
    void theSessionGoesOnFromWhereItWasStopped() throws IOException {
        Path session = copyOfSession();
        // A run only adds to a folder, so without its second take this is the folder as it was at the stop.
        List<String> journal = Files.readAllLines(Session.journalIn(session));
        long beforeStop =
                journal.stream().takeWhile(line -> !line.contains("\"closed\"")).count();
        Files.write(Session.journalIn(session), journal.subList(0, (int) beforeStop + 1));
        for (String ending : List.of("vhdr", "vmrk", "eeg")) {
            Files.delete(session.resolve("eeg/run-002." + ending));
        }
        assertThat(Session.open(session).state().completedTrials()).containsExactlyInAnyOrder(1, 2, 3, 4, 5);

        Cli.succeeds("resume", session, "--headless");

        assertWholeResult(session);
        assertThat(Session.open(session).state().events(Event.Answered.class)).hasSize(1);
    }

    @Test
    void theSessionExportsWithEachTrialAtItsMarker() throws IOException {
        Path session = copyOfSession();
        Path bids = folder.resolve("bids");
        Cli.succeeds("export", session, "--bids", bids);

        List<Path> tables = filesIn(bids).stream()
                .filter(file -> file.toString().endsWith("_events.tsv"))
                .toList();
        List<Integer> completed = List.of(5, 3);
        assertThat(tables).hasSameSizeAs(completed);
        for (int run = 0; run < tables.size(); run++) {
            // BrainVision counts samples from 1, and BIDS from 0.
            List<String> onsets = Files.readAllLines(session.resolve("eeg/run-00" + (run + 1) + ".vmrk")).stream()
                    .filter(line -> line.contains(",S  1,"))
                    .map(line -> String.valueOf(Long.parseLong(line.split(",")[2]) - 1))
                    .toList();
            Table table = Table.read(tables.get(run), "sample");
            assertThat(table.rows())
                    .filteredOn(row -> "completed".equals(row.optional(table.column("status"))))
                    .extracting(row -> row.optional(table.column("sample")))
                    .containsExactlyElementsOf(onsets.subList(0, completed.get(run)));
        }
    }

    @Test
    void theParadigmPlansTheTrialsThatItsTextAsksFor() throws IOException {
        var random = new Random(1);
        float[] noise = new float[3 * 24_000];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = random.nextFloat() - 0.5f;
        }
        WavWriter.write(Files.createDirectory(folder.resolve("talk")).resolve("a.wav"), Sound.mono(24_000, noise));
        Paradigm paradigm = Paradigm.read(FILES.resolve("paradigm.json"), Map.of());
        var sounds = Preparation.prepare(
                paradigm,
                folder,
                24_000,
                Fixtures::referenceLevels,
                new Cache(folder.resolve("cache")),
                Progress.SILENT);

        Schedule schedule = Planner.plan(paradigm, sounds, new Randomisation(1, "1"), FILES);

        assertThat(schedule.trials())
                .extracting(trial -> trial.condition())
                .startsWith("beep", "click 40 dB", "click 60 dB", "click 40 dB", "click 60 dB");
        assertThat(schedule.trialsPerCondition()).contains(entry("regular", 2), entry("bursts", 2), entry("hiss", 2));
        // Entry by entry, as the sequence lists them.
        assertThat(schedule.trials()).hasSize(1 + 2 * 2 + 2 * 2 + (2 + 2) + 2 * 2 + 2);
        assertThat(schedule.questionCount()).isEqualTo(1 + 2 * 2 + 1 + 1);
        assertThat(schedule.trials())
                .extracting(trial -> schedule.clipOf(trial).levelDb())
                .startsWith(55.0, 40.0, 60.0)
                .endsWith(65.0, 60.0, 70.0);
    }

    @Test
    void theRigKeepsItsWiringAndCalibration() {
        RigProfile rig = RigProfile.read(FILES.resolve("rig.json"));

        assertThat(rig.rateHz()).isEqualTo(44_100);
        assertThat(rig.output()).isEqualTo(new Output.XtAudio(Output.SoundSystem.ASIO, "No such card", 120, 8));
        assertThat(rig.channels()).isEqualTo(new Channels(4, 3, 4, List.of(1)));
        assertThat(rig.trigger()).isEqualTo(new Trigger.AnaloguePulse(0.25, 5, Trigger.Sign.NEGATIVE, 16));
        assertThat(rig.calibration())
                .isEqualTo(new Calibration(104.5, 106.0, "2026-03-31", "Insert earphones", "2 cc", "Not measured."));
        assertThat(rig.earphoneDelayMs()).isEqualTo(0.9);
        assertThat(rig.eeg().neededChannels()).containsExactly("EP1", "EP2", "Sound");
        assertThat(rig.limits().rmsDbSpl()).isEqualTo(75);
        assertThat(rig.serial().port()).isEqualTo("NO-SUCH-BOX");
        assertThat(rig.responsePad().port()).isEqualTo("NO-SUCH-PAD");
    }

    private static void assertWholeResult(Path session) {
        assertThat(Cli.summary(session).at("/trials/used").asInt()).isEqualTo(8);
        JsonNode click = Cli.response(session, "click", "pulses");
        assertThat(click.get("verdict").asText()).isEqualTo("present");
        assertThat(click.at("/waves/V/latencyMs").asDouble()).isCloseTo(WAVE_V_MS, within(WAVE_V_TOLERANCE_MS));
    }

    private Path copyOfSession() throws IOException {
        for (Path file : filesIn(FILES.resolve("session"))) {
            Path copy = folder.resolve(FILES.relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
        return folder.resolve("session");
    }

    private static List<Path> filesIn(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
