package wavefive.simulation.listener;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import wavefive.rig.profile.VirtualListener;

/** How far above threshold the sounds since the last question rose, at their clearest. Each text on the screen begins a new interval. */
final class Audibility {
    private static final double INTEGRATION_SECONDS = 0.05;
    private static final int FRAMES_BETWEEN_LOOKS = 16;

    /** The standard deviations of its judgements: whether there was a sound, and which of two was the stronger. */
    private static final double THRESHOLD_NOISE_DB = 2;

    private static final double COMPARING_NOISE_DB = 0.5;

    private final List<AuditoryBands> ears;
    private final double smoothing;
    private final double[][] thresholds = new double[2][AuditoryBands.COUNT];
    private final double[][] powers = new double[2][AuditoryBands.COUNT];

    /** By the text that stood meanwhile: the highest power in each ear and band, over the threshold's. */
    private final Map<String, double[]> intervals = new LinkedHashMap<>();

    private double[] current = new double[2 * AuditoryBands.COUNT];
    private long frames;

    Audibility(VirtualListener listener, int rateHz) {
        ears = List.of(
                new AuditoryBands(listener.leftEar(), rateHz, 0), new AuditoryBands(listener.rightEar(), rateHz, 0));
        smoothing = FRAMES_BETWEEN_LOOKS / (INTEGRATION_SECONDS * rateHz);
        for (int ear = 0; ear < 2; ear++) {
            AuditoryBands bands = ears.get(ear);
            Arrays.setAll(thresholds[ear], band -> Math.pow(bands.thresholdPascals(band), 2));
        }
        intervals.put("", current);
    }

    void hear(double leftPascals, double rightPascals) {
        ears.get(0).hear(leftPascals);
        ears.get(1).hear(rightPascals);
        for (int ear = 0; ear < 2 && frames % FRAMES_BETWEEN_LOOKS == 0; ear++) {
            for (int band = 0; band < AuditoryBands.COUNT; band++) {
                // The floor keeps a power that dies away from ever becoming a tiny number.
                powers[ear][band] +=
                        smoothing * (ears.get(ear).power(band) / thresholds[ear][band] + 1e-9 - powers[ear][band]);
                current[ear * AuditoryBands.COUNT + band] =
                        Math.max(current[ear * AuditoryBands.COUNT + band], powers[ear][band]);
            }
        }
        frames++;
    }

    void begin(String text) {
        current = new double[current.length];
        intervals.put(text, current);
    }

    void forget() {
        intervals.clear();
        begin("");
    }

    boolean heardASound(SplittableRandom random) {
        double most = intervals.values().stream()
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElseThrow();
        return 10 * Math.log10(most) + THRESHOLD_NOISE_DB * random.nextGaussian() > 0;
    }

    /** The choice during which some band stood out most from the other intervals. Empty unless each choice named an interval. */
    OptionalInt oddOne(List<String> choices, SplittableRandom random) {
        if (choices.size() < 2 || !intervals.keySet().containsAll(choices)) {
            return OptionalInt.empty();
        }
        // Whatever is below threshold sounds like silence.
        List<double[]> levels = choices.stream()
                .map(choice -> Arrays.stream(Objects.requireNonNull(intervals.get(choice)))
                        .map(power -> 10 * Math.log10(1 + power))
                        .toArray())
                .toList();
        double[] strengths = levels.stream()
                .mapToDouble(own -> COMPARING_NOISE_DB * random.nextGaussian()
                        + IntStream.range(0, own.length)
                                .mapToDouble(band -> own[band]
                                        - levels.stream()
                                                .mapToDouble(other -> other[band])
                                                .min()
                                                .orElseThrow())
                                .max()
                                .orElseThrow())
                .toArray();
        return IntStream.range(0, strengths.length).boxed().max(Comparator.comparingDouble(i -> strengths[i])).stream()
                .mapToInt(i -> i)
                .findFirst();
    }
}
