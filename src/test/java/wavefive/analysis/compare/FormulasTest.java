package wavefive.analysis.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import wavefive.analysis.result.AbrResult.Comparison;
import wavefive.analysis.result.Detail.SnrPoint;
import wavefive.analysis.result.Waveform;
import wavefive.analysis.section.Section;
import wavefive.regressor.RegressorKind;

class FormulasTest {
    @Test
    void theAdjustedCorrelationIsThePublishedOneAndNeedsAFairCeiling() {
        Section section = ResponseCorrelation.of(
                "",
                List.of(
                        new Comparison("music", "speech", RegressorKind.ANM, 0.86, 0.90),
                        new Comparison("music", "speech", RegressorKind.HWR, -0.2, -0.1),
                        new Comparison("music", "speech", RegressorKind.PULSES, 0.2, 0.1)));

        var rows = section.tables().get(0).rows();
        assertThat((Double) rows.get(0).get(5)).isCloseTo(0.95, within(0.01));
        assertThat(rows.get(1).subList(4, 6)).containsOnlyNulls();
        assertThat(section.findings().get(1)).contains("not measurable");
        assertThat(section.findings().get(2)).contains("not measurable");
        assertThat(rows.get(2).subList(4, 6)).containsExactly(0.1, null);
    }

    @Test
    void theTaperIsSciPysFirstSlepian() {
        double[] taper = SnrSpectrum.firstSlepian(150, 0.5025 / 150);

        assertThat(new double[] {taper[0], taper[20], taper[50]})
                .containsExactly(new double[] {0.67258869, 0.81496142, 0.96069862}, within(1e-7));
    }

    @Test
    void aToneRaisedThreefoldHasEightTimesItsPowerAsSignal() {
        double[] values = new double[8001];
        Arrays.setAll(
                values,
                i -> (i >= 2000 ? 3 : 1) * Math.sin(2 * Math.PI * 200 * i / 1e4)
                        + Math.sin(2 * Math.PI * 1200 * i / 1e4));

        double[] ratios = SnrSpectrum.powerRatios(new Waveform(-2000, values));

        assertThat(ratios[2]).isCloseTo(8, within(0.05));
        assertThat(ratios[17]).isCloseTo(0, within(0.01));
    }

    @Test
    void anSnrInProportionToTimeGivesItsCrossingWhetherReachedOrNot() {
        assertThat(RecordingTime.needed(growth(3, 1, 2, 4, 8)).minutes()).isCloseTo(3, within(1e-9));
        assertThat(RecordingTime.needed(growth(20, 1, 2, 4)).minutes()).isCloseTo(20, within(1e-9));
        assertThat(RecordingTime.needed(growth(20, 1, 2, 4)).basis()).isEqualTo("projected");
        assertThat(RecordingTime.needed(growth(0.5, 1, 2))).isEqualTo(new RecordingTime.Needed(1.0, "at most"));
    }

    @Test
    void anEarlyChancePassDoesNotCount() {
        var growth = List.of(new SnrPoint(1, 2.0), new SnrPoint(2, null), new SnrPoint(4, 10 * Math.log10(2)));

        assertThat(RecordingTime.needed(growth).minutes()).isCloseTo(3, within(1e-9));
    }

    private static List<SnrPoint> growth(double zeroDbMinutes, double... minutes) {
        return Arrays.stream(minutes)
                .mapToObj(time -> new SnrPoint(time, 10 * Math.log10(time / zeroDbMinutes)))
                .toList();
    }
}
