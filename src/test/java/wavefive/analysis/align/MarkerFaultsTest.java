package wavefive.analysis.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static wavefive.analysis.align.Sparse.marker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.recording.Marker;
import wavefive.recording.Recording;

class MarkerFaultsTest {
    private static final int TRIALS = 30;

    enum Bits {
        NONE,
        AFTER,
        BEFORE
    }

    /** Trials of 12 s, with uneven gaps and a pause after every seventh. */
    private static final class Session {
        final List<PlayedTrial> trials = new ArrayList<>();
        final List<List<Marker>> markers = new ArrayList<>();
        final List<Double> onsets = new ArrayList<>();
        final Set<Integer> touched = new TreeSet<>();
        final IdentityHashMap<Recording, Long> starts = new IdentityHashMap<>();
        final List<Recording> files = new ArrayList<>();
        final MarkerScheme scheme;
        final Random random;
        final double trueHz;

        Session(long seed, int count, MarkerScheme scheme, Bits bits, boolean clock) {
            this.scheme = scheme;
            random = new Random(seed);
            trueHz = 10_000 * (1 + (random.nextDouble() - 0.5) * 200e-6);
            double jitter = scheme == MarkerScheme.SERIAL ? 0.002 : 0;
            double start = 3;
            for (int i = 0; i < count; i++) {
                int number = i + 1;
                List<Boolean> spelt = IntStream.range(0, bits == Bits.NONE ? 0 : 14)
                        .mapToObj(k -> (number >> (13 - k) & 1) == 1)
                        .toList();
                trials.add(new PlayedTrial(
                        number, 12, spelt, clock ? new PlayedTrial.Onset(1, start) : null, null, List.of()));
                onsets.add(start * trueHz);
                List<Marker> own = new ArrayList<>(List.of(
                        marker((start + jitter * random.nextGaussian()) * trueHz, 1),
                        marker(
                                (start + 11.98 + jitter * random.nextGaussian()) * trueHz,
                                scheme == MarkerScheme.PULSES ? 1 : 2)));
                double first = scheme != MarkerScheme.CODES
                        ? 0.1
                        : bits == Bits.BEFORE ? -0.3 - 0.15 * random.nextDouble() : 0.02;
                for (int k = 0; k < spelt.size(); k++) {
                    own.add(marker((start + first + 0.02 * k) * trueHz, spelt.get(k) ? 8 : 4));
                }
                markers.add(own);
                start += 12.5 + random.nextDouble() + (i % 7 == 6 ? 20 + 30 * random.nextDouble() : 0);
            }
        }

        void spoilAMarker() {
            int trial = random.nextInt(trials.size());
            List<Marker> own = markers.get(trial);
            if (!touched.add(trial + 1)) {
                return;
            }
            int which = random.nextInt(random.nextBoolean() ? 2 : own.size());
            Marker one = own.get(which);
            int shift = (5 + random.nextInt(400)) * (random.nextBoolean() ? 1 : -1);
            switch (random.nextInt(4)) {
                case 0 -> own.remove(which);
                case 1 -> own.add(marker(one.sample() + 3.0, one.code()));
                case 2 -> own.set(which, marker((double) one.sample() + shift, one.code()));
                default ->
                    own.add(marker(onsets.get(trial) + 10_000 + random.nextInt(100_000), 1 << random.nextInt(4)));
            }
        }

        void lose(int from, int to) {
            IntStream.range(from, to).forEach(i -> {
                markers.get(i).clear();
                touched.add(i + 1);
            });
        }

        long inside(int trial) {
            touched.add(trial + 1);
            return (long) (onsets.get(trial) + 10_000 + random.nextInt(100_000));
        }

        long end() {
            return (long) (onsets.get(onsets.size() - 1) + 140_000);
        }

        void record(long from, long to) {
            var file = new MarkersOnly(
                    to - from,
                    markers.stream()
                            .flatMap(List::stream)
                            .filter(one -> one.sample() >= from && one.sample() < to)
                            .map(one -> marker((double) (one.sample() - from), one.code()))
                            .sorted(Comparator.comparingLong(Marker::sample))
                            .toList(),
                    List.of());
            files.add(file);
            starts.put(file, from);
        }

        /** Checks that every trial is in its place or named, and gives those that are lost. */
        List<Integer> lost() {
            Alignment alignment = Aligner.align(
                    files,
                    trials,
                    AnalysisSettings.DEFAULTS.toBuilder().markerScheme(scheme).build());
            assertThat(alignment.alignedTrials().size() + alignment.excluded().size())
                    .isEqualTo(trials.size());
            for (AlignedTrial placed : alignment.alignedTrials()) {
                assertThat(starts.get(placed.stretch().recording()) + placed.onsetSample())
                        .as("trial %d", placed.trial().number())
                        .isCloseTo(
                                onsets.get(placed.trial().number() - 1),
                                within(scheme == MarkerScheme.SERIAL ? 500 : 1.0));
            }
            return alignment.excluded().stream().map(AbrResult.Exclusion::trial).toList();
        }
    }

    @Property(seed = "5", tries = 360, shrinking = ShrinkingMode.OFF)
    void markerFaultsLoseOnlyTheTrialsTouched(
            @ForAll long seed, @ForAll MarkerScheme scheme, @ForAll Bits bits, @ForAll boolean clock) {
        var session = new Session(seed, TRIALS, scheme, bits, clock);
        IntStream.range(0, 3).forEach(fault -> session.spoilAMarker());
        session.record(0, session.end());
        assertThat(session.lost()).isSubsetOf(session.touched);
    }

    @Property(seed = "6", tries = 180, shrinking = ShrinkingMode.OFF)
    void cutRecordingThatLacksWholeTrialsPairsNoneWrongly(
            @ForAll long seed, @ForAll MarkerScheme scheme, @ForAll Bits bits, @ForAll boolean clock) {
        var session = new Session(seed, TRIALS, scheme, bits, clock);
        int late = session.random.nextInt(5);
        int hole = 8 + session.random.nextInt(20);
        session.lose(0, late);
        session.lose(hole, hole + session.random.nextInt(3));
        session.record(session.inside(late), session.end());
        List<Integer> lost = session.lost();
        if (bits != Bits.NONE || clock) {
            assertThat(lost).isSubsetOf(session.touched);
        }
    }

    @Property(seed = "7", tries = 90, shrinking = ShrinkingMode.OFF)
    void splitFilesArePutInOrderByTheirBitsOrThePlayersClock(
            @ForAll long seed, @ForAll MarkerScheme scheme, @ForAll Bits bits) {
        var session = new Session(seed, TRIALS, scheme, bits, bits == Bits.NONE);
        long first = session.inside(5 + session.random.nextInt(5));
        long second = session.inside(15 + session.random.nextInt(8));
        session.record(0, first);
        session.record(first + 3000, second);
        session.record(second + 3000, session.end());
        Collections.shuffle(session.files, session.random);
        assertThat(session.lost()).isSubsetOf(session.touched);
    }

    @Test
    void displacedOnsetWithoutADriftMarkerIsCaughtByThePlayersClock() {
        var session = new Session(1, TRIALS, MarkerScheme.CODES, Bits.NONE, true);
        session.markers.forEach(own -> own.remove(1));
        session.markers.get(10).set(0, marker(session.onsets.get(10) + 4, 1));
        session.record(0, session.end());
        assertThat(session.lost()).containsExactly(11);
    }

    @Test
    void tenThousandTrialsAreFoundByTheirBits() {
        var session = new Session(1, 10_000, MarkerScheme.CODES, Bits.AFTER, true);
        session.lose(0, 1000);
        session.record(0, session.end());
        assertThat(session.lost()).hasSize(1000).endsWith(1000);
    }

    @Test
    void wrongFieldWidthsAreRefused() {
        var session = new Session(1, TRIALS, MarkerScheme.CODES, Bits.AFTER, false);
        session.trials.replaceAll(trial ->
                new PlayedTrial(trial.number(), 12, trial.identityBits().subList(1, 14), null, null, List.of()));
        session.record(0, session.end());
        assertThatThrownBy(session::lost)
                .hasMessageContaining("has 14 identity bits a trial, but --id-fields adds up to 13");
    }
}
