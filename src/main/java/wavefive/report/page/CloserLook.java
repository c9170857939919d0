package wavefive.report.page;

import java.awt.Color;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Detail;
import wavefive.analysis.result.Response;
import wavefive.chart.AmplitudeScale;
import wavefive.chart.DetailCharts;
import wavefive.report.html.Figures;

/**
 * One response's halves, SNR over time and later views.
 *
 * @param open whether it is unfolded from the start
 */
record CloserLook(Card card, boolean open, List<TitledFigure> plots) {
    static final int PLOTS = 5;

    private static final Figures.Size SIZE = new Figures.Size(300, 210);

    /** @param missing why there is no figure, where there is none */
    record TitledFigure(String title, Figures.@Nullable Figure figure, String missing) {}

    private record Plotter(Figures figures, Response response) {
        TitledFigure plot(String title, Optional<JFreeChart> chart, String missing) {
            String detail = title + " · " + response.regressor().id();
            return new TitledFigure(
                    title,
                    chart.map(drawn -> figures.of(drawn, SIZE, response.condition(), detail))
                            .orElse(null),
                    missing);
        }
    }

    static CloserLook of(
            Response response, Card card, boolean open, Color colour, AmplitudeScale unit, Figures figures) {
        Detail detail = response.detail();
        var plotter = new Plotter(figures, response);
        String covered = "The next sound comes too soon to show it.";
        return new CloserLook(
                card,
                open,
                Stream.of(
                                plotter.plot(
                                        "Two halves",
                                        DetailCharts.halves(response, colour, unit),
                                        "Halving needs two trials."),
                                plotter.plot(
                                        "SNR over time",
                                        DetailCharts.growth(List.of(detail.growth()), List.of(colour)),
                                        "The response never exceeded the noise, so it has no SNR."),
                                plotter.plot(
                                        "Middle latency, to " + Detail.MIDDLE_LOW_PASS_HZ + " Hz",
                                        Optional.ofNullable(detail.middle())
                                                .map(view -> DetailCharts.view(view, colour, unit)),
                                        covered),
                                plotter.plot(
                                        "Late, to " + Detail.LATE_LOW_PASS_HZ + " Hz",
                                        Optional.ofNullable(detail.late())
                                                .map(view -> DetailCharts.view(view, colour, unit)),
                                        covered),
                                plotter.plot("Each channel", DetailCharts.channels(response, unit), ""))
                        .filter(titledFigure -> titledFigure.figure() != null
                                || !titledFigure.missing().isEmpty())
                        .toList());
    }
}
