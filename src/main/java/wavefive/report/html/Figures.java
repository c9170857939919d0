package wavefive.report.html;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import wavefive.chart.Svg;
import wavefive.chart.Theme;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;

/** Turns the charts of one page into inline plots, each with a copy to download. */
public final class Figures {
    private static final int HEADING_HEIGHT = 48;

    /** @param svg markup in which users' text is already escaped */
    public record Figure(String svg, String description, String fileName, String base64) {}

    public record Size(int width, int height) {}

    private final boolean simulated;
    private final String prefix;
    private int count;

    public Figures(boolean simulated) {
        this(simulated, "plot");
    }

    /** @param prefix starts the names of its plots, and so must differ from that of other figures on the page */
    public Figures(boolean simulated, String prefix) {
        this.prefix = prefix;
        this.simulated = simulated;
    }

    /**
     * Draws for each item on all cores. The plots' names do not depend on which is done first.
     *
     * @param plotsEach the most that one item draws with the figures that it is given
     */
    public <T, R> List<R> forAll(List<T> items, int plotsEach, Progress.Task task, BiFunction<T, Figures, R> drawing) {
        int first = count;
        count += items.size() * plotsEach;
        return Parallel.map(IntStream.range(0, items.size()).boxed().toList(), i -> {
            var own = new Figures(simulated, prefix);
            own.count = first + i * plotsEach;
            R drawn = drawing.apply(items.get(i), own);
            task.advance(1);
            return drawn;
        });
    }

    /** The copy gets a heading, so that it still says what it shows, and that it is simulated, in a talk. */
    public Figure of(JFreeChart chart, Size size, String title, String detail) {
        String id = prefix + ++count;
        String inline = Svg.of(chart, size.width, size.height, id);
        Theme.addHeading(chart, title, (simulated ? "Simulated data · " : "") + detail);
        String file = Svg.of(chart, size.width, size.height + HEADING_HEIGHT, id);
        return new Figure(
                inline,
                title + ": " + detail,
                id + "-" + SafeFiles.namePart(title) + ".svg",
                Base64.getEncoder().encodeToString(file.getBytes(StandardCharsets.UTF_8)));
    }
}
