package wavefive.analysis;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.clean.EpochReader;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.Progress;
import wavefive.recording.Channel;
import wavefive.recording.Marker;
import wavefive.recording.Stretch;
import wavefive.regressor.RegressorInput;
import wavefive.regressor.Regressors;
import wavefive.testing.StubRecording;

/** One channel at 10 kHz, with trials laid into it 0.1 s apart, taken through cleaning and estimator to the verdict. */
final class EegInMemory implements StubRecording {
    static final int RATE_HZ = 10_000;

    /** Before the first trial: the time in which filters settle, and the epoch's lead. */
    private static final int LEAD = 13_000;

    private static final int GAP = 1000;

    final double[] microvolts;
    private final List<PlayedTrial> trials;

    /** @param noise gives at least so many seconds of EEG */
    EegInMemory(List<PlayedTrial> trials, DoubleFunction<double[]> noise) {
        this.trials = trials;
        microvolts = noise.apply((double) onset(trials.size()) / RATE_HZ);
    }

    /** A trial of pulses that needs no files. */
    static PlayedTrial pulses(int number, double seconds, DoubleStream times, boolean even, Traits traits) {
        var input = new RegressorInput(Path.of("none"), traits.levelDb(), null)
                .withSweeps(new RegressorInput.SweepTimes(times.sorted().boxed().toList(), seconds));
        return PlayedTrial.of(
                number, seconds, new PlayedTrial.Stream(traits.facet().condition(), input, 1, even, true, traits));
    }

    /** With a second to spare. */
    static double[] white(double seconds, double microvolts, SplittableRandom random) {
        return DoubleStream.generate(() -> microvolts * random.nextGaussian())
                .limit((long) (RATE_HZ * (seconds + 1)))
                .toArray();
    }

    static DoubleStream periodic(double seconds, double perSecond) {
        return IntStream.range(0, (int) (seconds * perSecond)).mapToDouble(k -> k / perSecond);
    }

    /** The sample at which a trial's sound reaches the ear. */
    int onset(int index) {
        return LEAD
                + trials.stream()
                        .limit(index)
                        .mapToInt(trial -> (int) Math.round(trial.seconds() * RATE_HZ) + GAP)
                        .sum();
    }

    /** Adds a waveform, given in microvolts against milliseconds up to 25, after each pulse of these trials. */
    void evoke(Predicate<PlayedTrial> which, DoubleUnaryOperator wave) {
        double[] kernel = IntStream.range(-20, 250)
                .mapToDouble(i -> wave.applyAsDouble(i / 10.0))
                .toArray();
        for (int k = 0; k < trials.size(); k++) {
            int onset = onset(k);
            for (double seconds : which.test(trials.get(k))
                    ? trials.get(k).streams().get(0).input().sweeps().seconds()
                    : List.<Double>of()) {
                int first = onset + (int) Math.round(seconds * RATE_HZ) - 20;
                for (int i = 0; i < kernel.length; i++) {
                    microvolts[first + i] += kernel[i];
                }
            }
        }
    }

    void addLine(double hertz, double amplitude, double phase) {
        // A recurrence, since a comb of sines would take most of a test's time.
        double radians = 2 * Math.PI * hertz / RATE_HZ;
        double twiceCosine = 2 * Math.cos(radians);
        double before = amplitude * Math.sin(phase - radians);
        double now = amplitude * Math.sin(phase);
        for (int i = 0; i < microvolts.length; i++) {
            microvolts[i] += now;
            double next = twiceCosine * now - before;
            before = now;
            now = next;
        }
    }

    /** Biphasic spikes of about 10 ms, at a rate that varies by 5 %. Tells how many. */
    int addHeartbeats(double perSecond, double peakMicrovolts, SplittableRandom random) {
        int beats = 0;
        for (double at = 200;
                at < microvolts.length - 200;
                at += RATE_HZ / perSecond * (1 + 0.05 * random.nextGaussian())) {
            for (int i = -100; i <= 100; i++) {
                microvolts[(int) at + i] += peakMicrovolts * (1 - i * i / 400.0) * Math.exp(-i * i / 800.0);
            }
            beats++;
        }
        return beats;
    }

    Accumulator.Output analyse(AnalysisSettings settings, Regressors regressors) {
        var reader = new EpochReader(List.of(this), settings);
        var sessionSums = new SessionSums(trials, settings, regressors);
        var all = new Stretch(this, 0, samples());
        for (int k = 0; k < trials.size(); k++) {
            sessionSums.add(
                    new AlignedTrial(trials.get(k), all, onset(k) - settings.earphoneDelayMs() * 10, RATE_HZ), reader);
        }
        return sessionSums.accumulator().summary(settings.looks(), List.of(), Progress.SILENT);
    }

    Accumulator.Output analyse(AnalysisSettings settings) {
        return analyse(settings, new Regressors(Cache.standard()));
    }

    @Override
    public Path file() {
        return Path.of("memory");
    }

    @Override
    public double rateHz() {
        return RATE_HZ;
    }

    @Override
    public long samples() {
        return microvolts.length;
    }

    @Override
    public List<Channel> channels() {
        return List.of(new Channel("EP1", "µV"));
    }

    @Override
    public List<Marker> markers() {
        return List.of();
    }

    @Override
    public float[][] read(List<Integer> channels, long from, int count) {
        return new float[][] {Signals.toFloats(Arrays.copyOfRange(microvolts, (int) from, (int) from + count))};
    }
}
