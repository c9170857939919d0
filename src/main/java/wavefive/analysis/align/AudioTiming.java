package wavefive.analysis.align;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.stat.regression.SimpleRegression;
import wavefive.io.InputException;
import wavefive.io.Parallel;
import wavefive.io.Text;
import wavefive.recording.Channel;
import wavefive.recording.Recording;
import wavefive.stats.Medians;

/** Times trials by a channel that recorded their sound. The markers only say where to look. */
final class AudioTiming {
    private static final double LOCKED_REACH_SECONDS = 0.05;
    private static final double SERIAL_REACH_SECONDS = 0.25;
    private static final double STEP_SECONDS = 0.0003;
    /** The sum of squared seconds about each trial's middle below which the slope says too little. */
    private static final double LEAST_SPREAD = 10;

    private final List<AlignedTrial> guesses;
    private final List<RecordedSound> traces;
    private final boolean serial;
    private final OptionalDouble measuredRatio;
    private final double ratio;
    private final double delaySeconds;

    /** @param markerRatio the clock ratio to fall back on */
    AudioTiming(List<AlignedTrial> guesses, String channel, boolean serial, double markerRatio) {
        this.guesses = guesses;
        this.serial = serial;
        double reach = serial ? SERIAL_REACH_SECONDS : LOCKED_REACH_SECONDS;
        traces = Parallel.map(
                guesses,
                guess -> RecordedSound.of(guess, channelOf(guess.stretch().recording(), channel), reach));
        measuredRatio = pooledRatio();
        ratio = measuredRatio.orElse(markerRatio);
        delaySeconds = Medians.of(timed().mapToDouble(
                        i -> (onsets(i, ratio).getAverage() - guesses.get(i).onsetSample()) / nominalHz(i)));
    }

    private static int channelOf(Recording recording, String name) {
        List<String> names = recording.channels().stream().map(Channel::name).toList();
        int[] alike = IntStream.range(0, names.size())
                .filter(i -> names.get(i).equalsIgnoreCase(name.strip()))
                .toArray();
        if (!names.contains(name) && alike.length != 1) {
            throw new InputException(
                    recording.file(),
                    "has no audio channel \"" + name + "\". Choose with --audio-channel from " + names
                            + ", or give --audio-channel \"\" to go by the markers.");
        }
        return names.contains(name) ? names.indexOf(name) : alike[0];
    }

    private OptionalDouble pooledRatio() {
        // From neighbouring pieces, so that a step does not tilt it.
        double rough = Medians.of(timed().boxed().flatMapToDouble(i -> {
            List<RecordedSound.Point> points = traces.get(i).points();
            return IntStream.range(1, points.size())
                    .mapToDouble(k -> (points.get(k).sample()
                                    - points.get(k - 1).sample())
                            / (points.get(k).seconds() - points.get(k - 1).seconds())
                            / nominalHz(i));
        }));
        double spread = 0;
        double sum = 0;
        for (int i : timed().filter(i -> traces.get(i).points().size() > 1 && !steps(i, rough))
                .toArray()) {
            var line = new SimpleRegression();
            traces.get(i).points().forEach(point -> line.addData(point.seconds(), point.sample()));
            spread += line.getXSumSquares();
            sum += line.getXSumSquares() * line.getSlope() / nominalHz(i);
        }
        return spread >= LEAST_SPREAD ? OptionalDouble.of(sum / spread) : OptionalDouble.empty();
    }

    OptionalDouble measuredRatio() {
        return measuredRatio;
    }

    /** @param i the trial's place among the guesses */
    Optional<String> fault(int i) {
        RecordedSound trace = traces.get(i);
        if (trace.points().isEmpty()) {
            return Optional.ofNullable(trace.fault())
                    .or(() -> serial
                            ? Optional.of("its sound repeats itself, so the audio channel cannot time it")
                            : Optional.empty());
        }
        DoubleSummaryStatistics onsets = onsets(i, ratio);
        return steps(i, ratio)
                ? Optional.of(Text.format(
                        "its sound steps by %.1f ms in the audio channel, so sound or EEG dropped out",
                        1000 * (onsets.getMax() - onsets.getMin()) / nominalHz(i)))
                : Optional.empty();
    }

    /** A sound that cannot be timed keeps to its markers, with the delay that the others show. */
    AlignedTrial place(int i, boolean correctDrift) {
        AlignedTrial guess = guesses.get(i);
        double onset = traces.get(i).points().isEmpty()
                ? guess.onsetSample() + delaySeconds * nominalHz(i)
                : onsets(i, ratio).getAverage();
        return new AlignedTrial(guess.trial(), guess.stretch(), onset, nominalHz(i) * (correctDrift ? ratio : 1));
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (timed().findAny().isPresent()) {
            warnings.add(Text.format(
                    "The audio channel timed the trials. The sound came %.2f ms %s the markers.",
                    Math.abs(delaySeconds) * 1000, delaySeconds < 0 ? "before" : "after"));
        }
        long untimed = traces.stream()
                .filter(trace -> trace.points().isEmpty() && trace.fault() == null)
                .count();
        if (untimed > 0 && !serial) {
            warnings.add("The markers timed " + Text.count(untimed, "trial")
                    + " whose sound repeats itself too evenly for the audio channel.");
        }
        return warnings;
    }

    private IntStream timed() {
        return IntStream.range(0, traces.size())
                .filter(i -> !traces.get(i).points().isEmpty());
    }

    /** The trial's first sample, as each of its pieces has it. */
    private DoubleSummaryStatistics onsets(int i, double clockRatio) {
        return traces.get(i).points().stream()
                .mapToDouble(point -> point.sample() - point.seconds() * clockRatio * nominalHz(i))
                .summaryStatistics();
    }

    private boolean steps(int i, double clockRatio) {
        DoubleSummaryStatistics onsets = onsets(i, clockRatio);
        return onsets.getMax() - onsets.getMin() > Math.max(1, STEP_SECONDS * nominalHz(i));
    }

    private double nominalHz(int i) {
        return guesses.get(i).stretch().recording().rateHz();
    }
}
