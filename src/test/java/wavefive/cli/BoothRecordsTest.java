package wavefive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.live.NoiseForecast;
import wavefive.session.review.BugReport;
import wavefive.testing.Cli;
import wavefive.testing.Sessions;

/** What is kept of a booth and its sessions: its checks, its noise, and the bug report. */
class BoothRecordsTest {
    private static final String CLICKS = """
            { "name": "Clicks", "stimuli": { "click": { "poissonClicks": { "seconds": 4, "count": 3 }, "levelDbPeSpl": 65 } },
              "sequence": [{ "play": ["click"], "gapSeconds": 0.1 }] }""";

    @TempDir
    Path folder;

    @Test
    void aReportCitesTheBoothsChecksAndWarnsOfThoseThatFailed() throws IOException {
        Session session = Sessions.create(folder, Sessions.rig("", """
                , "timingCheck": { "date": "2026-03-01", "delayMs": 0.25, "jitterMs": 0, "driftPpm": 12, "faults": ["The ears are swapped."] },
                "controlRun": { "date": "2026-03-02", "level": "90 dB peSPL", "response": true, "noiseNanovolts": 21 }"""), CLICKS);

        Cli.succeeds("analyze", session.folder());

        assertThat(session.folder().resolve("report.html"))
                .content()
                .contains(
                        "2026-03-01: delay 0.25 ms, jitter 0.00 ms, drift +12.0 ppm",
                        "2026-03-02: a false response to clicks of 90 dB peSPL, in 21 nV");
        assertThat(Cli.summary(session.folder()).get("warnings").toString())
                .contains("The ears are swapped.", "sound that nobody heard");
    }

    @Test
    void aBugReportHasTheJournalButNothingOfTheListener() throws IOException {
        Path session = run("Müller 7");
        try (Journal journal = Journal.open(Session.journalIn(session))) {
            journal.append(new Event.Note("Anna sneezed"));
            journal.append(new Event.Fault("C:\\Anna\\x.vhdr of MÜLLER 7 is full"));
            journal.append(new Event.Recordings(List.of("Anna Maria.bdf")));
        }
        Path zip = folder.resolve("bug.zip");

        BugReport.write(zip, List.of("a card"), session, null);

        Map<String, String> files = new LinkedHashMap<>();
        try (var entries = new ZipFile(zip.toFile())) {
            for (ZipEntry entry : Collections.list(entries.entries())) {
                files.put(
                        entry.getName(),
                        new String(entries.getInputStream(entry).readAllBytes(), UTF_8));
            }
        }
        assertThat(files).containsOnlyKeys("versions.txt", "devices.txt", "rig.json", "journal.jsonl");
        assertThat(files.get("journal.jsonl")).contains("trialStarted", "[removed] of [removed] is full");
        assertThat(files.toString()).contains("a card", "java.version").doesNotContain("Anna", "ller", "LLER");
        assertThatThrownBy(() -> BugReport.write(zip, List.of(), null, null)).hasMessageContaining("exists already");
    }

    /** The forecast is from 10 s of raw EEG alone, and the report's noise from the whole analysis. */
    @Test
    void theNoiseBeforeTheStartForetellsThatOfTheReport() throws IOException {
        Session session = Session.open(run("1"));
        RigProfile.Eeg montage = session.info().rig().eeg();
        LiveEeg.Strip strip;
        try (Recording recording = Recordings.open(session.folder().resolve("eeg/run-001.vhdr"))) {
            strip = new LiveEeg.Strip(
                    recording.rateHz(), montage.abrChannels(), 0, List.of(recording.read(List.of(0, 1), 0, 100_000)));
        }

        List<String> words = NoiseForecast.of(session.info().paradigm(), session.schedule(), session::stimulus)
                .inWords(strip, montage);

        assertThat(words.get(1)).startsWith("Interference: " + montage.mainsHz() + " Hz");
        assertThat(Double.parseDouble(words.get(2).replaceFirst(".*would leave (\\S+) nV.", "$1")))
                .isCloseTo(
                        1000
                                * Cli.response(session.folder(), "click", "pulses")
                                        .get("noise")
                                        .asDouble(),
                        withinPercentage(30));
        Arrays.fill(strip.microvolts().get(1), 5);
        assertThat(new NoiseForecast(60, 1000, 30).inWords(strip, montage))
                .containsExactly("No signal on EP2. Check the electrode.");
    }

    private Path run(String subject) throws IOException {
        Path out = folder.resolve("session");
        Cli.succeeds(
                "run",
                Files.writeString(folder.resolve("clicks.json"), CLICKS),
                "--rig",
                "virtual-deaf",
                "--subject",
                subject,
                "--seed",
                1,
                "--out",
                out);
        return out;
    }
}
