package wavefive.session.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.AbrAnalysis;
import wavefive.analysis.SessionSums;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.Progress;
import wavefive.regressor.Regressors;
import wavefive.rig.Booth;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Event.Looked.Decision;
import wavefive.session.journal.Journal;
import wavefive.session.journal.JournalEntry;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TrialStatus;
import wavefive.session.live.LiveView.Alarm;
import wavefive.session.review.SessionAnalysis;
import wavefive.session.review.SessionRecordings;
import wavefive.session.review.SessionTrials;
import wavefive.session.run.Controls;
import wavefive.session.run.RunObserver;
import wavefive.session.run.RunOutcome;
import wavefive.session.run.Runner;
import wavefive.simulation.VirtualBooth;
import wavefive.testing.Sessions;

/** The listener is deaf, which is quick, and noise is the harder thing to reproduce. */
class LiveAnalysisTest {
    private static final String QUIET_ENOUGH = ", \"stopping\": { \"looks\": 3, \"onNoiseNanovolts\": 1000 }";

    @TempDir
    Path folder;

    private final List<LiveView> views = new CopyOnWriteArrayList<>();
    private SessionSums sessionSums;

    @Test
    void theLastLiveResponseIsThatOfTheSavedRecording() throws IOException {
        Session session = session(24, "");
        assertThat(take(session)).isInstanceOf(RunOutcome.Finished.class);

        assertLiveEqualsAnalysis(session, 24);
        // A burst of muscle noise can fill a trial as short as these.
        assertThat(views.stream().flatMap(view -> view.alarms().stream()))
                .allMatch(alarm -> alarm.text().contains("noisy"));
        // The very same samples show that the report took over the live sums.
        assertThat(analyse(session, sessionSums).responses().get(0).raw().values())
                .containsExactly(lastLive().raw().values());
    }

    @Test
    void aResumedTakeHoldsTheEarlierTrials() throws IOException {
        Session session = session(6, "");
        assertThat(take(session, eeg -> eeg, stopAtTrial(4))).isInstanceOf(RunOutcome.Stopped.class);
        take(session);

        assertLiveEqualsAnalysis(session, 6);
    }

    @Test
    void aRejectedTrialLeavesTheResponse() throws IOException {
        Session session = session(4, "");
        take(session);
        SessionSums ofAllFour = sessionSums;
        var rejection = new Event.TrialEnded(4, TrialStatus.REJECTED, "the operator asked");
        try (LiveAnalysis live = replay(session)) {
            assertThat(live.responses(List.of("click")).join().get(0).trials()).isEqualTo(4);
            live.onEvent(rejection);
            live.finish();
        }
        try (Journal journal = Journal.open(session.journalFile())) {
            journal.append(rejection);
        }

        assertLiveEqualsAnalysis(session, 3);
        assertThat(analyse(session, ofAllFour).responses().get(0).trials()).isEqualTo(3);
    }

    @Test
    void eachFaultRaisesItsAlarmForJustItsTrial() throws IOException {
        Session session = session(10, "");
        take(session);
        Path markers = session.folder().resolve("eeg/run-001.vmrk");
        List<String> lines = new ArrayList<>(Files.readAllLines(markers));
        List<String> onsets = lines.stream().filter(l -> l.contains(",S  1,")).toList();
        lines.remove(onsets.get(1));
        lines.remove(lines.stream().filter(l -> l.contains(",S  2,")).toList().get(3));
        Files.write(markers, lines);
        Path data = session.folder().resolve("eeg/run-001.eeg");
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(data)).order(ByteOrder.LITTLE_ENDIAN);
        FloatBuffer samples = bytes.asFloatBuffer();
        int flat = Integer.parseInt(onsets.get(5).split(",", -1)[2]);
        int loose = Integer.parseInt(onsets.get(7).split(",", -1)[2]);
        for (int i = -10; i < 10_010; i++) {
            samples.put(2 * (flat + i), 0);
            int at = 2 * (loose + i) + 1;
            samples.put(at, samples.get(at) + (float) (30 * Math.sin(2 * Math.PI * 60 * i / 10_000)));
        }
        Files.write(data, bytes.array());

        views.clear();
        try (LiveAnalysis live = replay(session)) {
            live.finish();
        }

        List<LiveView> alarmed =
                views.stream().filter(view -> !view.alarms().isEmpty()).toList();
        assertThat(alarmed).extracting(LiveView::trialsUsed).containsExactly(1, 3, 5, 7);
        assertThat(alarmed.stream().flatMap(view -> view.alarms().stream()).map(Alarm::text))
                .satisfiesExactly(
                        text -> assertThat(text).contains("trial is lost"),
                        text -> assertThat(text).contains("marker at the end"),
                        text -> assertThat(text).contains("EP1 is flat"),
                        text -> assertThat(text).contains("EP2", "noisy"));
    }

    @Test
    void aTrialWithoutItsMarkerOrWithFlatElectrodesIsFoundLost() throws IOException {
        Session session = session(5, "");
        take(session);
        Path markers = session.folder().resolve("eeg/run-001.vmrk");
        List<String> lines = new ArrayList<>(Files.readAllLines(markers));
        List<String> onsets = lines.stream().filter(l -> l.contains(",S  1,")).toList();
        lines.remove(onsets.get(1));
        Files.write(markers, lines);
        Path data = session.folder().resolve("eeg/run-001.eeg");
        byte[] bytes = Files.readAllBytes(data);
        int flat = 2 * Float.BYTES * (Integer.parseInt(onsets.get(3).split(",", -1)[2]) - 10);
        Arrays.fill(bytes, flat, flat + 2 * Float.BYTES * 10_020, (byte) 0);
        Files.write(data, bytes);

        try (LiveAnalysis live = replay(session)) {
            live.finish();

            assertThat(live.newChecks())
                    .extracting(LiveAnalysis.RecordingCheck::lostBecause)
                    .containsExactly(
                            null,
                            "no markers in the recording spell its identity",
                            null,
                            "its EEG was flat or railing",
                            null);
        }
    }

    @Test
    void aFailedAnalysisLetsTheMaximumBePlayed() throws IOException {
        Session session = session(3, QUIET_ENOUGH);
        var broken = new EegMonitor();
        broken.begin(folder.resolve("gone.vhdr"), 10_000, List.of("EP1"));

        assertThat(take(session, eeg -> broken, (event, controls) -> {})).isInstanceOf(RunOutcome.Finished.class);

        assertThat(session.state().completedTrials()).hasSize(3);
        assertThat(views.get(views.size() - 1).alarms()).extracting(Alarm::kind).containsExactly(Alarm.Kind.ANALYSIS);
        assertThat(SessionAnalysis.settings(session).looks()).isEmpty();
    }

    @Test
    void aNoiseTargetFinishesEachConditionAndResumingKeepsThat() throws IOException {
        Session session = session(6, ", \"levelsDb\": [40, 50], \"order\": \"fixed\"", QUIET_ENOUGH);
        take(session, eeg -> eeg, stopAtTrial(8));
        assertThat(take(session)).isInstanceOf(RunOutcome.Finished.class);

        SessionState state = session.state();
        assertThat(state.completedTrials()).containsExactlyInAnyOrder(1, 2, 7, 8);
        assertThat(state.events(Event.Looked.class))
                .extracting(Event.Looked::decision)
                .containsExactly(Decision.NOISE, Decision.NOISE);
        assertThat(SessionAnalysis.settings(session).looks()).containsEntry("click 40 dB", 3);
    }

    @Test
    void theSameSeedGivesTheSameLooksAndRecording() throws IOException {
        String rule = ", \"stopping\": { \"looks\": 3 }";
        Session first = session(6, rule);
        Session second = session(6, rule);
        take(first);
        take(second);

        assertThat(first.state().events(Event.Looked.class))
                .hasSize(2)
                .isEqualTo(second.state().events(Event.Looked.class));
        assertThat(first.folder().resolve("eeg/run-001.eeg"))
                .hasSameBinaryContentAs(second.folder().resolve("eeg/run-001.eeg"));
    }

    private void assertLiveEqualsAnalysis(Session session, int trials) {
        Response saved = analyse(session, null).responses().get(0);
        assertThat(List.of(lastLive().trials(), saved.trials())).containsOnly(trials);
        double raw = Signals.correlation(lastLive().raw().values(), saved.raw().values());
        double abr = Signals.correlation(lastLive().abr().values(), saved.abr().values());
        System.out.println("Live against saved, " + trials + " trials: r = " + raw + " raw, " + abr + " filtered");
        assertThat(Math.min(raw, abr)).isGreaterThanOrEqualTo(0.999);
    }

    private Response lastLive() {
        return views.get(views.size() - 1).conditions().get(0).response();
    }

    private AbrResult analyse(Session session, SessionSums live) {
        SessionState state = session.state();
        return AbrAnalysis.run(
                SessionRecordings.find(session, state),
                SessionTrials.of(session, state),
                SessionAnalysis.settings(session),
                regressors(),
                Progress.SILENT,
                live);
    }

    private static BiConsumer<Event, Controls> stopAtTrial(int trial) {
        return (event, controls) -> {
            if (event instanceof Event.TrialStarted started && started.trial() == trial) {
                controls.stop();
            }
        };
    }

    private RunOutcome take(Session session) {
        return take(session, eeg -> eeg, (event, controls) -> {});
    }

    private RunOutcome take(Session session, UnaryOperator<LiveEeg> source, BiConsumer<Event, Controls> operator) {
        var rig = session.info().rig();
        SessionState earlier = session.state();
        var virtual = new VirtualBooth(rig, SessionRecordings.nextFile(session), earlier.takes());
        var controls = new Controls();
        var observer = new RunObserver() {
            @Override
            public void journalled(Event event) {
                operator.accept(event, controls);
            }
        };
        try (Journal journal = Journal.open(session.journalFile());
                var live =
                        LiveAnalysis.start(session, earlier, source.apply(virtual.eeg()), regressors(), views::add)) {
            RunOutcome outcome;
            try (var booth = new Booth(rig, virtual.output(), virtual.screen())) {
                outcome = Runner.run(session, booth, journal, controls, observer, live);
            }
            sessionSums = live.finish().orElse(null);
            return outcome;
        }
    }

    /** Hears the journal of a finished take again, with its recording as it is now. */
    private LiveAnalysis replay(Session session) {
        var eeg = new EegMonitor();
        eeg.begin(session.folder().resolve("eeg/run-001.vhdr"), 10_000, List.of("EP1", "EP2"));
        var live = LiveAnalysis.start(session, SessionState.EMPTY, eeg, regressors(), views::add);
        session.state().entries().stream().map(JournalEntry::event).forEach(live::onEvent);
        return live;
    }

    private Regressors regressors() {
        return new Regressors(new Cache(folder.resolve("cache")));
    }

    private Session session(int trials, String more) throws IOException {
        return session(trials, "", more);
    }

    private Session session(int trials, String play, String more) throws IOException {
        return Sessions.create(
                folder, Files.readString(Path.of("hardware/virtual-deaf.json")), """
                { "name": "Clicks",
                  "stimuli": { "click": { "poissonClicks": { "ratePerSecond": 40, "seconds": 1, "count": %s } } },
                  "sequence": [{ "play": ["click"], "gapSeconds": 0.1 %s }] %s }
                """.formatted(trials, play, more));
    }
}
