package wavefive.session.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.SessionSums;
import wavefive.analysis.result.Response;
import wavefive.io.Daemons;
import wavefive.io.InputException;
import wavefive.regressor.Regressors;
import wavefive.rig.live.LiveEeg;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.SessionState;
import wavefive.session.live.LiveView.Alarm;

/** Analyses one take while it is played, on a thread of its own. If it fails, the run goes on. */
public final class LiveAnalysis implements AutoCloseable {
    private static final long POLL_MILLIS = 100;
    /** A stream is at most so far behind the sound. */
    private static final double MARKER_PATIENCE_SECONDS = 1.5;

    private static final double TAIL_PATIENCE_SECONDS = 10;

    /** A stream that has brought so much since a trial ended has brought that trial's markers. */
    private static final double FLOWED_SECONDS = 0.5;

    /** @param lostBecause null if the presentation is in the EEG */
    public record RecordingCheck(int presentation, @Nullable String lostBecause) {}

    private sealed interface Message {}

    private record Moment(long nanos, double savedSeconds) {}

    private record Journalled(Event event, Moment at) implements Message {}

    private record ResponseRequest(List<String> conditions, CompletableFuture<List<Response>> answer)
            implements Message {}

    private record End() implements Message {}

    private final LiveEeg eeg;
    private final Consumer<LiveView> viewer;
    private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
    private final List<ResponseRequest> questions = new ArrayList<>();
    private final Queue<RecordingCheck> findings = new ConcurrentLinkedQueue<>();
    private final Thread thread;
    private volatile boolean abandoned;
    private volatile @Nullable SessionSums result;
    private LiveView shown = LiveView.EMPTY;
    private boolean ending;

    private LiveAnalysis(
            Session session, SessionState earlier, LiveEeg eeg, Regressors regressors, Consumer<LiveView> viewer) {
        this.eeg = eeg;
        this.viewer = viewer;
        thread = Daemons.create("live analysis", () -> work(session, earlier, regressors));
    }

    /** @param earlier the journal before this take */
    public static LiveAnalysis start(
            Session session, SessionState earlier, LiveEeg eeg, Regressors regressors, Consumer<LiveView> viewer) {
        var live = new LiveAnalysis(session, earlier, eeg, regressors, viewer);
        live.thread.start();
        return live;
    }

    /** Never waits. */
    public void onEvent(Event event) {
        inbox.add(new Journalled(event, now()));
    }

    /** Those since the last call, in playing order. All that came before an answer of {@link #responses} are among them. */
    public List<RecordingCheck> newChecks() {
        List<RecordingCheck> fresh = new ArrayList<>();
        for (RecordingCheck recordingCheck = findings.poll();
                recordingCheck != null;
                recordingCheck = findings.poll()) {
            fresh.add(recordingCheck);
        }
        return fresh;
    }

    private Moment now() {
        return new Moment(
                System.nanoTime(),
                eeg.parts().stream()
                        .mapToDouble(part -> part.samples() / part.rateHz())
                        .sum());
    }

    /** The responses once every trial heard of as completed is in. None if the analysis has failed. */
    public CompletableFuture<List<Response>> responses(List<String> conditions) {
        var answer = new CompletableFuture<List<Response>>();
        inbox.add(new ResponseRequest(conditions, answer));
        return answer;
    }

    /** Waits for the last trial. Call it once the recording is closed. Empty if the analysis has failed. */
    public Optional<SessionSums> finish() {
        inbox.add(new End());
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.ofNullable(result);
    }

    /** Drops whatever is left to do. */
    @Override
    public void close() {
        abandoned = true;
        inbox.add(new End());
    }

    private void work(Session session, SessionState earlier, Regressors regressors) {
        try {
            try {
                follow(new JournalFollower(session, earlier, eeg, regressors, () -> abandoned, findings::add));
            } catch (RuntimeException | OutOfMemoryError e) {
                tellFailure(e);
            } finally {
                // Answer every request, or the runner would wait for ever.
                do {
                    questions.forEach(responseRequest -> responseRequest.answer.complete(List.of()));
                    questions.clear();
                } while (!ending && sort(inbox.take()) != null);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void tellFailure(Throwable cause) {
        String text =
                "The live analysis has stopped. The run and the recording go on, and no condition finishes early, and no lost trial is played again. "
                        + (cause instanceof InputException ? cause.getMessage() : cause);
        viewer.accept(
                new LiveView(shown.conditions(), List.of(new Alarm(Alarm.Kind.ANALYSIS, text)), shown.trialsUsed()));
    }

    private void follow(JournalFollower follower) throws InterruptedException {
        Moment ended = now();
        boolean news = true;
        boolean starved = false;
        while (!abandoned) {
            boolean rests = starved || !(follower.hasWork() || news || ending);
            Message message = rests ? inbox.poll(POLL_MILLIS, TimeUnit.MILLISECONDS) : inbox.poll();
            for (; message != null; message = inbox.poll()) {
                if (sort(message) instanceof Journalled journalled) {
                    // The timeout counts from the oldest trial that waits.
                    ended = follower.hasWork() ? ended : journalled.at;
                    follower.hear(journalled.event);
                    news |= journalled.event instanceof Event.Looked;
                }
            }
            starved = false;
            if (follower.hasWork()) {
                Moment now = now();
                double waited = (now.nanos - ended.nanos) / 1e9;
                boolean over = ending || waited > TAIL_PATIENCE_SECONDS;
                // A trial that is wrongly taken for lost is played again, so a stream or a disk that lags gets its
                // time.
                boolean settled =
                        eeg.state() != LiveEeg.State.FLOWING || now.savedSeconds - ended.savedSeconds > FLOWED_SECONDS;
                boolean markersDue = over || (settled && waited > MARKER_PATIENCE_SECONDS);
                starved = !follower.step(markersDue, over || (markersDue && eeg.state() != LiveEeg.State.FLOWING));
                news |= !starved;
                ended = starved ? ended : now();
            }
            if (ending && !follower.hasWork()) {
                follower.placeFirstTrialsAnew();
            }
            // While trials are waiting, a new view is made only if the alarms change, since it takes time.
            if (news && (starved || !follower.hasWork() || !follower.alarms().equals(shown.alarms()))) {
                news = false;
                shown = follower.view();
                viewer.accept(shown);
            }
            if (!follower.hasWork()) {
                questions.forEach(responseRequest ->
                        responseRequest.answer.complete(follower.responses(responseRequest.conditions)));
                questions.clear();
                if (ending && !abandoned) {
                    result = follower.totals();
                    return;
                }
            }
        }
    }

    private Message sort(Message message) {
        if (message instanceof ResponseRequest responseRequest) {
            questions.add(responseRequest);
        }
        ending |= message instanceof End;
        return message;
    }
}
