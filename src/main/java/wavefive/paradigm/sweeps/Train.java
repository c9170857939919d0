package wavefive.paradigm.sweeps;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.io.json.Default;
import wavefive.io.json.Help;
import wavefive.io.json.Range;
import wavefive.io.json.Size;
import wavefive.paradigm.piece.Interaural;
import wavefive.paradigm.piece.Routing;
import wavefive.stimulus.sweep.TriggerCodes;

/** The sweeps of one stimulus: which sounds, how many, and how far apart. */
public record Train(
        @Help("The one sound of the train. For several, give sounds instead.") @Nullable
        ShortSound sound,

        @Help("Sounds that share the train, by name. Each has a response of its own.") @Default("{}") @Size(max = 32)
        Map<String, Member> sounds,

        @Help("Give the number of sweeps, of all sounds together.") @Range(min = 1, max = 1_000_000)
        int count,

        @Help("The least time from one onset to the next. Give this or ratePerSecond.")
        @Range(min = 1, max = 60_000)
        @Nullable
        Double intervalMs,

        @Help("The number of sweeps in a second, before any jitter.") @Range(min = 0.02, max = 1000) @Nullable
        Double ratePerSecond,

        @Help("Each interval is longer by a random time of up to this much.")
        @Default("0")
        @Range(min = 0, max = 60_000)
        double jitterMs,

        @Help("alternate: every second sweep of each sound is inverted. original or inverted: all alike.")
        @Default("alternate")
        Polarity polarity,

        @Help("How many sweeps of sounds without a share come before each one with a share, at least.")
        @Default("0")
        @Range(min = 0, max = 100)
        int leastBetween,

        @Help("About how long a trial is. A fault costs the trial that it falls in.")
        @Default("10")
        @Range(min = 0.5, max = 600)
        double trialSeconds,

        @Help("With sound: the trigger code that each sweep sends.") @Range(min = 1, max = 255) @Nullable
        Integer code,

        @Help(
                "true: each sound has a random train of its own, all at once, as in the parallel ABR. Then count and the rate are each sound's.")
        @Default("false")
        boolean parallel) {
    public enum Polarity {
        ALTERNATE,
        ORIGINAL,
        INVERTED
    }

    /** One of the sounds of a train. */
    public record Member(
            @Help("Give the sound, such as { \"pip\": { \"frequencyHz\": 1000 } }.")
            ShortSound sound,

            @Help("Its share of the sweeps. Sounds without one divide the rest equally.")
            @Range(min = 0.001, max = 1)
            @Nullable
            Double share,

            @Help("How much louder than the stated level it is.") @Default("0") @Range(min = -100, max = 60)
            double gainDb,

            @Help("Which ears get it.") @Default("both") Routing ear,

            @Help("A delay or a level difference between the ears.") @Nullable
            Interaural interaural,

            @Help("Whether the listener is to press at it, where an entry has detect.") @Default("false")
            boolean target,

            @Help("The trigger code that each of its sweeps sends.") @Range(min = 1, max = 255) @Nullable
            Integer code) {
        public Member {
            TriggerCodes.requireFree(code);
        }
    }

    /** A code's pulse and the gap after it must each last some samples of the EEG. */
    private static final double LEAST_CODED_MS = 4;

    public Train {
        if ((sound == null) == sounds.isEmpty()) {
            throw new IllegalArgumentException("Give either \"sound\", or several by name in \"sounds\".");
        }
        if ((intervalMs == null) == (ratePerSecond == null)) {
            throw new IllegalArgumentException("Give either \"intervalMs\" or \"ratePerSecond\".");
        }
        if (code != null && sound == null) {
            throw new IllegalArgumentException("With \"sounds\", give each its own \"code\".");
        }
        TriggerCodes.requireFree(code);
        double rare = sounds.values().stream()
                .map(Member::share)
                .filter(Objects::nonNull)
                .mapToDouble(share -> share)
                .sum();
        boolean rest = sound != null || sounds.values().stream().anyMatch(member -> member.share == null);
        if (rest ? rare >= 1 : Math.abs(rare - 1) > 0.005) {
            throw new IllegalArgumentException("The shares add up to " + Text.number(rare)
                    + ". Make them add up to 1, or to less beside a sound that has none.");
        }
        if (leastBetween > 0 && (rare == 0 || !rest || rare * (leastBetween + 1) > 1 + 1e-9)) {
            throw new IllegalArgumentException("\"leastBetween\" needs rare sounds whose shares add up to at most "
                    + Text.significant(1.0 / (leastBetween + 1), 3) + ", and a frequent sound without a share.");
        }
        boolean coded = code != null || sounds.values().stream().anyMatch(member -> member.code != null);
        if (parallel && (coded || rare > 0 || jitterMs > 0 || leastSeconds(intervalMs, ratePerSecond) > 0.25)) {
            throw new IllegalArgumentException(
                    "Parallel trains have random times of their own, and at least 4 sweeps a second. Remove any \"code\", \"share\" and \"jitterMs\".");
        }
        if (coded && 1000 * leastSeconds(intervalMs, ratePerSecond) < LEAST_CODED_MS) {
            throw new IllegalArgumentException(
                    "Sweeps that send a code must be at least " + Text.number(LEAST_CODED_MS) + " ms apart.");
        }
    }

    /** By name. A lone sound has the empty one. */
    public Map<String, Member> members() {
        return sound == null ? sounds : Map.of("", new Member(sound, null, 0, Routing.BOTH, null, false, code));
    }

    /** From one onset to the next, without the jitter. */
    public double leastSeconds() {
        return leastSeconds(intervalMs, ratePerSecond);
    }

    private static double leastSeconds(@Nullable Double intervalMs, @Nullable Double ratePerSecond) {
        return intervalMs != null ? intervalMs / 1000 : 1 / Objects.requireNonNull(ratePerSecond);
    }
}
