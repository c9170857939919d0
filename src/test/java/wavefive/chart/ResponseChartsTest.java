package wavefive.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.junit.jupiter.api.Test;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Verdict;
import wavefive.analysis.result.Waveform;
import wavefive.regressor.RegressorKind;

class ResponseChartsTest {
    /** One spike at 7 ms, in noise of a tenth of its height. */
    private static JFreeChart chart(double height) {
        double[] values = new double[401];
        values[170] = height;
        var abr = new Waveform(-100, values);
        var response = new Response(
                "a",
                List.of(),
                null,
                0,
                RegressorKind.HWR,
                "µV/Pa",
                1,
                1,
                abr,
                abr,
                height / 10,
                null,
                1,
                new Verdict.Absent(),
                new Detail(List.of(), List.of(), null, null));
        return ResponseCharts.waveform(
                new ResponseCharts.Trace(response, Color.BLACK), AmplitudeScale.covering(List.of(response)));
    }

    @Test
    void lineBandAndAxisChangeUnitTogether() {
        XYPlot plot = chart(0.003).getXYPlot();
        assertThat(plot.getRangeAxis().getLabel()).isEqualTo("Amplitude (nV/Pa)");
        // The plot starts at −4 ms, so 7 ms is 110 samples in.
        assertThat(plot.getDataset().getXValue(0, 110)).isEqualTo(7);
        assertThat(plot.getDataset().getYValue(0, 110)).isCloseTo(3, within(1e-12));
        var band = (IntervalMarker)
                plot.getRangeMarkers(Layer.BACKGROUND).iterator().next();
        assertThat(band.getEndValue()).isCloseTo(0.6, within(1e-12));
        assertThat(plot.getRangeAxis().getLowerBound()).isLessThan(-0.6);
        assertThat(plot.getRangeAxis().getUpperBound()).isGreaterThan(3);
    }

    @Test
    void flatResponseStillGetsAnAxisWithDecimalPoints() {
        assertThat(Svg.of(chart(0), 400, 300, "p")).contains(">0.05</text>").doesNotContain("NaN");
    }
}
