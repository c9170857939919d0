package wavefive.session.run;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import wavefive.analysis.result.Response;
import wavefive.paradigm.schedule.Adaptation;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;
import wavefive.session.live.InterimLooks;
import wavefive.session.live.LiveAnalysis;
import wavefive.session.play.Player;

/** Waits in silence for the live analysis: for a look of the stopping rule, and for it to confirm the last trials. */
final class LiveWaits {
    /** The analysis needs the EEG that follows a trial. */
    private static final double TAIL_SECONDS = 1;

    /** A listener is not kept waiting for longer. The wait then ends without a result. */
    private static final int PATIENCE_SECONDS = 20;

    private final Session session;
    private final LiveAnalysis live;
    private final Supplier<SessionState> state;
    private final Player player;
    private final CueFeeder cueFeeder;
    private final long tailFrames;

    LiveWaits(Session session, LiveAnalysis live, Supplier<SessionState> state, Player player, CueFeeder cueFeeder) {
        this.session = session;
        this.live = live;
        this.state = state;
        this.player = player;
        this.cueFeeder = cueFeeder;
        this.tailFrames = Math.round(TAIL_SECONDS * session.schedule().rateHz());
    }

    /** Empty if a trial was lost or the operator paused or stopped meanwhile. */
    Optional<Event.Looked> look(InterimLooks looks) {
        if (!playTail(presentation -> looks.trials().contains(presentation.trial()))) {
            return Optional.empty();
        }
        int done = done(looks);
        if (looks.reachedBy(done) <= state.get().looksTaken(looks.condition())) {
            return Optional.empty();
        }
        CompletableFuture<List<Response>> answer = live.responses(looks.responses());
        boolean undisturbed = awaitAnalysis(answer::isDone);
        // The analysis may have found one of the trials missing.
        cueFeeder.finish();
        return undisturbed && done(looks) == done
                ? Optional.of(looks.decide(answer.getNow(List.of()), state.get().completedTrials()))
                : Optional.empty();
    }

    /** Empty if a trial was lost or the operator paused or stopped meanwhile. */
    Optional<Event.Searched> search(Adaptation.Search search) {
        if (!playTail(presentation -> search.trials().contains(presentation.trial()))) {
            return Optional.empty();
        }
        var look = new SearchLook(session.schedule(), search, state.get());
        if (look.trialsDone()
                < AdaptiveLevels.latestLook(search, state.get())
                                .map(Event.Searched::trials)
                                .orElse(0)
                        + search.trialsPerLook()) {
            return Optional.empty();
        }
        CompletableFuture<List<Response>> answer = live.responses(look.conditions());
        boolean undisturbed = awaitAnalysis(answer::isDone);
        cueFeeder.finish();
        return undisturbed && new SearchLook(session.schedule(), search, state.get()).trialsDone() == look.trialsDone()
                ? Optional.of(look.decide(
                        answer.getNow(List.of()), session.info().paradigm().analysisSettings()))
                : Optional.empty();
    }

    /** False if the analysis has failed or is too far behind, so that waiting again is no use. */
    boolean awaitRecording() {
        if (!playTail(presentation -> true)) {
            return true;
        }
        CompletableFuture<List<Response>> caughtUp = live.responses(List.of());
        boolean undisturbed = awaitAnalysis(caughtUp::isDone);
        cueFeeder.finish();
        return !undisturbed || state.get().take().unconfirmed().isEmpty();
    }

    /** False if the operator paused or stopped first. */
    private boolean playTail(Predicate<Presentation> which) {
        cueFeeder.finish();
        SessionState before = state.get();
        List<Presentation> own = before.presentations().stream()
                .filter(presentation -> presentation.take() == before.takes() && which.test(presentation))
                .toList();
        long end = own.stream()
                .mapToLong(one -> one.frame() + one.frames() + tailFrames)
                .max()
                .orElse(0);
        return cueFeeder.idleUntil(() -> player.verifiedFrames() >= end
                && own.stream().noneMatch(one -> state.get().take().playing().contains(one.number())));
    }

    /** An output that is not real-time has no deadline, so the computer's speed leaves no trace in its recording. */
    private boolean awaitAnalysis(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        return cueFeeder.awaitWithoutFeeding(
                () -> condition.getAsBoolean() || (player.isRealTime() && System.nanoTime() - deadline > 0));
    }

    private int done(InterimLooks looks) {
        return (int) looks.trials().stream()
                .filter(state.get().completedTrials()::contains)
                .count();
    }
}
