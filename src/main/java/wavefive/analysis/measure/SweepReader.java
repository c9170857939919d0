package wavefive.analysis.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.clean.ChannelReader;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.io.InputException;
import wavefive.io.Pipeline;
import wavefive.io.Progress;
import wavefive.io.Text;
import wavefive.recording.Stretch;

/** Filters the EEG in long stretches, cuts out the sweeps, and adds up those that are neither flat nor too large. */
final class SweepReader {
    /** The Butterworth filters run forwards and backwards, as MNE-Python's do with {@code method="iir"}. */
    private static final int ORDER = 4;

    /** The high-pass has settled after so many periods of its corner. */
    private static final double SETTLING_PERIODS = 4;

    private static final double LEAST_STRETCH_SECONDS = 30;
    private static final double FLAT_MICROVOLTS = 1e-4;

    /** Of a cap, these count for rejection too, since blinks show there. */
    private static final Pattern OVER_THE_EYES = Pattern.compile("(?i)(EEG +)?Fp[12z]");

    /** A filter cannot have its corner nearer to half the rate. */
    private static final double TOP_SHARE = 0.45;

    /**
     * @param shiftSamples by which each sweep is taken to be later, in samples of the recording
     * @param baselineMs null for none
     * @param rejectMicrovolts 0 for no limit
     */
    record Treatment(
            double rateHz,
            double highPassHz,
            double lowPassHz,
            double shiftSamples,
            @Nullable List<Double> baselineMs,
            double rejectMicrovolts) {
        Treatment {
            if (!(highPassHz >= 0.05 && highPassHz < TOP_SHARE * rateHz)) {
                throw new InputException("A high-pass at " + Text.number(highPassHz) + " Hz cannot be used on EEG of "
                        + Text.number(rateHz) + " samples a second. Give --band-hz from 0.05 Hz up, or record faster.");
            }
        }

        boolean hasLowPass() {
            return lowPassHz < TOP_SHARE * rateHz;
        }

        IirFilter filter() {
            IirFilter high = IirFilter.highPass(ORDER, highPassHz, rateHz);
            return hasLowPass() ? high.then(IirFilter.lowPass(ORDER, lowPassHz, rateHz)) : high;
        }

        String inWords() {
            return "Butterworth filters of order " + ORDER + ", run both ways: a high-pass at "
                    + Text.number(highPassHz) + " Hz"
                    + (hasLowPass() ? " and a low-pass at " + Text.number(lowPassHz) + " Hz." : ", and no low-pass.")
                    + (rejectMicrovolts > 0
                            ? " Sweeps that span over " + Text.number(rejectMicrovolts) + " µV are rejected."
                            : "");
        }
    }

    private record Job(SweepSet.SweepOnset sweep, SweepSums sums) {}

    private final SweepData sweeps;
    private final Treatment treatment;
    private final List<String> apart;
    private final IirFilter filter;
    private final ChannelReader reader;
    private final Resampler shifter = Resampler.forAnyStart(1, 1, Resampler.QUICK);
    private final double marginSeconds;

    /** @param apart the channels that get rows of their own, the chosen ones first */
    SweepReader(SweepData sweeps, Treatment treatment, List<String> apart) {
        this.sweeps = sweeps;
        this.treatment = treatment;
        this.apart = apart;
        filter = treatment.filter();
        reader = new ChannelReader(0);
        marginSeconds = SETTLING_PERIODS / treatment.highPassHz + 2 * shifter.reach() / treatment.rateHz;
    }

    /** @return those that have a sweep; each of the others gets a warning */
    List<SweepSums> fill(List<SweepSums> all) {
        Map<Stretch, List<Job>> byStretch = new LinkedHashMap<>();
        for (SweepSums sums : all) {
            sums.set().sweeps().stream()
                    .map(sweep -> new Job(sweep, sums))
                    .filter(this::isWhole)
                    .forEach(job -> byStretch
                            .computeIfAbsent(job.sweep.trial().stretch(), first -> new ArrayList<>())
                            .add(job));
        }
        List<List<Job>> batches = new ArrayList<>();
        double longest = Math.max(LEAST_STRETCH_SECONDS, 6 * marginSeconds);
        for (List<Job> jobs : byStretch.values()) {
            jobs.sort(Comparator.comparingDouble(job -> job.sweep.sample()));
            batches.addAll(jobs.stream()
                    .collect(Collectors.groupingBy(
                            job -> (long) (job.sweep.seconds() / longest), TreeMap::new, Collectors.toList()))
                    .values());
        }
        try (Progress.Task task = sweeps.progress().begin("Sweeps", batches.size())) {
            Pipeline.run(batches, 2, this::prepare, addition -> {
                addition.run();
                task.advance(1);
            });
        }
        for (SweepSums sums : all) {
            int played = sums.set().sweeps().size();
            if (2 * sums.kept() < played) {
                sweeps.warn(Text.format(
                        "Only %d of the %d sweeps of \"%s\" could be used: the others were too large, flat, or cut short."
                                + " Check the electrodes, or raise rejectMicrovolts.",
                        sums.kept(), played, sums.set().condition()));
            }
        }
        return all.stream().filter(sums -> sums.kept() > 0).toList();
    }

    /** In seconds of the recording. */
    private double start(Job job) {
        Stretch stretch = job.sweep.trial().stretch();
        return stretch.seconds(job.sweep.sample() + treatment.shiftSamples)
                + sweeps.settings().earphoneDelayMs() / 1000
                - job.sums.before() / treatment.rateHz;
    }

    private double end(Job job) {
        return start(job) + (job.sums.count() - 1) / treatment.rateHz;
    }

    private boolean isWhole(Job job) {
        Stretch stretch = job.sweep.trial().stretch();
        return start(job) >= stretch.seconds(stretch.from() - 0.6) && end(job) <= stretch.seconds(stretch.to() - 0.4);
    }

    /** The heavy work, for any thread. The result adds the sweeps. */
    private Runnable prepare(List<Job> jobs) {
        AlignedTrial trial = jobs.get(0).sweep.trial();
        double ownHz = trial.stretch().recording().rateHz();
        double first = Math.floor((jobs.stream().mapToDouble(this::start).min().orElseThrow() - marginSeconds) * ownHz);
        int count = (int) ((jobs.stream().mapToDouble(this::end).max().orElseThrow() + marginSeconds - first / ownHz)
                * treatment.rateHz);
        List<float[]> rows = rows(new AlignedTrial(trial.trial(), trial.stretch(), first, ownHz), count);
        return () -> jobs.forEach(job -> {
            double position = (start(job) - first / ownHz) * treatment.rateHz;
            add(
                    rows.stream()
                            .map(row -> Signals.toDoubles(shifter.apply(row, position, job.sums.count())))
                            .toArray(double[][]::new),
                    job);
        });
    }

    private List<float[]> rows(AlignedTrial stretch, int count) {
        List<String> names = Stream.of(sweeps.channels(), sweeps.reference(), apart)
                .flatMap(List::stream)
                .distinct()
                .toList();
        float[][] raw = reader.read(stretch, names, treatment.rateHz, 0, count);
        Function<List<String>, double[]> meanOf = some -> {
            double[] mean = new double[count];
            some.forEach(name -> Vectors.add(mean, 1.0 / some.size(), Signals.toDoubles(raw[names.indexOf(name)])));
            return mean;
        };
        double[] reference = meanOf.apply(sweeps.reference());
        return Stream.concat(Stream.of(sweeps.channels()), apart.stream().map(List::of))
                .map(meanOf)
                .map(row -> {
                    Vectors.add(row, -1, reference);
                    return Signals.toFloats(filter.applyZeroPhase(row));
                })
                .toList();
    }

    private void add(double[][] rows, Job job) {
        for (int row = 0; row < rows.length; row++) {
            if (row > sweeps.channels().size()
                    && !OVER_THE_EYES.matcher(apart.get(row - 1)).matches()) {
                continue;
            }
            DoubleSummaryStatistics range = Arrays.stream(rows[row]).summaryStatistics();
            double span = range.getMax() - range.getMin();
            if (!(span > FLAT_MICROVOLTS) || (treatment.rejectMicrovolts > 0 && span > treatment.rejectMicrovolts)) {
                return;
            }
        }
        List<Double> baselineMs = treatment.baselineMs;
        for (int row = 0; baselineMs != null && row < rows.length; row++) {
            double[] x = rows[row];
            double level = Signals.mean(Arrays.copyOfRange(
                    x, job.sums.indexAt(baselineMs.get(0)), job.sums.indexAt(baselineMs.get(1)) + 1));
            Arrays.setAll(x, i -> x[i] - level);
        }
        job.sums.add(rows, job.sweep.polarity());
    }
}
