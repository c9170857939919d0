package wavefive.session.journal;

import org.jspecify.annotations.Nullable;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pcollections.PSortedSet;
import org.pcollections.PVector;
import org.pcollections.TreePSet;
import org.pcollections.TreePVector;

/**
 * The part of a session's state that begins anew with each take.
 *
 * @param number from 1; 0 before the first take
 * @param closed whether it has ended in an orderly way
 * @param nextPresentation the number that the next trial gets
 * @param playing the presentations that have begun, and whose end is not known
 * @param unconfirmed the completed presentations that the live analysis has yet to find in the EEG
 * @param queue the trials that are still to be played
 * @param lostInARow the presentations that were lost since the last one that was recorded
 */
public record TakeState(
        int number,
        boolean closed,
        int nextPresentation,
        PSortedSet<Integer> playing,
        PSortedSet<Integer> unconfirmed,
        TrialQueue queue,
        PVector<Presentation> lostInARow) {
    /** A crash loses one trial's line at most, but a power cut can lose a few more from the disk's own cache. */
    private static final int SKIPPED_AFTER_CRASH = 8;

    static final TakeState NONE = new TakeState(
            0,
            true,
            1,
            TreePSet.empty(),
            TreePSet.empty(),
            TrialQueue.without(HashTreePSet.empty()),
            TreePVector.empty());

    /**
     * A take that crashed may have sounded trials that the journal lacks. An identity must never be used twice, so those
     * numbers are skipped.
     *
     * @param done the trials that need no playing
     */
    TakeState next(PSet<Integer> done) {
        return new TakeState(
                number + 1,
                false,
                nextPresentation + (closed ? 0 : SKIPPED_AFTER_CRASH),
                NONE.playing,
                NONE.unconfirmed,
                TrialQueue.without(done),
                NONE.lostInARow);
    }

    /** @param changed the presentation that the event is about, as it is now */
    TakeState after(Event event, @Nullable Presentation changed) {
        boolean ends = closed || event instanceof Event.Closed;
        if (changed == null) {
            TrialQueue left = event instanceof Event.Skipping skip ? queue.skip(skip.skippedTrials()) : queue;
            return new TakeState(number, ends, nextPresentation, playing, unconfirmed, left, lostInARow);
        }
        Integer own = changed.number();
        if (event instanceof Event.TrialStarted) {
            return new TakeState(
                    number, ends, own + 1, playing.plus(own), unconfirmed, queue.begin(changed.trial()), lostInARow);
        }
        if (event instanceof Event.Recorded) {
            return new TakeState(
                    number, ends, nextPresentation, playing, unconfirmed.minus(own), queue, NONE.lostInARow);
        }
        return new TakeState(
                number,
                ends,
                nextPresentation,
                playing.minus(own),
                changed.isCompleted() ? unconfirmed.plus(own) : unconfirmed.minus(own),
                queue.end(changed.trial(), changed.status()),
                changed.status() == TrialStatus.LOST ? lostInARow.plus(changed) : lostInARow);
    }
}
