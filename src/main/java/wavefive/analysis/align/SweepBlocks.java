package wavefive.analysis.align;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.result.AbrResult;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.Stretch;
import wavefive.regressor.RegressorInput;
import wavefive.stats.Medians;
import wavefive.stimulus.sweep.SweepFacts;

/**
 * Gathers sweeps into blocks of some seconds. Each block is then a trial, with a train of pulses for each condition.
 * The sweeps' times are on the amplifier's own clock, so nothing drifts.
 */
public final class SweepBlocks {
    private static final double BLOCK_SECONDS = 10;
    private static final double LEAST_PAUSE_SECONDS = 0.5;
    private static final double PAUSE_INTERVALS = 5;

    /** Far above a series of 20 levels at 8 frequencies. Each takes a few megabytes. */
    private static final int MAX_CONDITIONS = 400;

    /** A marker stands at the first sample after its pulse rose, which is on average half a sample late. */
    private static final double MARKER_LATENESS_SAMPLES = 0.5;

    private static final double NEAR_MARKER_SECONDS = 0.005;

    /** @param stretch its place among all stretches of all recordings */
    private record PlacedSweep(PlayedTrial row, int stretch, double sample, double seconds) {
        PlayedTrial.Stream stream() {
            return row.streams().get(0);
        }
    }

    private final List<Recording> recordings;
    private final AnalysisSettings settings;
    private final List<Stretch> stretches = new ArrayList<>();

    /** For each recording, the places of its stretches by their first samples. */
    private final List<NavigableMap<Long, Integer>> starts = new ArrayList<>();

    private final List<AbrResult.Exclusion> excluded = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<List<PlacedSweep>> blocks = new ArrayList<>();
    private final Alignment alignment;

    /** @param sweeps one trial for each */
    public SweepBlocks(List<Recording> recordings, List<PlayedTrial> sweeps, AnalysisSettings settings) {
        this.recordings = recordings;
        this.settings = settings;
        for (Recording recording : recordings) {
            starts.add(new TreeMap<>());
            for (Stretch stretch : Stretch.of(recording)) {
                starts.get(starts.size() - 1).put(stretch.from(), stretches.size());
                stretches.add(stretch);
            }
        }
        List<PlacedSweep> usable = usable(sweeps);
        Set<String> averaged = averaged(usable);
        split(usable);
        List<AlignedTrial> alignedTrials = IntStream.range(0, blocks.size())
                .mapToObj(i -> place(i + 1, blocks.get(i), averaged))
                .toList();
        var none = new AbrResult.Count(0, 0);
        var markers = new AbrResult.Markers(confirmed(usable), none, none);
        if (settings.audioChannel() != null) {
            warnings.add("The audio channel was not used: sweeps have no sound to compare it with.");
        }
        alignment = new Alignment(alignedTrials, excluded, markers, new AbrResult.Drift(null, List.of()), warnings);
    }

    /** Its alignedTrials are blocks, and its exclusions are sweeps. */
    public Alignment alignment() {
        return alignment;
    }

    /** The sweeps of a block that was left out. */
    public List<AbrResult.Exclusion> sweepsOf(AbrResult.Exclusion block) {
        return blocks.get(block.trial() - 1).stream()
                .map(sweep -> new AbrResult.Exclusion(sweep.row.number(), block.reason()))
                .toList();
    }

    /** In order of time. */
    private List<PlacedSweep> usable(List<PlayedTrial> rows) {
        double fromSeconds = Math.min(0, settings.earphoneDelayMs()) / 1000;
        double toSeconds = (settings.earphoneDelayMs()
                        + ResponseWindow.of(settings, null).tested().toMs())
                / 1000;
        List<PlacedSweep> sweeps = new ArrayList<>();
        Set<List<Object>> seen = new HashSet<>();
        for (PlayedTrial row : rows) {
            PlacedSweep sweep = locate(row);
            Stretch stretch = stretches.get(sweep.stretch);
            double rateHz = stretch.recording().rateHz();
            String fault = row.unusableBecause();
            if (fault == null
                    && ((sweep.seconds + fromSeconds) * rateHz < (double) stretch.from() - 1
                            || (sweep.seconds + toSeconds) * rateHz > (double) stretch.to())) {
                fault = sweep.sample < 0
                                || sweep.sample >= (double) stretch.recording().samples()
                        ? "it lies outside the recording"
                        : "a break or the recording's end cuts it short";
            }
            if (fault == null && !seen.add(List.of(sweep.stream().condition(), sweep.stretch, sweep.sample))) {
                fault = "it has the time and the condition of an earlier one";
            }
            if (fault == null) {
                sweeps.add(sweep);
            } else {
                excluded.add(new AbrResult.Exclusion(row.number(), fault));
            }
        }
        sweeps.sort(Comparator.comparingInt(PlacedSweep::stretch).thenComparingDouble(PlacedSweep::seconds));
        return sweeps;
    }

    private PlacedSweep locate(PlayedTrial row) {
        PlayedTrial.Listed listed = Objects.requireNonNull(row.listed());
        if (listed.recording() == null && recordings.size() > 1) {
            throw new InputException("The table's times can belong to one recording only. Analyse each recording with"
                    + " its own table, or take the sweeps from the markers with --markers.");
        }
        int place = Objects.requireNonNullElse(listed.recording(), 0);
        double rateHz = recordings.get(place).rateHz();
        double sample = listed.secondsAt(rateHz) * rateHz;
        double after = Objects.requireNonNull(row.streams().get(0).input().sweeps())
                .seconds()
                .get(0);
        int stretch =
                starts.get(place).floorEntry(Math.max(0, Math.round(sample))).getValue();
        return new PlacedSweep(row, stretch, sample, (sample - MARKER_LATENESS_SAMPLES) / rateHz + after);
    }

    /** The conditions whose sweeps are averaged. Those that overlap unevenly are deconvolved. */
    private Set<String> averaged(List<PlacedSweep> sweeps) {
        Map<String, List<PlacedSweep>> conditions = sweeps.stream()
                .collect(Collectors.groupingBy(
                        sweep -> sweep.stream().condition(), LinkedHashMap::new, Collectors.toList()));
        if (conditions.size() > MAX_CONDITIONS) {
            throw new InputException("The sweeps fall into " + conditions.size() + " conditions, over the limit of "
                    + MAX_CONDITIONS + ". Check the column of conditions: sweeps of one kind need one name.");
        }
        boolean allEven = isEven(intervals(sweeps));
        Set<String> averaged = new HashSet<>();
        List<String> overlapping = new ArrayList<>();
        conditions.forEach((condition, own) -> {
            ResponseWindow window =
                    ResponseWindow.of(settings, own.get(0).stream().traits());
            double[] intervals = intervals(own);
            long close = Arrays.stream(intervals)
                    .filter(seconds -> 1000 * seconds < window.tested().toMs())
                    .count();
            if (allEven || isEven(intervals) || 100 * close <= intervals.length) {
                averaged.add(condition);
                if (intervals.length > 0
                        && 1000 * Medians.of(Arrays.stream(intervals))
                                < window.waveV().toMs()) {
                    overlapping.add('"' + condition + '"');
                }
            }
        });
        if (!overlapping.isEmpty() && settings.measuresAbr()) {
            warnings.add(
                    "The sweeps of " + String.join(", ", overlapping) + " overlap at even intervals, so each"
                            + " response lies on its neighbours', and waves may be misnamed. Jitter would let them be separated.");
        }
        return averaged;
    }

    private static double[] intervals(List<PlacedSweep> sweeps) {
        return IntStream.range(1, sweeps.size())
                .filter(i -> sweeps.get(i).stretch == sweeps.get(i - 1).stretch)
                .mapToDouble(i -> sweeps.get(i).seconds - sweeps.get(i - 1).seconds)
                .filter(seconds -> seconds > 0)
                .toArray();
    }

    /** But for rounding to samples, some missing sweeps and pauses. */
    private boolean isEven(double[] intervals) {
        double usual = Medians.of(Arrays.stream(intervals));
        double tolerance = 0.00011 + 1 / recordings.get(0).rateHz();
        return Arrays.stream(intervals)
                        .filter(seconds -> Math.abs(seconds - usual) <= tolerance)
                        .count()
                >= 0.8 * intervals.length;
    }

    /** At breaks and pauses, and then into equal blocks. */
    private void split(List<PlacedSweep> sweeps) {
        double pause = Math.max(LEAST_PAUSE_SECONDS, PAUSE_INTERVALS * Medians.of(Arrays.stream(intervals(sweeps))));
        int first = 0;
        for (int i = 1; i <= sweeps.size(); i++) {
            if (i == sweeps.size()
                    || sweeps.get(i).stretch != sweeps.get(first).stretch
                    || sweeps.get(i).seconds - sweeps.get(i - 1).seconds > pause) {
                double start = sweeps.get(first).seconds;
                double length = sweeps.get(i - 1).seconds - start + 1e-6;
                double count = Math.ceil(length / BLOCK_SECONDS);
                blocks.addAll(sweeps.subList(first, i).stream()
                        .collect(Collectors.groupingBy(
                                sweep -> (int) ((sweep.seconds - start) / length * count),
                                TreeMap::new,
                                Collectors.toList()))
                        .values());
                first = i;
            }
        }
    }

    private AlignedTrial place(int number, List<PlacedSweep> block, Set<String> averaged) {
        double start = block.get(0).seconds;
        double seconds = block.get(block.size() - 1).seconds
                - start
                + ResponseWindow.widest(settings).toMs() / 1000;
        Map<String, List<PlacedSweep>> conditions = block.stream()
                .collect(Collectors.groupingBy(
                        sweep -> sweep.stream().condition(), LinkedHashMap::new, Collectors.toList()));
        List<PlayedTrial.Stream> streams = new ArrayList<>();
        conditions.forEach((condition, own) -> {
            PlayedTrial.Stream first = own.get(0).stream();
            var times = new RegressorInput.SweepTimes(
                    own.stream().map(sweep -> sweep.seconds - start).toList(), seconds);
            streams.add(new PlayedTrial.Stream(
                    condition,
                    first.input().withSweeps(times),
                    1,
                    averaged.contains(condition),
                    true,
                    first.traits(),
                    new PlayedTrial.Repeated(
                            first.sweeps() == null ? null : first.sweeps().sound(),
                            SweepFacts.ofPolarities(own.stream()
                                    .mapToInt(sweep -> sweep.stream().polarity())))));
        });
        Stretch stretch = stretches.get(block.get(0).stretch);
        double rateHz = stretch.recording().rateHz();
        return new AlignedTrial(
                new PlayedTrial(number, seconds, List.of(), null, null, streams), stretch, start * rateHz, rateHz);
    }

    /** A table needs no markers, but where the recording has them they must agree with it. */
    private AbrResult.Count confirmed(List<PlacedSweep> sweeps) {
        Map<Path, NavigableSet<Long>> markers = new HashMap<>();
        recordings.forEach(recording -> markers.put(
                recording.file(),
                recording.markers().stream()
                        .filter(Marker::stimulus)
                        .map(Marker::sample)
                        .collect(Collectors.toCollection(TreeSet::new))));
        if (markers.values().stream().mapToInt(Set::size).sum() < sweeps.size() / 2) {
            return new AbrResult.Count(0, 0);
        }
        List<Double> offsetsMs = new ArrayList<>();
        for (PlacedSweep sweep : sweeps) {
            Recording recording = stretches.get(sweep.stretch).recording();
            NavigableSet<Long> own = Objects.requireNonNull(markers.get(recording.file()));
            Stream.of(own.floor(Math.round(sweep.sample)), own.ceiling(Math.round(sweep.sample)))
                    .filter(Objects::nonNull)
                    .map(marker -> (sweep.sample - marker) / recording.rateHz())
                    .filter(offset -> Math.abs(offset) <= NEAR_MARKER_SECONDS)
                    .min(Comparator.comparingDouble(Math::abs))
                    .ifPresent(offset -> offsetsMs.add(1000 * offset));
        }
        double usualMs = Medians.of(offsetsMs);
        double sampleMs = 1000 / recordings.get(0).rateHz();
        int agreeing = (int) offsetsMs.stream()
                .filter(ms -> Math.abs(ms - usualMs) <= 1.01 * sampleMs)
                .count();
        if (2 * agreeing < sweeps.size()) {
            warnings.add("Only " + agreeing + " of the table's " + sweeps.size() + " times have a marker. The table's"
                    + " times were used: check that it is this recording's.");
        } else if (Math.abs(usualMs) > 0.75 * sampleMs) {
            warnings.add(Text.format(
                    "The table's times lie %.2f ms %s the markers. The table's were used, so check whether they allow"
                            + " for the earphones already, or count samples from 1.",
                    Math.abs(usualMs), usualMs > 0 ? "after" : "before"));
        }
        return new AbrResult.Count(sweeps.size(), agreeing);
    }
}
