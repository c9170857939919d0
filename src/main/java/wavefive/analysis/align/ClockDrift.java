package wavefive.analysis.align;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import wavefive.analysis.align.match.MarkerGroup;
import wavefive.analysis.align.match.Match;
import wavefive.analysis.align.match.TriggerScheme;
import wavefive.recording.Stretch;

/** Measures how many seconds the amplifier counts in one of the player's. */
final class ClockDrift {
    /** Beyond this, a marker is not where the drift puts it: sound or EEG was lost. */
    static final double DROPOUT_SECONDS = 0.0005;

    private ClockDrift() {}

    /** One interval, timed by both clocks. */
    record TimedInterval(double playerSeconds, double amplifierSeconds, Stretch stretch) {
        /** From a trial's onset marker to its drift marker. */
        static Optional<TimedInterval> within(Match match) {
            return match.markerGroup() instanceof MarkerGroup.Onset onset
                    ? Optional.ofNullable(onset.driftSeconds())
                            .map(drift -> new TimedInterval(
                                    TriggerScheme.driftSeconds(match.trial()),
                                    drift - onset.seconds(),
                                    onset.stretch()))
                    : Optional.empty();
        }

        double ratio() {
            return amplifierSeconds / playerSeconds;
        }

        double excessSeconds(double ratio) {
            return amplifierSeconds - ratio * playerSeconds;
        }

        boolean fits(double ratio) {
            return Math.abs(excessSeconds(ratio)) <= Math.max(DROPOUT_SECONDS, stretch.seconds(2));
        }

        private boolean isPlausible() {
            return playerSeconds > 0
                    && Math.abs(excessSeconds(1)) <= TriggerScheme.toleranceSeconds(playerSeconds, stretch);
        }
    }

    /** @param matches in order, each with an onset marker */
    static OptionalDouble ratio(List<Match> matches) {
        List<TimedInterval> within = agreeing(matches.stream()
                .flatMap(match -> TimedInterval.within(match).stream())
                .toList());
        List<TimedInterval> steps = new ArrayList<>();
        for (int i = 1; i < matches.size(); i++) {
            Match earlier = matches.get(i - 1);
            Match later = matches.get(i);
            later.playerSecondsSince(earlier)
                    .ifPresent(played -> steps.add(
                            new TimedInterval(played, later.startSeconds() - earlier.startSeconds(), later.stretch())));
        }
        List<TimedInterval> between = agreeing(steps);
        if (within.isEmpty()) {
            return between.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(pooled(between));
        }
        // Steps from onset to onset join up, so their rounding cancels. They are the finer measure, if they agree.
        double length = playerSeconds(within);
        boolean finer = playerSeconds(between) > length / 2
                && Math.abs(pooled(between) - pooled(within)) * length / within.size()
                        <= within.get(0).stretch.seconds(1);
        return OptionalDouble.of(pooled(finer ? between : within));
    }

    /** The spans that fit the median ratio, in which each counts by its length. */
    private static List<TimedInterval> agreeing(List<TimedInterval> spans) {
        List<TimedInterval> sorted = spans.stream()
                .filter(TimedInterval::isPlausible)
                .sorted(Comparator.comparingDouble(TimedInterval::ratio))
                .toList();
        double toMiddle = playerSeconds(sorted) / 2;
        for (TimedInterval median : sorted) {
            toMiddle -= median.playerSeconds;
            if (toMiddle <= 0) {
                return sorted.stream()
                        .filter(timedInterval -> timedInterval.fits(median.ratio()))
                        .toList();
            }
        }
        return List.of();
    }

    private static double pooled(List<TimedInterval> spans) {
        return spans.stream().mapToDouble(TimedInterval::amplifierSeconds).sum() / playerSeconds(spans);
    }

    private static double playerSeconds(List<TimedInterval> spans) {
        return spans.stream().mapToDouble(TimedInterval::playerSeconds).sum();
    }
}
