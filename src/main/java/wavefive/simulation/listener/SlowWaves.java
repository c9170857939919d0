package wavefive.simulation.listener;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;

/** The cortical waves to each sound of a slow train. Their sizes and times are typical ones, set by hand. */
final class SlowWaves {
    private static final double LENGTH_MS = 700;

    /** @param sample of the response, at which the sound reached the ear */
    private record Event(double sample, boolean rare, boolean target) {}

    private final DeviantDetector deviantDetector;
    private final int rateHz;
    private final double earphoneDelayMs;
    private final BooleanSupplier watching;
    private final Deque<Event> events = new ArrayDeque<>();
    private long frames;
    private long samples;

    /** @param watching whether the listener has been asked to press at targets */
    SlowWaves(int rateHz, double earphoneDelayMs, BooleanSupplier watching) {
        this.deviantDetector = new DeviantDetector(rateHz);
        this.rateHz = rateHz;
        this.earphoneDelayMs = earphoneDelayMs;
        this.watching = watching;
    }

    void hear(double leftPascals, double rightPascals) {
        DeviantDetector.Kind kind = deviantDetector.hear(leftPascals, rightPascals);
        if (kind != DeviantDetector.Kind.NONE) {
            double seconds = (double) frames / rateHz - DeviantDetector.LISTENING_SECONDS + earphoneDelayMs / 1000;
            events.add(new Event(
                    seconds * ResponseKernel.RATE_HZ, kind == DeviantDetector.Kind.RARE, watching.getAsBoolean()));
        }
        frames++;
    }

    /** To the next samples of the response. */
    void addTo(double[] microvolts) {
        for (Event event : events) {
            for (int i = 0; i < microvolts.length; i++) {
                double ms = (samples + i - event.sample) * 1000 / ResponseKernel.RATE_HZ;
                microvolts[i] += ms > 0 && ms < LENGTH_MS ? at(ms, event) : 0;
            }
        }
        samples += microvolts.length;
        events.removeIf(event -> (samples - event.sample) * 1000 / ResponseKernel.RATE_HZ > LENGTH_MS);
    }

    /** N1 and P2, then the mismatch negativity to a rare sound, and P3 if that is a target. */
    private static double at(double ms, Event event) {
        return -2 * gaussian(ms, 100, 16)
                + 1.5 * gaussian(ms, 180, 28)
                + (event.rare ? -2.5 * gaussian(ms, 170, 30) : 0)
                + (event.rare && event.target ? 7 * gaussian(ms, 380, 70) : 0);
    }

    private static double gaussian(double ms, double peakMs, double widthMs) {
        return Math.exp(-Math.pow((ms - peakMs) / widthMs, 2) / 2);
    }
}
