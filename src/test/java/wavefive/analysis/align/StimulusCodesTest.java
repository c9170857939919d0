package wavefive.analysis.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.recording.Marker;

/** Eight sounds of 8 s, one every 10 s, that each have a code of their own. */
class StimulusCodesTest {
    private static final int TRIALS = 8;
    private static final int DRIFT_SAMPLES = 79_800;

    private final List<Marker> markers = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 101})
    void anyCodeAtTheTablesTimeIsAnOnset(int firstCode) {
        IntStream.range(0, TRIALS).forEach(i -> mark(onset(i), firstCode + i));
        for (boolean bySample : List.of(true, false)) {
            Alignment alignment = align(bySample, 0);
            assertPlaced(alignment, TRIALS);
            assertThat(alignment.markers()).isEqualTo(counts(TRIALS, 0));
            assertThat(alignment.warnings())
                    .anyMatch(warning -> warning.contains((firstCode == 1 ? 7 : 8) + " triggers of other codes"))
                    .noneMatch(warning -> warning.contains("no onset markers"));
        }
    }

    @Test
    void realDriftMarkersStillCountWhereASoundHasTheirCode() {
        for (int i = 0; i < TRIALS; i++) {
            mark(onset(i), 2 << (i % 3));
            mark(onset(i) + DRIFT_SAMPLES + (i == 3 ? 50 : 0), 2);
        }
        Alignment alignment = align(true, 0);
        assertPlaced(alignment, TRIALS - 1);
        assertThat(alignment.excluded().get(0).reason()).contains("5.0 ms late");
        assertThat(alignment.markers()).isEqualTo(counts(TRIALS, TRIALS));
    }

    @Test
    void anUnlistedSoundIsNoDriftMarkerAndAnUnmarkedOneIsLeftOut() {
        IntStream.range(1, TRIALS).forEach(i -> mark(onset(i), 2 << (i % 3)));
        mark(onset(4) + 90_000, 2);
        mark(onset(5) + 90_000, 4);
        markers.add(new Marker(onset(0), 1, "R  1", false));
        Alignment alignment = align(true, 0);
        assertPlaced(alignment, TRIALS - 1);
        assertThat(alignment.excluded()).extracting(AbrResult.Exclusion::trial).containsExactly(1);
        assertThat(alignment.markers()).isEqualTo(counts(TRIALS - 1, 0));
    }

    @Test
    void aBitNearAShiftedTablesTimeIsNoOnset() {
        for (int i = 0; i < TRIALS; i++) {
            mark(onset(i), 1);
            mark(onset(i) + 200, 4);
        }
        assertThat(align(true, 170).warnings())
                .anyMatch(warning -> warning.contains("17.0 ms after the markers"))
                .noneMatch(warning -> warning.contains("other codes"));
    }

    @Test
    void triggersThatMissTheTablesTimesAreNamed() {
        IntStream.range(0, TRIALS).forEach(i -> mark(onset(i), 11 + i % 2));
        assertThat(align(true, 3000).warnings()).anyMatch(warning -> warning.contains("(codes 11, 12) do not lie"));
    }

    private static long onset(int trial) {
        return 12_345 + 100_000L * trial;
    }

    private void mark(long sample, int code) {
        markers.add(new Marker(sample, code, "S" + code, true));
    }

    private static AbrResult.Markers counts(int onsets, int drifts) {
        return new AbrResult.Markers(
                new AbrResult.Count(TRIALS, onsets), new AbrResult.Count(0, 0), new AbrResult.Count(TRIALS, drifts));
    }

    private Alignment align(boolean bySample, int tableShift) {
        List<PlayedTrial> trials = new ArrayList<>();
        for (int i = 0; i < TRIALS; i++) {
            double sample = (double) (onset(i) + tableShift);
            var listed = bySample
                    ? new PlayedTrial.Listed(sample, null)
                    : new PlayedTrial.Listed(null, Math.rint(sample / 10) / 1000);
            trials.add(new PlayedTrial(i + 1, 8, List.of(), null, null, List.of(), listed));
        }
        markers.sort(Comparator.comparingLong(Marker::sample));
        return Aligner.align(
                List.of(new MarkersOnly(onset(TRIALS), markers, List.of())), trials, AnalysisSettings.DEFAULTS);
    }

    private static void assertPlaced(Alignment alignment, int count) {
        assertThat(alignment.alignedTrials())
                .hasSize(count)
                .allSatisfy(placed -> assertThat(placed.onsetSample())
                        .isCloseTo(onset(placed.trial().number() - 1) - 0.5, within(0.01)));
    }
}
