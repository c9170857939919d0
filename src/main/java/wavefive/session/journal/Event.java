package wavefive.session.journal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Threshold;
import wavefive.io.Text;
import wavefive.io.json.Kind;
import wavefive.io.json.Range;

/** One thing that happened in a session. Steps are counted in the schedule from 0, trials from 1. */
public sealed interface Event {
    /** A decision that makes some trials needless. */
    sealed interface Skipping extends Event {
        List<Integer> skippedTrials();
    }

    /** The output was opened, which begins a take. Frames count from here. */
    @Kind("opened")
    record Opened(String device, String programVersion) implements Event {}

    /**
     * @param presentation numbers each playing of a trial, and decides what the identity triggers spell
     * @param frame the output frame of the onset
     * @param frames the trial's length, without the gap after it
     * @param gainsDb by which it was turned down from the plan, as a whole or by its tracks; null if it was not
     */
    @Kind("trialStarted")
    record TrialStarted(
            int trial,
            int presentation,
            long frame,
            long frames,
            @Range(min = -200, max = 0) @Nullable Map<String, Double> gainsDb)
            implements Event {
        public TrialStarted(int trial, int presentation, long frame, long frames) {
            this(trial, presentation, frame, frames, null);
        }
    }

    /** If a presentation ends twice, as when the operator rejects a completed one, the later event counts. */
    @Kind("trialEnded")
    record TrialEnded(
            int presentation, TrialStatus status, @Nullable String reason) implements Event {}

    /** The live analysis found a completed presentation in the EEG. One that it does not find ends again, as lost. */
    @Kind("recorded")
    record Recorded(int presentation) implements Event {}

    @Kind("shown")
    record Shown(int step) implements Event {}

    /**
     * @param correct null if the question is not scored
     * @param askedFrame the output frame that had been played when the question was put on the screen
     */
    @Kind("answered")
    record Answered(
            int step,
            String choice,
            @Nullable Boolean correct,
            double reactionSeconds,
            String device,
            @Nullable Long askedFrame)
            implements Event {}

    /** @param frame the output frame that the device was playing when the listener pressed a button at a target */
    @Kind("pressed")
    record Pressed(long frame, String device) implements Event {}

    /**
     * A look of the stopping rule.
     *
     * @param look from 1, of so many {@code looks}; the last of them is the report itself
     * @param trials those of the condition that were completed
     * @param responses empty if the live analysis had no result
     */
    @Kind("looked")
    record Looked(
            String condition,
            int look,
            int looks,
            int trials,
            List<Seen> responses,
            Decision decision,
            List<Integer> skippedTrials)
            implements Skipping {
        /** @param p allows for all the looks */
        public record Seen(
                String condition, double p, @Nullable Double noiseNanovolts) {}

        public enum Decision {
            GO_ON,
            RESPONSE,
            NOISE
        }

        public boolean finishes() {
            return decision != Decision.GO_ON;
        }

        public String sentence() {
            return Text.format("\"%s\", look %d of %d: %s.", condition, look, looks, outcome());
        }

        /** What was found and decided, as part of a sentence. */
        public String outcome() {
            String found = responses.stream()
                    .map(Seen::p)
                    .max(Double::compare)
                    .map(p -> Text.format("p = %.4f", p))
                    .orElse("no result");
            String skipped = ", " + Text.count(skippedTrials.size(), "trial") + " skipped";
            return found + " after " + Text.count(trials, "trial") + "; "
                    + switch (decision) {
                        case GO_ON -> "going on";
                        case RESPONSE -> "response detected" + skipped;
                        case NOISE -> "noise target reached" + skipped;
                    };
        }
    }

    /**
     * A look of a threshold search.
     *
     * @param trials those of the search that were completed
     * @param nextDb the level from now on, by the condition of each track that is not finished
     * @param thresholds as far as they are known; empty if the live analysis had no result
     */
    @Kind("searched")
    record Searched(
            String stimulus,
            int trials,
            Map<String, Double> nextDb,
            List<Threshold> thresholds,
            List<Integer> skippedTrials)
            implements Skipping {}

    /** @param reason for the operator; null where a question is merely passed over, since its sound was cut */
    @Kind("passed")
    record Passed(@Nullable String reason, List<Integer> skippedTrials) implements Skipping {}

    /** A rest that has a code, from its first mark to its second. */
    @Kind("rested")
    record Rested(int step, long frame, long frames) implements Event {}

    @Kind("paused")
    record Paused(long frame) implements Event {}

    @Kind("continued")
    record Continued(long frame) implements Event {}

    @Kind("fault")
    record Fault(String text) implements Event {}

    @Kind("note")
    record Note(String text) implements Event {}

    /** The take ended in an orderly way. A take without this line ended in a crash. */
    @Kind("closed")
    record Closed(long frame) implements Event {}

    /** The EEG files that belong to the session, relative to its folder where they lie inside it. */
    @Kind("recordings")
    record Recordings(List<String> files) implements Event {}
}
