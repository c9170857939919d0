package wavefive.session.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.session.journal.Event;
import wavefive.session.journal.JournalEntry;
import wavefive.session.journal.SessionState;

class RecorderFolderTest {
    private static final OffsetDateTime NOON = OffsetDateTime.parse("2025-03-01T12:00:00+01:00");
    private static final int RATE_HZ = 100;

    @TempDir
    Path folder;

    /** Subject 07 heard trials at 10, 20 and, after a long break, 500 seconds past noon. */
    private List<Path> found(Path in) {
        List<JournalEntry> trials = IntStream.of(10, 20, 500)
                .mapToObj(s -> new JournalEntry(NOON.plusSeconds(s).toString(), new Event.TrialStarted(s, s, 0, 1)))
                .toList();
        return RecorderFolder.recordedDuring(in.toString(), "07", SessionState.of(trials));
    }

    private Path recorded(String name, int fromSecond, int toSecond) throws IOException {
        Path header = folder.resolve(name + ".vhdr");
        try (var writer = BrainVisionWriter.create(header, RATE_HZ, List.of("EP1"), "")) {
            writer.append(new float[1][(toSecond - fromSecond) * RATE_HZ]);
        }
        Files.setLastModifiedTime(
                folder.resolve(name + ".eeg"),
                FileTime.from(NOON.plusSeconds(toSecond).toInstant()));
        return header;
    }

    @Test
    void takesOnlyWhatWasRecordedDuringItsTrialsInOrderOfTime() throws IOException {
        recorded("before", -100, 0);
        Path first = recorded("z", 5, 30);
        recorded("in-the-break", 100, 400);
        Path second = recorded("sub-07_a", 490, 520);
        recorded("after", 530, 600);
        recorded("sub-08", 5, 520);
        Files.writeString(folder.resolve("broken.vhdr"), "?");

        assertThat(found(folder)).containsExactly(first, second);
    }

    @Test
    void takesNoneOfTwoThatWereRecordedAtOnce() throws IOException {
        recorded("booth-1", 5, 30);
        recorded("booth-2", 0, 60);

        assertThat(found(folder)).isEmpty();
        assertThat(found(folder.resolve("not-mounted"))).isEmpty();
    }
}
