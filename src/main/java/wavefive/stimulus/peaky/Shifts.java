package wavefive.stimulus.peaky;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** How pulse trains are made independent: each has its fundamental shifted by a little. */
public enum Shifts {
    /** Constant shifts, as in the main experiments of Polonenko and Maddox (2021). */
    FIXED,
    /** Shifts that wander slowly within ±1 Hz, as in those authors' later work. */
    RANDOM;

    static final int FAKE_TRAINS = 6;

    /** The published list lacks 29. The 1 leaves the first train unshifted. */
    private static final List<Integer> PRIMES = List.of(1, 3, 5, 7, 11, 13, 17, 19, 23, 31, 37, 41, 43);

    private static final double MIN_PERIOD_SECONDS = 40;
    private static final double WANDER_HZ = 0.05;
    private static final int PEAK_SEARCH_POINTS = 64;

    /** For the played trains and then the fake ones, the lead over the voice in cycles as a function of seconds. */
    List<DoubleUnaryOperator> leads(int played, double seconds, long seed) {
        var random = new SplittableRandom(seed);
        return IntStream.range(0, played + FAKE_TRAINS)
                .mapToObj(train -> this == FIXED ? fixed(train, played) : wandering(seconds, random))
                .toList();
    }

    private static DoubleUnaryOperator fixed(int train, int played) {
        int negative = train - played - FAKE_TRAINS / 2;
        double hz = negative < 0 ? fixedHz(train) : -fixedHz(negative + 1);
        return t -> hz * t;
    }

    private static double fixedHz(int place) {
        return (Math.sqrt(PRIMES.get(place)) - 1) / 2;
    }

    private static DoubleUnaryOperator wandering(double seconds, SplittableRandom random) {
        double period = Math.max(seconds, MIN_PERIOD_SECONDS);
        double[] phases = random.doubles(Math.round(WANDER_HZ * period) - 1, 0, 2 * Math.PI)
                .toArray();
        double[] shift = new double[PEAK_SEARCH_POINTS * phases.length];
        for (int k = 0; k < phases.length; k++) {
            for (int i = 0; i < shift.length; i++) {
                shift[i] += Math.cos(2 * Math.PI * (k + 1) * i / shift.length + phases[k]);
            }
        }
        double peak = Arrays.stream(shift).map(Math::abs).max().orElseThrow();
        double start = random.nextDouble();
        return t -> {
            double lead = start;
            for (int k = 0; k < phases.length; k++) {
                double radiansPerSecond = 2 * Math.PI * (k + 1) / period;
                lead += Math.sin(radiansPerSecond * t + phases[k]) / (radiansPerSecond * peak);
            }
            return lead;
        };
    }
}
