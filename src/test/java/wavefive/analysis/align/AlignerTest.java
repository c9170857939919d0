package wavefive.analysis.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.recording.Marker;
import wavefive.recording.Recording;

class AlignerTest {
    private static final double TRUE_HZ = 10_000.25;
    private static final int TRIALS = 20;

    /** Trials of 12 s, all alike, with a pause after every sixth. */
    private static final class Session {
        final List<PlayedTrial> trials = new ArrayList<>();
        final List<List<Marker>> markers = new ArrayList<>();
        final double[] onsets = new double[TRIALS];
        final List<Long> breaks = new ArrayList<>();

        Session(boolean bits, boolean clock) {
            double seconds = 3.00003;
            for (int i = 0; i < TRIALS; i++) {
                int identity = i + 1;
                List<Boolean> spelt = IntStream.range(0, bits ? 13 : 0)
                        .mapToObj(k -> (identity >> (12 - k) & 1) == 1)
                        .toList();
                var onset = clock ? new PlayedTrial.Onset(0, seconds - 2) : null;
                trials.add(new PlayedTrial(identity, 12, spelt, onset, null, List.of()));
                onsets[i] = seconds * TRUE_HZ;
                List<Marker> own = new ArrayList<>(List.of(marker(seconds, 1), marker(seconds + 11.98, 2)));
                for (int k = 0; k < spelt.size(); k++) {
                    own.add(marker(seconds + 0.02 * (k + 1), spelt.get(k) ? 8 : 4));
                }
                markers.add(own);
                seconds += i % 6 == 5 ? 40 + i : 12.5;
            }
        }

        Recording between(long from, long to) {
            List<Marker> seen = markers.stream()
                    .flatMap(List::stream)
                    .filter(marker -> marker.sample() >= from && marker.sample() < to)
                    .map(marker -> moved(marker, -from))
                    .sorted(Comparator.comparingLong(Marker::sample))
                    .toList();
            return new MarkersOnly(to - from, seen, breaks);
        }

        long end() {
            return (long) onsets[TRIALS - 1] + 140_000;
        }

        Alignment align(Recording... recordings) {
            return Aligner.align(List.of(recordings), trials, AnalysisSettings.DEFAULTS);
        }

        /** Also checks that each trial is accounted for, and that none is in the wrong place. */
        Alignment alignFrom(long from, long to) {
            Alignment alignment = align(between(from, to));
            assertThat(alignment.alignedTrials().size() + alignment.excluded().size())
                    .isEqualTo(TRIALS);
            for (AlignedTrial alignedTrial : alignment.alignedTrials()) {
                assertThat(from + alignedTrial.onsetSample())
                        .isCloseTo(onsets[alignedTrial.trial().number() - 1], within(1.0));
            }
            return alignment;
        }

        Alignment alignWhole() {
            return alignFrom(0, end());
        }
    }

    private static Marker marker(double seconds, int code) {
        return new Marker((long) Math.ceil(seconds * TRUE_HZ), code, "S" + code, true);
    }

    private static Marker moved(Marker marker, long samples) {
        return new Marker(marker.sample() + samples, marker.code(), marker.text(), true);
    }

    private static List<Integer> lost(Alignment alignment) {
        return alignment.excluded().stream().map(AbrResult.Exclusion::trial).toList();
    }

    @Property(seed = "1", tries = 400)
    void markerFaultsLoseOnlyTheTrialsTouched(@ForAll long seed, @ForAll boolean bits, @ForAll boolean clock) {
        var session = new Session(bits, clock);
        var random = new Random(seed);
        Set<Integer> touched = new TreeSet<>();
        for (int fault = 0; fault < 3; fault++) {
            int trial = random.nextInt(TRIALS);
            List<Marker> own = session.markers.get(trial);
            int which = random.nextInt(random.nextBoolean() ? 2 : own.size());
            if (touched.add(trial + 1)) {
                switch (random.nextInt(4)) {
                    case 0 -> own.remove(which);
                    case 1 -> own.add(moved(own.get(which), 3));
                    case 2 -> own.set(which, moved(own.get(which), 8 + random.nextInt(400)));
                    default ->
                        own.add(marker(
                                session.onsets[trial] / TRUE_HZ + 1 + 10 * random.nextDouble(),
                                1 << random.nextInt(4)));
                }
            }
        }
        Alignment alignment = session.alignWhole();
        assertThat(touched).containsAll(lost(alignment));
        assertThat(alignment.drift().ppm()).isCloseTo(25, within(2.0));
    }

    @Test
    void thePlayersClockMeasuresDriftFinelyEvenWithoutDriftMarkers() {
        var session = new Session(true, true);
        session.markers.forEach(own -> own.remove(1));
        Alignment alignment = session.alignWhole();
        assertThat(lost(alignment)).isEmpty();
        assertThat(alignment.drift().ppm()).isCloseTo(25, within(0.3)); // One sample in 350 s.
    }

    @Test
    void withNothingToMeasureDriftTheNominalRateIsUsedWithAWarning() {
        var session = new Session(false, false);
        session.markers.forEach(own -> own.remove(1));
        Alignment alignment = session.alignWhole();
        assertThat(alignment.alignedTrials()).hasSize(TRIALS).allMatch(alignedTrial -> alignedTrial.rateHz() == 10_000);
        assertThat(alignment.drift().ppm()).isNull();
        assertThat(alignment.warnings()).anyMatch(warning -> warning.contains("nominal"));
    }

    @Test
    void aTrialWithNoMarkersIsToldByIdentityOrClockAndOtherwiseNotGuessed() {
        for (int known = 0; known < 4; known++) {
            var session = new Session(known % 2 == 1, known >= 2);
            session.markers.get(8).clear();
            Alignment alignment = session.alignWhole();
            if (known == 0) {
                assertThat(alignment.alignedTrials()).isEmpty();
                assertThat(alignment.excluded())
                        .allMatch(exclusion -> exclusion.reason().contains("more than one way"));
            } else {
                assertThat(lost(alignment)).containsExactly(9);
            }
        }
    }

    @Test
    void aDropoutAndABreakAreNamed() {
        var session = new Session(false, false);
        session.markers.get(2).set(1, moved(session.markers.get(2).get(1), 400));
        session.breaks.add((long) session.onsets[9] + 5000);
        List<AbrResult.Exclusion> excluded = session.alignWhole().excluded();
        assertThat(excluded).extracting(AbrResult.Exclusion::trial).containsExactly(3, 10);
        assertThat(excluded.get(0).reason()).contains("40.0 ms late");
        assertThat(excluded.get(1).reason()).contains("break");
    }

    @Test
    void aRecordingThatStartsOrEndsInsideATrialGivesWhatThePlayersClockCanTell() {
        var session = new Session(false, true);
        assertThat(lost(session.alignFrom((long) session.onsets[2] + 5000, session.end())))
                .containsExactly(1, 2, 3);
        assertThat(lost(session.alignFrom(0, (long) session.onsets[17] + 5000))).containsExactly(18, 19, 20);
        var unclocked = new Session(false, false);
        assertThat(lost(unclocked.alignFrom(0, (long) session.onsets[19] + 5000)))
                .containsExactly(20);
        assertThat(unclocked.alignFrom(0, (long) session.onsets[17] + 5000).alignedTrials())
                .isEmpty();
    }

    @Test
    void identityBitsPutSplitRecordingsInOrder() {
        var session = new Session(true, false);
        long split = (long) session.onsets[12] - 20_000;
        Alignment alignment = session.align(session.between(split, session.end()), session.between(0, split));
        assertThat(alignment.alignedTrials()).hasSize(TRIALS);
        assertThat(alignment.alignedTrials().get(12).onsetSample()).isCloseTo(20_000, within(1.5));
    }

    @Test
    void aStoppedTrialKeepsItsPlaceAndItsReason() {
        var session = new Session(false, false);
        session.trials.set(4, new PlayedTrial(5, 60, List.of(), null, "stopped", List.of()));
        session.markers.get(4).remove(1);
        assertThat(session.alignWhole().excluded()).containsExactly(new AbrResult.Exclusion(5, "stopped"));
    }
}
