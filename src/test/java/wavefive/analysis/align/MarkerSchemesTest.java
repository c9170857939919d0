package wavefive.analysis.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.recording.Marker;

class MarkerSchemesTest {
    private static final double TRUE_HZ = 10_000.25;
    private static final int TRIALS = 100;
    private static final int PULSE_CODE = 16;

    /** Trials of 12 s on one kind of rig. A serial box keeps its markers in order, 20 ms or more apart. */
    private static final class Session {
        final MarkerScheme scheme;
        final List<PlayedTrial> trials = new ArrayList<>();
        final List<List<Marker>> markers = new ArrayList<>();

        Session(MarkerScheme scheme, boolean box, double jitterMs, double gapSeconds, long seed) {
            this.scheme = scheme;
            var random = new Random(seed);
            boolean pulses = scheme == MarkerScheme.PULSES;
            for (int i = 0; i < TRIALS; i++) {
                int number = i + 1;
                double start = 3.00003 + i * (12 + gapSeconds);
                List<Boolean> bits = IntStream.range(0, box ? 13 : 0)
                        .mapToObj(k -> (number >> (12 - k) & 1) == 1)
                        .toList();
                trials.add(new PlayedTrial(number, 12, bits, new PlayedTrial.Onset(1, start), null, List.of()));
                double spread = jitterMs / 1000;
                double time = start + (pulses ? 0 : spread * random.nextGaussian());
                List<Marker> own = new ArrayList<>(List.of(marker(time, pulses ? PULSE_CODE : 1)));
                for (int k = 0; k < bits.size(); k++) {
                    double due = start + 0.02 * (k + (pulses ? 5 : 1));
                    time = Math.max(time + 0.02, due + spread * random.nextGaussian());
                    own.add(marker(time, bits.get(k) ? 8 : 4));
                }
                own.add(
                        pulses
                                ? marker(start + 11.98, PULSE_CODE)
                                : marker(start + 11.98 + spread * random.nextGaussian(), 2));
                markers.add(own);
            }
        }

        /** Makes all markers late from one of a trial's own on, as a dropout does. */
        void delay(int trialIndex, int markerIndex, long samples) {
            for (int i = trialIndex; i < TRIALS; i++) {
                List<Marker> own = markers.get(i);
                for (int k = i == trialIndex ? markerIndex : 0; k < own.size(); k++) {
                    own.set(k, late(own.get(k), samples));
                }
            }
        }

        Alignment align() {
            List<Marker> all = markers.stream()
                    .flatMap(List::stream)
                    .sorted(Comparator.comparingLong(Marker::sample))
                    .toList();
            AnalysisSettings settings = AnalysisSettings.DEFAULTS.toBuilder()
                    .markerScheme(scheme)
                    .onsetCode(scheme == MarkerScheme.PULSES ? PULSE_CODE : 1)
                    .build();
            return Aligner.align(
                    List.of(new MarkersOnly(all.get(all.size() - 1).sample() + 200_000, all, List.of())),
                    trials,
                    settings);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pulsesPlaceEveryTrialToASampleWithOrWithoutAJitteringIdentity(boolean box) {
        Alignment alignment = new Session(MarkerScheme.PULSES, box, 20, 0.5, 1).align();
        assertPlaced(alignment, TRIALS, 0.1);
        assertThat(alignment.drift().ppm()).isCloseTo(25, within(0.5));
        assertThat(alignment.markers().onset()).isEqualTo(new AbrResult.Count(TRIALS, TRIALS));
        assertThat(alignment.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void lostPulseCostsItsOwnTrialOnly(boolean box) {
        var session = new Session(MarkerScheme.PULSES, box, 20, 0.5, 1);
        session.markers.get(0).remove(0);
        session.markers.get(40).remove(0);
        session.markers.get(70).remove(box ? 14 : 1);
        Alignment alignment = session.align();
        assertThat(alignment.excluded()).extracting(AbrResult.Exclusion::trial).containsExactly(1, 41, 71);
        assertPlaced(alignment, TRIALS - 3, 0.1);
    }

    @Test
    void serialIdentityNamesPulsesOfARecordingThatBeganLate() {
        var session = new Session(MarkerScheme.PULSES, true, 20, 0.5, 1);
        session.markers.subList(0, 30).forEach(List::clear);
        assertPlaced(session.align(), TRIALS - 30, 0.1);
    }

    @Test
    void gapAsLongAsATrialIsNotTakenForOne() {
        var session = new Session(MarkerScheme.PULSES, false, 0, 11.96, 1);
        assertPlaced(session.align(), TRIALS, 0.1);
        session.markers.get(0).remove(0);
        assertThat(session.align().alignedTrials()).isEmpty();
    }

    /** A line through 200 points errs by 2/sqrt(200) of their deviation at its ends; this allows 3.5 times that. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 8, 30})
    void lineThroughJitteringMarkersPlacesTrialsBetterThanTheirOwnMarkers(double jitterMs) {
        for (int seed = 0; seed < 10; seed++) {
            Alignment alignment = new Session(MarkerScheme.SERIAL, true, jitterMs, 0.5, seed).align();
            assertPlaced(alignment, TRIALS, jitterMs / 2);
            assertThat(alignment.warnings()).singleElement().asString().contains("jittered by about");
        }
    }

    @Test
    void oneVeryLateMarkerDoesNotBendTheLine() {
        var session = new Session(MarkerScheme.SERIAL, true, 2, 0.5, 1);
        session.markers.get(50).set(14, late(session.markers.get(50).get(14), 4000));
        Alignment alignment = session.align();
        assertPlaced(alignment, TRIALS, 1);
        assertThat(alignment.drift().ppm()).isCloseTo(25, within(2.0));
    }

    @Test
    void dropoutAmongSerialMarkersLosesItsTrialAndShiftsNoOther() {
        var session = new Session(MarkerScheme.SERIAL, true, 5, 0.5, 1);
        session.delay(60, 14, 1000);
        Alignment alignment = session.align();
        assertThat(alignment.excluded()).extracting(AbrResult.Exclusion::trial).containsExactly(61);
        assertThat(alignment.alignedTrials())
                .allSatisfy(placed ->
                        assertThat(errorMs(placed)).isCloseTo(placed.trial().number() > 61 ? 100 : 0, within(2.5)));
    }

    private static void assertPlaced(Alignment alignment, int trials, double toleranceMs) {
        assertThat(alignment.alignedTrials())
                .hasSize(trials)
                .allSatisfy(placed -> assertThat(errorMs(placed)).isCloseTo(0, within(toleranceMs)));
    }

    private static double errorMs(AlignedTrial placed) {
        return 1000 * (placed.onsetSample() / TRUE_HZ - placed.trial().onset().seconds());
    }

    private static Marker marker(double seconds, int code) {
        return new Marker((long) Math.ceil(seconds * TRUE_HZ), code, "S", true);
    }

    private static Marker late(Marker marker, long samples) {
        return new Marker(marker.sample() + samples, marker.code(), "S", true);
    }
}
