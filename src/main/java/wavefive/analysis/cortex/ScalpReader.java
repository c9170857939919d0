package wavefive.analysis.cortex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.data.AnalysisData;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.scalp.Electrodes;
import wavefive.recording.scalp.Position;

/** Reads the channels that have a place on the head, repaired and re-referenced. Safe from many threads. */
public final class ScalpReader {
    static final String AVERAGE = "average";

    private static final int FEWEST_CHANNELS = 4;
    private static final double FLAT_MICROVOLTS = 1e-4;

    private final AnalysisData analysisData;
    private final List<String> channels;
    private final List<Position> positions;
    /** The scalp channels, then any others that the reference needs. */
    private final List<String> needed;

    private final List<Integer> reference = new ArrayList<>();
    private final String referenceName;
    private final Map<String, Set<Integer>> brokenTrials = new ConcurrentHashMap<>();

    private ScalpReader(
            AnalysisData analysisData, List<String> channels, Electrodes electrodes, List<String> referenceNames) {
        this.analysisData = analysisData;
        this.channels = channels;
        positions = channels.stream()
                .map(name -> Objects.requireNonNull(electrodes.of(name)))
                .toList();
        needed = new ArrayList<>(channels);
        boolean average = referenceNames.stream().anyMatch(AVERAGE::equalsIgnoreCase);
        if (average && referenceNames.size() > 1) {
            throw new InputException("The reference is either \"average\" or a list of channels. Choose one.");
        }
        for (String name : average ? channels : referenceNames) {
            String channel = named(analysisData, name);
            if (!needed.contains(channel)) {
                needed.add(channel);
            }
            reference.add(needed.indexOf(channel));
        }
        referenceName = average
                ? "their average"
                : reference.isEmpty() ? "the recording's own" : String.join(" and ", referenceNames);
    }

    /** @param reference the channels whose mean is subtracted, or {@link #AVERAGE}; empty to keep the recording's */
    public static ScalpReader of(AnalysisData analysisData, Electrodes electrodes, List<String> reference) {
        List<String> placed = analysisData.channels().stream()
                .filter(name -> electrodes.of(name) != null)
                .toList();
        if (placed.size() < FEWEST_CHANNELS) {
            throw new InputException(Text.format(
                    "The recording has %s scalp channels, and this needs %d or more: channels with 10-10 names, "
                            + "such as Fz, or listed in a positions file.",
                    placed.isEmpty() ? "no" : "only " + placed.size(), FEWEST_CHANNELS));
        }
        return new ScalpReader(analysisData, placed, electrodes, reference);
    }

    private static String named(AnalysisData analysisData, String name) {
        List<String> all = analysisData.channels();
        return all.stream()
                .filter(name.strip()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "There is no channel \"" + name + "\" to serve as the reference. Choose from " + all + "."));
    }

    public List<String> channels() {
        return channels;
    }

    List<Position> positions() {
        return positions;
    }

    /** In µV by channel and sample, from the moment the sound reaches the ear to its end. Nothing is delayed. */
    public double[][] read(AlignedTrial trial, CorticalBand band) {
        int margin = band.settlingSamples();
        int samples = (int) Math.round(trial.trial().seconds() * band.rateHz());
        IirFilter filter = band.filter();
        return Arrays.stream(unfiltered(trial, band.rateHz(), margin, samples + 2 * margin))
                .map(row -> Arrays.copyOfRange(filter.applyZeroPhase(row), margin, margin + samples))
                .toArray(double[][]::new);
    }

    /** The sound reaches the ear at sample {@code before}. */
    double[][] unfiltered(AlignedTrial trial, double rateHz, int before, int count) {
        double[][] rows = Arrays.stream(analysisData.eeg(trial, needed, rateHz, before, count))
                .map(Signals::toDoubles)
                .toArray(double[][]::new);
        int end = Math.min(count, before + (int) (trial.trial().seconds() * rateHz));
        repair(rows, before, end, trial.trial().number());
        double[] common = new double[count];
        reference.forEach(c -> Vectors.add(common, 1.0 / reference.size(), rows[c]));
        double[][] scalp = Arrays.copyOf(rows, channels.size());
        Arrays.stream(scalp).forEach(row -> Vectors.add(row, -1, common));
        return scalp;
    }

    /** A flat channel, or one with gaps, becomes the mean of the working ones, the nearest counting most. */
    private void repair(double[][] rows, int soundFrom, int soundTo, int trialNumber) {
        List<Integer> broken = IntStream.range(0, rows.length)
                .filter(c -> !Double.isFinite(Signals.mean(rows[c]))
                        || Math.sqrt(Signals.variance(Arrays.copyOfRange(rows[c], soundFrom, soundTo)))
                                < FLAT_MICROVOLTS)
                .boxed()
                .toList();
        int[] working = IntStream.range(0, channels.size())
                .filter(c -> !broken.contains(c))
                .toArray();
        for (int c : broken) {
            brokenTrials
                    .computeIfAbsent(needed.get(c), name -> ConcurrentHashMap.newKeySet())
                    .add(trialNumber);
            Arrays.fill(rows[c], 0);
            if (c < channels.size()) {
                double[] weights = Arrays.stream(working)
                        .mapToDouble(other -> Math.pow(0.01 + positions.get(c).radiansTo(positions.get(other)), -4))
                        .toArray();
                double total = Arrays.stream(weights).sum();
                for (int i = 0; i < working.length; i++) {
                    Vectors.add(rows[c], weights[i] / total, rows[working[i]]);
                }
            }
        }
    }

    /** The channels and their reference, as a sentence. */
    public String description() {
        List<String> others = analysisData.channels().stream()
                .filter(name -> !needed.contains(name)
                        && !analysisData.settings().channels().contains(name))
                .toList();
        return Text.format("%d scalp channels; the reference is %s.", channels.size(), referenceName)
                + (others.isEmpty() ? "" : " Left out for want of a position: " + String.join(", ", others) + ".");
    }

    /** A sentence for each channel that failed in the trials read so far. */
    public List<String> faults() {
        List<String> faults = new ArrayList<>();
        for (String name : needed) {
            int trials = brokenTrials.getOrDefault(name, Set.of()).size();
            if (trials > 0) {
                faults.add(Text.format(
                        "%s was flat or had gaps in %d of the trials, where %s.",
                        name,
                        trials,
                        channels.contains(name) ? "its neighbours stand in for it" : "it counts as zero"));
            }
        }
        return faults;
    }
}
