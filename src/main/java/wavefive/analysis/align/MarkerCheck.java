package wavefive.analysis.align;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import wavefive.analysis.align.ClockDrift.TimedInterval;
import wavefive.analysis.align.match.Match;
import wavefive.io.Text;
import wavefive.stats.Medians;

/** Finds the trials whose sample-locked markers are displaced, by each other or by the player's clock. */
final class MarkerCheck {
    /** How far the drift may wander from its mean in a session. */
    private static final double WANDER = 2e-6;

    private static final double LEAST_TOLERANCE_SECONDS = 0.00015;
    private static final double TOLERANCE_MEDIANS = 5;

    private final double ratio;
    private final double toleranceSeconds;
    private final Set<Integer> displaced = new HashSet<>();

    /** @param matches in order, each with an onset marker */
    MarkerCheck(List<Match> matches, double ratio) {
        this.ratio = ratio;
        double scatter = Medians.of(matches.stream()
                .flatMap(match -> TimedInterval.within(match).stream())
                .filter(timedInterval -> timedInterval.fits(ratio))
                .mapToDouble(timedInterval -> Math.abs(timedInterval.excessSeconds(ratio))));
        toleranceSeconds =
                Math.min(ClockDrift.DROPOUT_SECONDS, Math.max(LEAST_TOLERANCE_SECONDS, TOLERANCE_MEDIANS * scatter));
        for (int i = 0; i < matches.size(); i++) {
            Match match = matches.get(i);
            Optional<Boolean> before = agree(matches, i - 1, i);
            Optional<Boolean> after = agree(matches, i, i + 1);
            boolean alone = (before.isPresent() || after.isPresent()) && !before.orElse(false) && !after.orElse(false);
            // Where the sound stalled on both sides, the neighbours disagree too, so the trial is kept if its own drift
            // marker fits.
            if (alone
                    && (TimedInterval.within(match).isEmpty()
                            || agree(matches, i - 1, i + 1).orElse(false))) {
                displaced.add(match.trialIndex());
            }
        }
    }

    Optional<String> fault(Match match) {
        return TimedInterval.within(match)
                .filter(timedInterval -> Math.abs(timedInterval.excessSeconds(ratio)) > tolerance(match))
                .map(timedInterval -> Text.format(
                        "its drift marker is %.1f ms %s, so sound or EEG dropped out or a marker is wrong",
                        Math.abs(timedInterval.excessSeconds(ratio)) * 1000,
                        timedInterval.excessSeconds(ratio) > 0 ? "late" : "early"))
                .or(() -> Optional.of("its onset marker is not where the player's clock puts it")
                        .filter(reason -> displaced.contains(match.trialIndex())));
    }

    /** Empty where the player's clock cannot tell. */
    private Optional<Boolean> agree(List<Match> matches, int first, int second) {
        if (first < 0 || second >= matches.size()) {
            return Optional.empty();
        }
        Match earlier = matches.get(first);
        Match later = matches.get(second);
        double recorded = later.startSeconds() - earlier.startSeconds();
        return later.playerSecondsSince(earlier).stream()
                .mapToObj(played -> Math.abs(recorded - ratio * played) <= tolerance(later) + WANDER * played)
                .findFirst();
    }

    private double tolerance(Match match) {
        return Math.max(toleranceSeconds, match.stretch().seconds(2));
    }
}
