package wavefive.report.group;

import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.report.facts.FigureText;
import wavefive.report.group.data.Metric;
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.Study;

/** How a study's figures are written for people. */
final class StudyText {
    private static final double LEAST_P = 0.0001;

    private StudyText() {}

    static String mean(Study study, ResponseName responseName, Metric measure) {
        return study.sample(responseName, measure)
                .map(sample -> within(sample.mean(), sample.sem(), measure)
                        + (sample.n() == study.listeners().size() ? "" : " (n = " + sample.n() + ")"))
                .orElse(FigureText.NO_FIGURE);
    }

    static String within(double value, @Nullable Double margin, Metric measure) {
        double size = Math.max(Math.abs(value), margin == null ? 0 : margin);
        int decimals =
                switch (measure.unit()) {
                    case "ms" -> 2;
                    case "dB" -> 1;
                    default -> size == 0 ? 0 : Math.max(0, 2 - (int) Math.floor(Math.log10(size)));
                };
        // A correlation's letter labels an axis, but follows no number.
        String unit = measure.unit().length() > 1 ? " " + measure.unit() : "";
        return FigureText.figure(value, decimals, margin == null ? "" : " ± " + FigureText.figure(margin, decimals, ""))
                + unit;
    }

    /** Rounded up, so that a value just over a threshold never reads as on it. */
    static String p(double p) {
        return p < LEAST_P ? "< " + Text.number(LEAST_P) : FigureText.roundedUp(p);
    }
}
