package wavefive.session.run;

import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;
import wavefive.testing.Cli;
import wavefive.testing.Resumed;
import wavefive.testing.Sessions;

class KilledRunIT {
    private static final int KILLS = 20;
    /** Enough to outlast the kills, even if each comes late on a busy computer. */
    private static final int TRIALS = 240;

    @Test
    void everyTrialIsCompletedOnceAndAnalysedAfterTwentyKills(@TempDir Path folder) throws Exception {
        Session session = Sessions.create(folder, Files.readString(Path.of("hardware/virtual-deaf.json")), """
                { "name": "Clicks", "stimuli": { "click": { "poissonClicks": { "seconds": 0.5, "count": 8 } } },
                  "sequence": [{ "play": ["click"], "order": "shuffled", "repeats": 30, "gapSeconds": 0.1 }] }
                """);
        var random = new Random(23);
        for (int kill = 0; kill < KILLS; kill++) {
            long before = Files.exists(session.journalFile()) ? Files.size(session.journalFile()) : 0;
            // From within the take's first line to about its sixteenth.
            long length = before + 1 + (kill == 3 ? 0 : random.nextInt(2000));
            try (Resumed run = Resumed.start(session, Map.of())) {
                run.awaitJournal(text -> text.length() >= length);
            }
            if (kill % 3 == 0) {
                tearLastLine(session.journalFile(), random);
            }
        }
        assertThat(session.state().completedTrials()).hasSizeBetween(KILLS, TRIALS - 1);

        Cli.succeeds("resume", session.folder(), "--headless");

        SessionState state = session.state();
        assertThat(state.events(Event.Closed.class)).hasSize(1);
        List<Presentation> played = state.presentations();
        assertThat(played.stream().filter(Presentation::isCompleted).map(Presentation::trial))
                .containsExactlyElementsOf(
                        IntStream.rangeClosed(1, TRIALS).boxed().toList());
        assertThat(state.events(Event.TrialStarted.class).stream().map(Event.TrialStarted::presentation))
                .hasSizeGreaterThan(TRIALS + KILLS / 2)
                .doesNotHaveDuplicates();
        // A trial is used only if its markers and all of its EEG are in a recording.
        JsonNode trials = Cli.summary(session.folder()).get("trials");
        assertThat(trials.get("used").asInt()).as(trials.toString()).isEqualTo(TRIALS);
    }

    @Test
    void aRunningSessionStaysLockedWhenItsOwnProgramReadsTheJournal(@TempDir Path folder) throws Exception {
        Session session = Sessions.ofNoise(folder, Files.readString(Path.of("hardware/virtual-deaf.json")), 1, 0.4, 65);
        try (Journal journal = Journal.open(session.journalFile())) {
            journal.append(new Event.Note("Running"));
            assertThat(session.state().entries()).hasSize(1);
            try (Resumed second = Resumed.start(session, Map.of())) {
                assertThat(second.awaitExit(2)).contains("is in use");
            }
        }
    }

    /** A kill hardly ever lands inside a write, but a power cut does. */
    private static void tearLastLine(Path journal, Random random) throws IOException {
        String text = Files.readString(journal);
        int start = text.lastIndexOf('\n', text.length() - 2) + 1;
        try (FileChannel file = FileChannel.open(journal, WRITE)) {
            file.truncate(start + 1 + (long) (random.nextDouble() * (text.length() - start - 3)));
        }
    }
}
