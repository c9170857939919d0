package wavefive.analysis.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static wavefive.analysis.align.Sparse.marker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.clean.EpochReader;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.io.Table;
import wavefive.recording.Marker;
import wavefive.testing.Needs;

/** Real onset sequences, with simulated markers and EEG. */
class ListedTimesTest {
    private static final double TRUE_HZ = 10_000.25;
    private static final double WAVE_V_MS = 6.4;

    private final List<Marker> markers = new ArrayList<>();
    private double[] samples = {};
    private double[] seconds = {};
    private double[] durations = {};
    private double[] onsets = {};

    /** @param shift how many samples the table's onsets lie after the markers */
    private void load(String name, int shift) {
        Table table = Table.read(Needs.shared("eeg/abr/triggers/" + name + "_events.tsv"), "stim_file");
        samples = table.numbers(table.column("sample"));
        seconds = table.numbers(table.column("onset"));
        durations = table.numbers(table.column("duration"));
        onsets = IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i] - shift - (0.5 + i * 0.618) % 1)
                .toArray();
        for (int i = 0; i < onsets.length; i++) {
            markers.add(marker(onsets[i], 1));
            markers.add(marker(onsets[i] + (durations[i] - 0.02) * TRUE_HZ, 2));
        }
    }

    /** A click at every half second evokes a wave, through earphones with a delay of 1 ms. */
    private Sparse recording() {
        return new Sparse(10_000, (long) samples[samples.length - 1] + 700_000, markers, "EP1", sample -> {
            int trial = Math.max(0, -Arrays.binarySearch(onsets, (double) sample) - 2);
            double ms = (sample - onsets[trial]) / TRUE_HZ * 1000 % 500 - 1 - WAVE_V_MS;
            return Math.abs(ms) > 3 ? 0 : Math.exp(-ms * ms / 0.4);
        });
    }

    private Alignment align(boolean bySample, boolean byOnset, AnalysisSettings settings) {
        List<PlayedTrial> trials = IntStream.range(0, samples.length)
                .mapToObj(i -> new PlayedTrial(
                        i + 1,
                        durations[i],
                        List.of(),
                        null,
                        null,
                        List.of(),
                        bySample || byOnset
                                ? new PlayedTrial.Listed(bySample ? samples[i] : null, byOnset ? seconds[i] : null)
                                : null))
                .toList();
        return Aligner.align(List.of(recording()), trials, settings);
    }

    private static AnalysisSettings delay(double ms) {
        return AnalysisSettings.DEFAULTS.toBuilder().earphoneDelayMs(ms).build();
    }

    private void assertPlaced(Alignment alignment, int count) {
        assertThat(alignment.alignedTrials()).hasSize(count).allSatisfy(placed -> {
            int i = placed.trial().number() - 1;
            assertThat(placed.onsetSample()).isCloseTo(onsets[i], within(1.0));
            assertThat(placed.onsetSample() + durations[i] * placed.rateHz())
                    .isCloseTo(onsets[i] + durations[i] * TRUE_HZ, within(1.0));
        });
    }

    /** In the cleaned EEG, at the last click of the last trial, where drift has had the longest to act. */
    private static void assertWaveV(Alignment alignment, AnalysisSettings settings) {
        AlignedTrial last =
                alignment.alignedTrials().get(alignment.alignedTrials().size() - 1);
        double[] eeg = new EpochReader(List.of(last.stretch().recording()), settings)
                .read(last)
                .epoch()
                .microvolts();
        int click = Epoch.LEAD + (int) (last.trial().seconds() * 10_000) - 5000;
        int peak = IntStream.range(click, click + 150)
                .boxed()
                .max(Comparator.comparingDouble(i -> eeg[i]))
                .orElseThrow();
        double between = 0.5 * (eeg[peak - 1] - eeg[peak + 1]) / (eeg[peak - 1] - 2 * eeg[peak] + eeg[peak + 1]);
        assertThat((peak + between - click) / 10).isCloseTo(WAVE_V_MS, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ds004356_sub-01",
                "ds004356_sub-02",
                "ds004356_sub-03_run-01",
                "ds004356_sub-03_run-02",
                "ds004356_sub-06",
                "ds004356_sub-20",
                "ds005340_sub-01"
            })
    void realOnsetsArePlacedBySampleByOnsetOrByOrder(String name) {
        load(name, name.startsWith("ds005340") ? 10 : 0);
        assertPlaced(align(false, false, delay(1)), samples.length);
        assertPlaced(align(false, true, delay(1)), samples.length);
        Alignment alignment = align(true, true, delay(1));
        assertPlaced(alignment, samples.length);
        assertWaveV(alignment, delay(1));
    }

    @Test
    void onsetsThatAllowForTheEarphonesGiveTheTrueLatencyWithNoDelayGiven() {
        load("ds005340_sub-01", 10);
        Alignment alignment = align(true, true, delay(0));
        assertWaveV(alignment, delay(0));
        assertThat(alignment.warnings()).anyMatch(warning -> warning.contains("1.0 ms after the markers"));
    }

    @Test
    void theTableStandsInForALostOrDisplacedOnsetThatADriftMarkerVouchesFor() {
        load("ds004356_sub-01", 0);
        markers.set(2 * 200, marker(onsets[200] + 6, 1));
        markers.subList(2 * 100, 2 * 102).clear();
        markers.remove(2 * 50);
        Alignment alignment = align(true, true, delay(1));
        assertPlaced(alignment, samples.length - 2);
        assertThat(alignment.excluded()).extracting(AbrResult.Exclusion::trial).containsExactly(101, 102);
    }

    @Test
    void withNoMarkersTheTableStatesTheDrift() {
        load("ds004356_sub-01", 0);
        markers.clear();
        assertPlaced(align(true, true, delay(1)), samples.length);
    }

    @Test
    void anotherListenersTableIsRefused() {
        load("ds004356_sub-01", 0);
        int own = markers.size();
        load("ds004356_sub-02", 0);
        markers.subList(own, markers.size()).clear();
        assertThatThrownBy(() -> align(true, true, delay(1))).hasMessageContaining("this recording's");
        assertThatThrownBy(() -> align(false, true, delay(1))).hasMessageContaining("this recording's");
    }
}
