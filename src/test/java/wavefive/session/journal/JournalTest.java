package wavefive.session.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.InputException;
import wavefive.session.IdentityCode;

class JournalTest {
    private static final Event OPENED = new Event.Opened("card", "1");

    private Path file;

    @BeforeEach
    void writeOneTake(@TempDir Path folder) {
        file = folder.resolve("journal.jsonl");
        try (Journal journal = Journal.open(file)) {
            journal.append(OPENED);
            journal.append(new Event.TrialStarted(1, 1, 48_000, 96_000));
            journal.append(new Event.TrialEnded(1, TrialStatus.COMPLETED, null));
            journal.append(new Event.Note("Müde\n\u2028«€»"));
        }
    }

    @Test
    void aLineTornAtAnyByteLosesOnlyItself() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        int lastLine = Files.readString(file).lastIndexOf("{\"time");
        for (int length = lastLine; length < whole.length - 1; length += 3) {
            byte[] torn = Arrays.copyOf(whole, length);
            Files.write(file, torn);
            try (Journal journal = Journal.open(file)) {
                journal.append(OPENED);
            }
            SessionState state = Journal.read(file);
            assertThat(state.entries()).hasSize(4);
            assertThat(state.completedTrials()).containsExactly(1);
            assertThat(Files.readAllBytes(file)).startsWith(torn);
        }
    }

    @Test
    void damageWithinATakeIsNamed() throws IOException {
        Files.writeString(file, Files.readString(file).replace("trialEnded", "trial####"));

        assertThatThrownBy(() -> Journal.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("line 3");
    }

    @Test
    void onlyOneWriterAtATime() {
        try (Journal first = Journal.open(file)) {
            assertThat(first.state().events(Event.Note.class)).containsExactly(new Event.Note("Müde\n\u2028«€»"));
            assertThatThrownBy(() -> Journal.open(file)).hasMessageContaining("in use");
        }
    }

    @Test
    void eachCrashSkipsTheIdentitiesThatMayHaveSounded() {
        assertThat(Journal.read(file).resumed().take().nextPresentation()).isEqualTo(10);
        try (Journal journal = Journal.open(file)) {
            journal.append(OPENED);
            assertThat(journal.state().resumed().take().nextPresentation()).isEqualTo(18);
            journal.append(new Event.Closed(0));
            assertThat(journal.state().resumed().take().nextPresentation()).isEqualTo(10);
        }
    }

    @Test
    void identitiesDifferInAtLeastTwoBits() {
        List<Long> identities = IntStream.range(0, 4096)
                .mapToObj(new IdentityCode(0xABC123)::bitsOf)
                .toList();

        assertThat(identities).doesNotHaveDuplicates().allMatch(identity -> Long.bitCount(identity) % 2 == 0);
    }
}
