package wavefive.rig.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wavefive.rig.serial.SerialRigs.PULSES;
import static wavefive.rig.serial.SerialRigs.STEREO;
import static wavefive.rig.serial.SerialRigs.box;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.Cache;
import wavefive.io.Progress;
import wavefive.paradigm.Fixtures;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.plan.Planner;
import wavefive.paradigm.prepare.Preparation;
import wavefive.paradigm.prepare.PreparedStimuli;
import wavefive.report.Reports;
import wavefive.report.facts.SessionFacts;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.rig.MarkerPort;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.journal.Presentation;
import wavefive.session.run.Controls;
import wavefive.session.run.RunObserver;
import wavefive.session.run.RunOutcome;
import wavefive.session.run.Runner;
import wavefive.testing.Cli;
import wavefive.testing.PtyPair;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SerialSessionTest {
    private static final String CLICKS = "'click': {'poissonClicks': {'seconds': 1, 'count': 3}, 'levelDbPeSpl': 70}";
    private static final String PLAY = "{'play': ['click']}";

    @TempDir
    Path folder;

    private final SerialRigs.Output output = new SerialRigs.Output();
    private final SerialRigs.Screen screen = new SerialRigs.Screen();

    @Test
    void boxAloneCarriesOnsetIdentityAndDrift() throws IOException {
        assertSent(STEREO, "1", "2");
    }

    @Test
    void boxBesidePulsesCarriesOnlyTheIdentity() throws IOException {
        assertSent(PULSES, "", "");
    }

    private void assertSent(String wiring, String onset, String drift) throws IOException {
        try (var device = new PtyPair(folder)) {
            Session session = session(PLAY, wiring, box(device.port(), "triggerBox"));
            assertThat(run(session, open(session))).isEqualTo(new RunOutcome.Finished());
            String expected = session.state().presentations().stream()
                    .map(played -> onset + spelt(session.info().identity().bitsOf(played.number())) + drift)
                    .collect(Collectors.joining());
            String codes = device.received(2 * expected.length())
                    .chars()
                    .filter(code -> code != 0)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining());
            assertThat(codes).isEqualTo(expected).hasSizeGreaterThanOrEqualTo(3 * 13);
        }
    }

    @Test
    void unpluggedBoxFailsTheTakeAndTheRestIsPlayedOnResuming() throws IOException {
        Session session;
        try (var device = new PtyPair(folder)) {
            session = session(PLAY, STEREO, box(device.port(), "triggerBox"));
            Booth booth = open(session);
            // The reset, the first trial's 15 pulses, and the second's onset.
            var unplugging = CompletableFuture.runAsync(() -> {
                device.received(1 + 2 * 15 + 1);
                device.unplug();
            });
            assertThat(run(session, booth))
                    .isInstanceOfSatisfying(
                            RunOutcome.Failed.class,
                            failed -> assertThat(failed.causeAndRemedy()).contains("trigger box", "was lost"));
            unplugging.join();
            assertThat(session.state().completedTrials()).doesNotContain(3);
        }
        try (var device = new PtyPair(folder)) {
            RigProfile rig = SerialRigs.read(folder, STEREO, box(device.port(), "triggerBox"));
            assertThat(run(session, SerialDevices.openBooth(rig, new SerialRigs.Output(), screen)))
                    .isEqualTo(new RunOutcome.Finished());
        }
    }

    @Test
    void markersWaitForTheirFramesAndATrialWaitsForItsLastMarker() {
        Session session = session(PLAY, STEREO, box("unused", "triggerBox"));
        List<Long> sentAt = new CopyOnWriteArrayList<>();
        var failsAtSecondDrift = new MarkerPort() {
            @Override
            public void send(int code) {
                sentAt.add(output.frames);
                if (sentAt.size() == 30) {
                    // By then the sound of this trial has long been played and vouched for.
                    long later = output.frames + 96_000;
                    PtyPair.await(() -> output.frames > later);
                    throw new DeviceException("Lost");
                }
            }

            @Override
            public void checkHealth() {}
        };
        assertThat(run(session, new Booth(session.info().rig(), output, screen, failsAtSecondDrift, () -> {})))
                .isInstanceOf(RunOutcome.Failed.class);
        assertThat(session.state().completedTrials()).containsExactly(1);
        Presentation second = session.state().presentations().get(1);
        assertThat(sentAt.get(15)).isGreaterThanOrEqualTo(second.frame());
        assertThat(sentAt.get(29)).isGreaterThanOrEqualTo(second.frame() + second.frames() - 960);
    }

    @Test
    void padAnswerIsJournalled() throws IOException {
        try (var device = new PtyPair(folder, PtyPair.cedrus('2', '2', '2'))) {
            Session session = session(
                    "{'play': ['click'], 'blockSize': [3], 'afterBlock': {'ask': 'Loud?', 'choices': ['yes', 'no']}}",
                    PULSES,
                    SerialRigs.pad(device.port()));
            Booth booth = open(session);
            var listener = CompletableFuture.runAsync(() -> PtyPair.await(() -> {
                device.send(PadScreenTest.event(2, true));
                return screen.question != null && screen.question.isDone();
            }));
            assertThat(run(session, booth)).isEqualTo(new RunOutcome.Finished());
            listener.join();
            assertThat(session.state().events(Event.Answered.class))
                    .singleElement()
                    .satisfies(answer -> {
                        assertThat(answer.choice()).isEqualTo("no");
                        assertThat(answer.device()).isEqualTo("pad");
                        assertThat(answer.reactionSeconds()).isPositive();
                    });
        }
    }

    @Test
    void checkAndReportWarnOfSerialTiming() throws IOException {
        Session session = session(PLAY, STEREO, box("unused", "triggerBox"));
        // exp(-(2 pi f sigma)^2 / 2) is 0.454 for 1 ms at 200 Hz, and 0.007 at 500 Hz.
        String figures = "leaves 45% of a response at 200 Hz and 1% at 500 Hz";
        assertThat(Cli.succeeds("check", folder.resolve("test.json"), "--rig", folder.resolve("rig.json"))
                        .out())
                .contains(figures);
        Reports.write(session.folder(), SessionFacts.of(session, session.state()), null);
        assertThat(Files.readString(session.folder().resolve("report.html"))).contains(figures);
        assertThat(Cli.succeeds("check", folder.resolve("test.json"), "--rig", SerialRigs.card(folder, PULSES))
                        .out())
                .doesNotContain("jitter");
    }

    @Test
    void pulseRigCanBeRehearsedInTheVirtualBooth() {
        Fixtures.read(folder, CLICKS.replace("'seconds': 1", "'seconds': 3"), PLAY);
        Path rig = SerialRigs.write(
                folder,
                "{'virtual': {'listener': {'leftEar': {'deaf': true}, 'rightEar': {'deaf': true}}, 'amplifier': {'clockPpm': 100}}}",
                PULSES);
        Path out = folder.resolve("session");
        Cli.succeeds("run", folder.resolve("test.json"), "--rig", rig, "--subject", "1", "--out", out, "--headless");
        JsonNode summary = Cli.summary(out);
        assertThat(summary.get("trials").get("used").asInt()).isEqualTo(3);
        // One sample in the 3 s of a trial is 33 ppm.
        assertThat(summary.get("clockDriftPpm").asDouble()).isCloseTo(100, within(33.0));
    }

    private static String spelt(long identity) {
        return Long.toBinaryString(1 << 13 | identity)
                .substring(1)
                .replace('0', '4')
                .replace('1', '8');
    }

    private Session session(String sequence, String... rigParts) {
        Paradigm paradigm = Fixtures.read(folder, CLICKS, sequence);
        RigProfile rig = SerialRigs.read(folder, rigParts);
        PreparedStimuli stimuli = Preparation.prepare(
                paradigm, folder, rig.rateHz(), Fixtures::referenceLevels, Cache.standard(), Progress.SILENT);
        return Session.create(
                folder.resolve("session"),
                "1",
                paradigm,
                rig,
                Planner.plan(paradigm, stimuli, 1),
                stimuli,
                Progress.SILENT);
    }

    private Booth open(Session session) {
        return SerialDevices.openBooth(session.info().rig(), output, screen);
    }

    private static RunOutcome run(Session session, Booth booth) {
        try (booth;
                Journal journal = Journal.open(session.journalFile())) {
            return Runner.run(session, booth, journal, new Controls(), RunObserver.NONE);
        }
    }
}
