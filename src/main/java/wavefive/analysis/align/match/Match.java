package wavefive.analysis.align.match;

import java.util.OptionalDouble;
import wavefive.analysis.input.PlayedTrial;
import wavefive.recording.Stretch;

/** A played trial with markers that may be its own. */
public record Match(int trialIndex, PlayedTrial trial, MarkerGroup markerGroup) {
    public Stretch stretch() {
        return markerGroup.stretch();
    }

    /** When the trial began, by the amplifier's clock. */
    public double startSeconds() {
        return markerGroup.seconds()
                - (markerGroup instanceof MarkerGroup.LoneDrift ? TriggerScheme.driftSeconds(trial) : 0);
    }

    public boolean isWhole() {
        return markerGroup instanceof MarkerGroup.Onset onset && onset.whole();
    }

    public boolean beginsBeforeItsStretch() {
        return startSeconds() < stretch().seconds((double) stretch().from());
    }

    public boolean endsAfterItsStretch() {
        double end = startSeconds() + trial.seconds() - TriggerScheme.SLOT_SECONDS;
        return end > stretch().seconds((double) stretch().to());
    }

    /** The very same stretch: equal ones would have to be compared marker by marker. */
    @SuppressWarnings("ReferenceEquality")
    boolean sharesStretchWith(Match other) {
        return stretch() == other.stretch();
    }

    /** The time since an earlier trial by the player's clock, if both clocks ran through from one to the other. */
    public OptionalDouble playerSecondsSince(Match earlier) {
        PlayedTrial.Onset from = earlier.trial.onset();
        PlayedTrial.Onset to = trial.onset();
        return from != null && to != null && from.opening() == to.opening() && sharesStretchWith(earlier)
                ? OptionalDouble.of(to.seconds() - from.seconds())
                : OptionalDouble.empty();
    }

    /** Whether the two clocks disagree on the time since an earlier trial. */
    public boolean isOutOfStepWith(Match earlier, double jitterSeconds) {
        double recorded = startSeconds() - earlier.startSeconds();
        double played = playerSecondsSince(earlier).orElse(recorded);
        return Math.abs(recorded - played)
                > jitterSeconds + TriggerScheme.toleranceSeconds(Math.abs(played), stretch());
    }
}
