package wavefive.session.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.Cache;
import wavefive.io.Daemons;
import wavefive.regressor.Regressors;
import wavefive.rig.Booth;
import wavefive.rig.profile.EegStream;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;
import wavefive.session.live.LiveAnalysis;
import wavefive.session.review.SessionRecordings;
import wavefive.session.stream.StreamRecorder;
import wavefive.simulation.VirtualBooth;
import wavefive.simulation.amplifier.RdaServer;
import wavefive.testing.Cli;
import wavefive.testing.Sessions;

/** A virtual booth at four times real speed, whose stream reaches the recorder through a relay that can be cut. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StreamOutageTest {
    private static final int TRIALS = 10;

    @TempDir
    Path folder;

    /** Passes one client on to the server, and turns clients away while it is cut. */
    private static final class Relay implements AutoCloseable {
        private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
        private volatile long backAtNanos = System.nanoTime();

        Relay(EegStream server) throws IOException {
            Daemons.start("relay", () -> {
                while (!listener.isClosed()) {
                    try (Socket client = listener.accept()) {
                        pass(server, client);
                    } catch (IOException gone) {
                        // The next client gets a new connection.
                    }
                }
            });
        }

        private void pass(EegStream server, Socket client) throws IOException {
            if (isCut()) {
                return;
            }
            try (var source = new Socket(server.host(), server.port())) {
                byte[] bytes = new byte[1 << 16];
                for (int count = 0;
                        count >= 0 && !isCut();
                        count = source.getInputStream().read(bytes)) {
                    client.getOutputStream().write(bytes, 0, count);
                }
            }
        }

        boolean isCut() {
            return System.nanoTime() - backAtNanos < 0;
        }

        void cutFor(Duration time) {
            backAtNanos = System.nanoTime() + time.toNanos();
        }

        EegStream address() {
            return new EegStream(listener.getInetAddress().getHostAddress(), listener.getLocalPort());
        }

        @Override
        public void close() throws IOException {
            listener.close();
        }
    }

    @Test
    void withTheStreamAwayForFourSecondsTheRunPausesAndEveryTrialIsUsed() throws IOException {
        Session session = Sessions.create(folder, Files.readString(Path.of("hardware/virtual-deaf.json")), """
                { "name": "Clicks", "stimuli": { "click": { "poissonClicks": { "seconds": 1, "count": TRIALS } } },
                  "sequence": [{ "play": ["click"], "gapSeconds": 0.1 }] }""".replace(
                        "TRIALS", String.valueOf(TRIALS)));
        RigProfile rig = session.info().rig();
        var regressors = new Regressors(new Cache(folder.resolve("cache")));
        RunOutcome outcome;

        try (var server = RdaServer.start(10_000, VirtualBooth.channels(rig));
                var relay = new Relay(server.address());
                var recorder = StreamRecorder.start(
                        rig, relay.address(), Duration.ofMinutes(1), SessionRecordings.folder(session));
                Journal journal = Journal.open(session.journalFile());
                var live = LiveAnalysis.start(session, SessionState.EMPTY, recorder.eeg(), regressors, view -> {})) {
            recorder.awaitSaved(0, Duration.ofSeconds(30));
            var sent = new AtomicLong();
            LongConsumer pace = samples -> {
                // The stream goes in the middle of the fifth trial, which begins at 5.4 s.
                if (sent.get() < 59_000 && samples >= 59_000) {
                    relay.cutFor(Duration.ofSeconds(4));
                }
                LockSupport.parkNanos(25_000 * (samples - sent.getAndSet(samples)));
            };
            var virtual = new VirtualBooth(rig, server, recorder.eeg(), pace, 1);
            try (Booth booth = new Booth(rig, virtual.output(), virtual.screen()).withEeg(recorder.eeg(), () -> {})) {
                outcome = Runner.run(session, booth, journal, new Controls(), RunObserver.NONE, live);
            }
        }

        assertThat(outcome).isEqualTo(new RunOutcome.Finished());
        SessionState state = session.state();
        assertThat(state.events(Event.Paused.class)).hasSize(1).hasSameSizeAs(state.events(Event.Continued.class));
        // Playing on through the outage would have cost a dozen.
        assertThat(state.presentations().size()).isBetween(TRIALS + 1, TRIALS + 4);
        assertThat(state.presentations())
                .filteredOn(Presentation::isCompleted)
                .hasSize(TRIALS)
                .allMatch(Presentation::recorded);
        Cli.succeeds("analyze", session.folder());
        assertThat(Cli.summary(session.folder()).at("/trials/used").asInt()).isEqualTo(TRIALS);
    }
}
