package wavefive.stimulus.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which sound each sweep of a train is. */
public final class SweepOrder {
    private final List<@Nullable Double> shares;
    private final int leastBetween;
    private final Random random;

    /** How many sweeps each sound has had. */
    private final int[] dealt;

    /**
     * @param shares of each sound; null for the frequent ones, which divide the rest
     * @param leastBetween the frequent sweeps that come before each rare one
     */
    public SweepOrder(List<@Nullable Double> shares, int leastBetween, long seed) {
        this.shares = shares;
        this.leastBetween = leastBetween;
        this.random = new Random(seed);
        this.dealt = new int[shares.size()];
    }

    /** The sounds of the next trial. Each trial keeps the distance by itself, so trials can be shuffled or replayed. */
    public List<Integer> next(int sweeps) {
        double rareShare = shares.stream()
                .filter(Objects::nonNull)
                .mapToDouble(share -> share)
                .sum();
        long frequentSounds = shares.stream().filter(Objects::isNull).count();
        int total = Arrays.stream(dealt).sum() + sweeps;
        List<Integer> rare = new ArrayList<>();
        List<Integer> frequent = new ArrayList<>();
        for (int n = 0; n < sweeps; n++) {
            boolean room = (rare.size() + 1L) * (leastBetween + 1) <= sweeps;
            int neediest = IntStream.range(0, dealt.length)
                    .filter(sound -> room || shares.get(sound) == null)
                    .boxed()
                    .max(Comparator.comparingDouble(sound ->
                            total * Objects.requireNonNullElse(shares.get(sound), (1 - rareShare) / frequentSounds)
                                    - dealt[sound]))
                    .orElseThrow();
            dealt[neediest]++;
            (shares.get(neediest) == null ? frequent : rare).add(neediest);
        }
        Collections.shuffle(rare, random);
        Collections.shuffle(frequent, random);
        // A rare sweep moves as one with the frequent ones before it, which makes every allowed order as likely.
        List<Boolean> isRare = new ArrayList<>(Collections.nCopies(rare.size(), true));
        isRare.addAll(Collections.nCopies(frequent.size() - leastBetween * rare.size(), false));
        Collections.shuffle(isRare, random);
        Iterator<Integer> rares = rare.iterator();
        Iterator<Integer> frequents = frequent.iterator();
        List<Integer> order = new ArrayList<>();
        for (boolean one : isRare) {
            for (int i = 0; i < (one ? leastBetween : 1); i++) {
                order.add(frequents.next());
            }
            if (one) {
                order.add(rares.next());
            }
        }
        return order;
    }
}
