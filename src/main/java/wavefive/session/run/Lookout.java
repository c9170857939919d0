package wavefive.session.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Response;
import wavefive.paradigm.schedule.Step;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.History;
import wavefive.session.journal.TrialStatus;
import wavefive.session.live.LiveAnalysis;
import wavefive.session.live.Looks;
import wavefive.session.play.Player;

/** Takes a stopping rule's looks, each just before the trial that it could make needless. */
final class Lookout {
    /** The analysis needs the EEG that follows a trial. */
    private static final double TAIL_SECONDS = 1;
    /** A listener is not kept waiting for longer. The look then passes without a result. */
    private static final int PATIENCE_SECONDS = 20;

    private final Map<String, Looks> looks;
    private final @Nullable LiveAnalysis live;
    private final Player player;
    private final Pacer pacer;
    private final Ledger ledger;
    private final long tailFrames;
    private final boolean simulated;
    private final Set<Integer> completed;
    private final Map<Integer, Integer> trialsByPresentation = new HashMap<>();
    private final Map<String, Integer> taken = new HashMap<>();
    private final Map<Integer, Long> endFrames = new HashMap<>();

    Lookout(Session session, History history, @Nullable LiveAnalysis live, Player player, Pacer pacer, Ledger ledger) {
        this.looks = Looks.of(session.info().paradigm(), session.schedule());
        this.live = live;
        this.player = player;
        this.pacer = pacer;
        this.ledger = ledger;
        this.tailFrames = Math.round(TAIL_SECONDS * session.schedule().rateHz());
        this.simulated = session.info().rig().simulated();
        this.completed = new HashSet<>(history.completedTrials());
        history.events(Event.Looked.class).forEach(this::hear);
    }

    void hear(Event event) {
        if (event instanceof Event.TrialStarted started) {
            trialsByPresentation.put(started.presentation(), started.trial());
            endFrames.put(started.trial(), started.frame() + started.frames());
        } else if (event instanceof Event.TrialEnded end) {
            int trial = trialsByPresentation.getOrDefault(end.presentation(), 0);
            if (end.status() == TrialStatus.COMPLETED) {
                completed.add(trial);
            } else {
                completed.remove(trial);
            }
        } else if (event instanceof Event.Looked look) {
            taken.put(look.condition(), look.finishes() ? look.looks() : look.look());
        }
    }

    /** Whether a look comes before this trial, if those that are open turn out well. */
    boolean isDueBefore(Step.Trial trial) {
        Looks plan = looks.get(trial.condition());
        return live != null && plan != null && !trial.practice() && isDue(plan, done(plan) + open(plan));
    }

    /** Waits in silence for the decision. Empty if a trial fell out or the operator stepped in meanwhile. */
    Optional<Event.Looked> lookBefore(Step.Trial trial) {
        Looks plan = looks.get(trial.condition());
        if (live == null || plan == null) {
            return Optional.empty();
        }
        pacer.finish();
        long end = plan.trials().stream()
                .mapToLong(number -> endFrames.getOrDefault(number, -tailFrames))
                .max()
                .orElseThrow();
        if (!pacer.idleUntil(() -> open(plan) == 0 && player.verifiedFrames() >= end + tailFrames)) {
            return Optional.empty();
        }
        int done = done(plan);
        if (!isDue(plan, done)) {
            return Optional.empty();
        }
        CompletableFuture<List<Response>> answer = live.responses(plan.responses());
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        // A virtual booth's time stands still here, so the computer's speed leaves no trace in its recording.
        boolean undisturbed = pacer.standBy(() -> answer.isDone() || (!simulated && System.nanoTime() - deadline > 0));
        return undisturbed && done(plan) == done
                ? Optional.of(plan.decide(answer.getNow(List.of()), completed))
                : Optional.empty();
    }

    private boolean isDue(Looks plan, int trials) {
        return plan.reachedBy(trials) > taken.getOrDefault(plan.condition(), 0);
    }

    private int done(Looks plan) {
        return (int) plan.trials().stream().filter(completed::contains).count();
    }

    private int open(Looks plan) {
        return (int)
                ledger.openTrials().stream().filter(plan.trials()::contains).count();
    }
}
