package wavefive.session.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Presentation;
import wavefive.testing.CaptureAudit;
import wavefive.testing.PtyPair;
import wavefive.testing.Resumed;
import wavefive.testing.Sessions;
import wavefive.testing.SoundServer;

/** The sound engine on a driver that calls back, as ASIO does. */
class EngineFaultIT {
    private static final String RIG = Sessions.onJack(Sessions.rig("", ""));
    /** Long enough that other tests on the same cores do not make the server itself miss a period. */
    private static final int PERIOD_FRAMES = 2048;

    @TempDir
    private Path folder;

    @Test
    void pausesOfTheMainProgramDoNotReachTheSound() throws Exception {
        Session session = Sessions.ofNoise(folder, RIG, 4, 2, 65);
        CaptureAudit audit;
        try (SoundServer server = SoundServer.startJack(folder, PERIOD_FRAMES);
                Resumed run = Resumed.start(session, server.environment())) {
            run.awaitJournal(text -> text.contains("trialStarted"));
            String pauses =
                    "for i in 1 2 3 4; do sleep 0.5; kill -STOP $0; sleep 0.08; kill -CONT $0; sleep 1.42; done";
            new ProcessBuilder("sh", "-c", pauses, String.valueOf(run.process().pid()))
                    .start()
                    .waitFor();
            assertThat(run.awaitExit(0)).contains("a period of 2048 frames");
            audit = CaptureAudit.of(session, server.endCapture());
        }
        // Each trial had a pause. A busy machine can cost the server a period of its own, but not so often.
        assertThat(session.state().presentations().subList(0, 4))
                .filteredOn(Presentation::isCompleted)
                .hasSizeGreaterThan(2);
        assertThat(audit.exact()).isEqualTo(4);
        assertThat(audit.undetected()).isEmpty();
    }

    @Test
    void aKilledOrStalledEnginePausesTheRunUntilContinue() throws Exception {
        Session session = Sessions.ofNoise(folder, RIG, 1, 2, 65);
        try (SoundServer server = SoundServer.startJack(folder, PERIOD_FRAMES);
                Resumed run = Resumed.startAttended(session, server.environment())) {
            run.awaitJournal(text -> text.contains("trialStarted"));
            run.engine().destroyForcibly();
            run.typeAfter(text -> text.matches("(?s).*was lost.*type continue.*"), "continue");
            run.awaitJournal(text -> text.split("trialStarted").length > 2);
            Resumed.signal(run.engine(), "STOP");
            run.typeAfter(text -> text.matches("(?s).*stopped taking sound.*type continue.*"), "continue");
            run.awaitExit(0);
        }
        assertThat(session.state().takes()).isEqualTo(3);
        assertThat(session.state().completedTrials()).containsExactly(1);
    }

    @Test
    void theSoundEndsWithinASecondOfTheMainProgram() throws Exception {
        Session session = Sessions.ofNoise(folder, RIG, 1, 20, 65);
        try (SoundServer server = SoundServer.startJack(folder, PERIOD_FRAMES);
                Resumed run = Resumed.start(session, server.environment())) {
            run.awaitJournal(text -> text.contains("trialStarted"));
            Thread.sleep(500);
            ProcessHandle engine = run.engine();
            run.process().destroyForcibly().waitFor();
            long samplesAtKill = Files.size(server.capture()) / Integer.BYTES;
            engine.onExit().get(30, TimeUnit.SECONDS);
            int[] heard = server.captured();
            int last = IntStream.range(0, heard.length)
                    .filter(i -> heard[i] != 0)
                    .max()
                    .orElseThrow();
            assertThat(last - samplesAtKill).isBetween(0L, (long) SoundServer.RATE_HZ * SoundServer.CHANNELS);
        }
    }

    @Test
    void interruptClearsTheTriggerLinesAndLosesNoBox() throws Exception {
        try (SoundServer server = SoundServer.startJack(folder, PERIOD_FRAMES);
                var box = new PtyPair(folder)) {
            String serial =
                    ", \"serial\": {\"port\": \"" + box.port() + "\", \"protocol\": \"triggerBox\", \"pulseMs\": 20}";
            Session session = Sessions.ofNoise(
                    folder, Sessions.onJack(Sessions.rig("", serial)).replace("[1, 2]", "[]"), 2, 5, 65);
            try (Resumed run = Resumed.start(session, server.environment())) {
                box.received(4);
                // The program's handler for Ctrl-C is that for this signal too.
                run.process().toHandle().destroy();
                assertThat(run.awaitExit(3)).contains("Stopped.").doesNotContain("was lost");
            }
            assertThat(box.received(4)).endsWith("\0");
            assertThat(session.state().events(Event.Fault.class)).isEmpty();
        }
    }
}
