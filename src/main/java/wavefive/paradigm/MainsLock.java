package wavefive.paradigm;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import wavefive.analysis.input.Measure;
import wavefive.io.Text;
import wavefive.paradigm.stimuli.PeriodicClicks;
import wavefive.paradigm.stimuli.Stimulus;
import wavefive.paradigm.stimuli.Sweeps;

/** Finds evenly spaced clicks that meet the hum in the same phase each time, so that it does not average out. */
public final class MainsLock {
    /** Both frequencies that the mains has in the world. */
    public static final List<Integer> ANY_MAINS_HZ = List.of(50, 60);

    private static final int HARMONICS = 6;
    /** The first and third harmonics are strong enough to outlast averaging while they slip slowly past the clicks. */
    private static final double NEAR_HZ = 0.5;
    /** The others matter only if they all but stand still. The customary 11.1 a second is 0.1 Hz from 100 Hz. */
    private static final double LOCKED_HZ = 0.05;
    /** The multiples of a slow rate lie so close together that one is near any frequency. */
    private static final double MOST_SHARE_OF_RATE = 0.05;

    private MainsLock() {}

    /** A sentence for each played stimulus whose rate locks to one of these frequencies. */
    public static List<String> warnings(Paradigm paradigm, List<Integer> mainsHz) {
        Set<String> heard = new LinkedHashSet<>();
        for (String name : paradigm.playedStimuli()) {
            heard.add(name);
            heard.addAll(Objects.requireNonNull(paradigm.stimuli().get(name)).ingredients());
        }
        List<String> warnings = new ArrayList<>();
        for (String name : heard) {
            Stimulus stimulus = paradigm.stimuli().get(name);
            // An ERP lies below the mains, and an ASSR is tested at its own rate.
            Measure measure = paradigm.analysis().measure();
            boolean even = stimulus instanceof Sweeps train
                    && train.sweeps().jitterMs() == 0
                    && !train.sweeps().parallel()
                    && (measure instanceof Measure.Abr || measure instanceof Measure.Ffr);
            if (stimulus instanceof PeriodicClicks || even) {
                double rate = stimulus instanceof Sweeps train
                        ? 1 / train.sweeps().leastSeconds()
                        : ((PeriodicClicks) Objects.requireNonNull(stimulus))
                                .periodicClicks()
                                .ratePerSecond();
                List<String> locks = new ArrayList<>();
                for (int mains : mainsHz) {
                    lockedHarmonic(rate, mains, LOCKED_HZ)
                            .ifPresent(harmonic -> locks.add(mains + " Hz mains"
                                    + (harmonic == 1 ? "" : " (at its harmonic of " + harmonic * mains + " Hz)")));
                }
                if (!locks.isEmpty()) {
                    warnings.add(Text.format(
                            "\"%s\" has %s %s a second, which keep step with %s. Hum then does not average out, and"
                                    + " can hide a response or pass for one. Set \"ratePerSecond\" to %s.",
                            name,
                            Text.number(rate),
                            even ? "sweeps" : "clicks",
                            String.join(" and ", locks),
                            Text.number(betterRate(rate))));
                }
            }
        }
        return warnings;
    }

    private static OptionalInt lockedHarmonic(double ratePerSecond, int mainsHz, double weakWithinHz) {
        return IntStream.rangeClosed(1, HARMONICS)
                .filter(harmonic -> Math.abs(Math.IEEEremainder(harmonic * mainsHz, ratePerSecond))
                        < Math.min(
                                harmonic == 1 || harmonic == 3 ? NEAR_HZ : weakWithinHz,
                                MOST_SHARE_OF_RATE * ratePerSecond))
                .findFirst();
    }

    /** The nearest in tenths that keeps well clear of all these harmonics, wherever the paradigm is taken. */
    private static double betterRate(double ratePerSecond) {
        long tenths = Math.round(10 * ratePerSecond);
        return IntStream.iterate(0, step -> step > 0 ? -step : 1 - step)
                .mapToDouble(step -> (double) (tenths + step) / 10)
                .filter(rate -> rate >= 1
                        && ANY_MAINS_HZ.stream()
                                .allMatch(mains ->
                                        lockedHarmonic(rate, mains, NEAR_HZ).isEmpty()))
                .findFirst()
                .orElseThrow();
    }
}
