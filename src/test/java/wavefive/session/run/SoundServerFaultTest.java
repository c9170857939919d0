package wavefive.session.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.session.Session;
import wavefive.session.journal.TrialStatus;
import wavefive.testing.CaptureAudit;
import wavefive.testing.Resumed;
import wavefive.testing.Sessions;
import wavefive.testing.SoundServer;

class SoundServerFaultTest {
    private static final String RIG = Sessions.rig(", \"bufferMs\": 300, \"dropoutMs\": 40", "");

    @TempDir
    private Path folder;

    @Test
    void aRealUnderrunIsReportedAndItsTrialPlayedAgain() throws Exception {
        Session session = Sessions.ofNoise(folder, RIG, 1, 3, 65);
        CaptureAudit audit;
        try (SoundServer server = SoundServer.start(folder);
                Resumed run = Resumed.start(session, server.environment())) {
            run.awaitJournal(text -> text.contains("trialStarted"));
            // The journal can be ahead of the trial's first block, and a gap before that spoils nothing.
            String freeze = "sleep 0.4; kill -STOP $0; sleep 0.7; kill -CONT $0";
            new ProcessBuilder("sh", "-c", freeze, String.valueOf(run.process().pid()))
                    .start()
                    .waitFor();
            assertThat(run.awaitExit(0)).contains("Trial 1", "dropout");
            audit = CaptureAudit.of(session, server.endCapture());
        }
        assertThat(session.state().presentations().get(0).status()).isEqualTo(TrialStatus.DROPOUT);
        assertThat(audit.damaged()).isPositive();
        assertThat(audit.exact()).isOne();
        assertThat(audit.undetected()).isEmpty();
        assertThat(Files.readString(session.folder().resolve("report.html"))).contains("Trial 1: about");
    }

    @Test
    void aKilledServerEndsTheRunAndItsTrialDoesNotCount() throws Exception {
        Session session = Sessions.ofNoise(folder, RIG, 2, 5, 65);
        try (SoundServer server = SoundServer.start(folder);
                Resumed run = Resumed.start(session, server.environment())) {
            run.awaitJournal(text -> text.contains("trialStarted"));
            server.kill();
            assertThat(run.awaitExit(3)).contains("was lost", "Trial 1 does not count", "wavefive resume");
        }
        assertThat(session.state().completedTrials()).isEmpty();
        assertThat(Files.readString(session.folder().resolve("report.html"))).contains("was lost");
    }
}
