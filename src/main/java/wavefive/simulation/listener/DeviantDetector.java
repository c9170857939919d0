package wavefive.simulation.listener;

import java.util.ArrayDeque;
import java.util.Deque;

/** Follows a train of short sounds, and notices one whose pitch, loudness or side has been rare of late. */
final class DeviantDetector {
    enum Kind {
        NONE,
        COMMON,
        RARE
    }

    /** A sound is known by so much of its start. Clicks and pips end before that, and count for nothing. */
    static final double LISTENING_SECONDS = 0.03;

    private static final double SILENCE_SECONDS = 0.005;
    private static final double LONGEST_SECONDS = 0.4;

    /** A sound belongs to a train if it begins within these times after the last one did. */
    private static final double LEAST_INTERVAL_SECONDS = 0.3;

    private static final double MOST_INTERVAL_SECONDS = 5;
    private static final int REMEMBERED = 12;
    private static final double RARE_SHARE = 0.34;

    /** About 15 dB SPL. */
    private static final double AUDIBLE_PASCALS = 1.5e-4;

    private record HeardSound(double pitch, double leftDb, double rightDb) {
        boolean isLike(HeardSound other) {
            return Math.abs(Math.log(pitch / other.pitch)) < 0.02
                    && Math.abs(leftDb - other.leftDb) < 3
                    && Math.abs(rightDb - other.rightDb) < 3;
        }
    }

    private final int rateHz;
    private final Deque<HeardSound> recent = new ArrayDeque<>();
    private long sinceOnset = Integer.MAX_VALUE;
    private long silent = Integer.MAX_VALUE;
    private boolean inTrain;
    private double left;
    private double right;
    private double change;
    private double last;

    DeviantDetector(int rateHz) {
        this.rateHz = rateHz;
    }

    /** Lets one frame pass. A sound is judged {@link #LISTENING_SECONDS} after it began. */
    Kind hear(double leftPascals, double rightPascals) {
        sinceOnset++;
        if (Math.max(Math.abs(leftPascals), Math.abs(rightPascals)) < AUDIBLE_PASCALS) {
            silent++;
        } else {
            if (silent > SILENCE_SECONDS * rateHz) {
                inTrain = sinceOnset >= LEAST_INTERVAL_SECONDS * rateHz
                        && sinceOnset <= MOST_INTERVAL_SECONDS * rateHz
                        && sinceOnset - silent <= LONGEST_SECONDS * rateHz;
                sinceOnset = 0;
                left = 0;
                right = 0;
                change = 0;
            }
            silent = 0;
        }
        double both = leftPascals + rightPascals;
        left += leftPascals * leftPascals;
        right += rightPascals * rightPascals;
        change += (both - last) * (both - last);
        last = both;
        return sinceOnset == Math.round(LISTENING_SECONDS * rateHz) && inTrain && silent < SILENCE_SECONDS * rateHz
                ? judge()
                : Kind.NONE;
    }

    /** Whether a sound that is too long for a train goes on, or has just ended. */
    boolean hearsLongSound() {
        return silent < rateHz && sinceOnset - silent > LONGEST_SECONDS * rateHz;
    }

    private Kind judge() {
        double floor = AUDIBLE_PASCALS * AUDIBLE_PASCALS;
        var heard = new HeardSound(
                Math.sqrt(change / (left + right)), 10 * Math.log10(left + floor), 10 * Math.log10(right + floor));
        boolean rare =
                recent.size() >= 2 && recent.stream().filter(heard::isLike).count() < RARE_SHARE * recent.size();
        recent.addLast(heard);
        if (recent.size() > REMEMBERED) {
            recent.removeFirst();
        }
        return rare ? Kind.RARE : Kind.COMMON;
    }
}
