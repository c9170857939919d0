package wavefive.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import wavefive.sound.Ear;

/** The look that all plots share: two detached axes, no grid, no frame. */
public final class Theme {
    static final Color INK = new Color(0x1B2733);
    static final Color MUTED = new Color(0x55626F);
    static final Color RULE = new Color(0xB4BDC6);
    static final Color FAINT = new Color(0x8A96A2);
    static final Color BAND = new Color(0xE8ECF0);

    /** After Okabe and Ito (2008), ordered so that the first three differ most in colour blindness. */
    private static final List<Color> PALETTE = Stream.of(0x24364B, 0xD55E00, 0x0072B2, 0x009E73, 0xCC79A7, 0xE69F00)
            .map(Color::new)
            .toList();

    /** These share their letter widths, so a plot laid out on one system looks the same on another. */
    static final List<String> FAMILIES = List.of("Arial", "Liberation Sans", "Helvetica", "Nimbus Sans");

    private static final String FAMILY = FAMILIES.stream()
            .filter(name -> new Font(name, Font.PLAIN, 1).getFamily(Locale.ROOT).equals(name))
            .findFirst()
            .orElse(Font.SANS_SERIF);
    private static final int MAX_LABEL_CHARACTERS = 48;

    private Theme() {}

    /** The colours repeat after six. */
    public static Color colour(int index) {
        return PALETTE.get(index % PALETTE.size());
    }

    /** As in audiology: red for the right ear and blue for the left. */
    public static Color colour(Ear ear) {
        return new Color(ear == Ear.RIGHT ? 0xC62828 : 0x1565C0);
    }

    /** Adds lines of heading, for a plot that is shown away from its page. */
    public static void addHeading(JFreeChart chart, String title, String subtitle) {
        chart.setTitle(heading(label(title), font(Font.BOLD, 15), INK));
        TextTitle below = heading(subtitle, font(Font.PLAIN, 11), MUTED);
        below.setPadding(new RectangleInsets(1, 8, 6, 8));
        chart.addSubtitle(0, below);
    }

    private static TextTitle heading(String text, Font font, Color colour) {
        TextTitle title = new TextTitle(text, font);
        title.setPaint(colour);
        title.setHorizontalAlignment(HorizontalAlignment.LEFT);
        title.setTextAlignment(HorizontalAlignment.LEFT);
        title.setPadding(new RectangleInsets(6, 8, 0, 8));
        return title;
    }

    static Font font(int style, int size) {
        return new Font(FAMILY, style, size);
    }

    static Stroke line(float width) {
        return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    /** Users' text on one short line, without the characters that XML forbids. */
    static String label(String text) {
        String plain = text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
        return plain.codePointCount(0, plain.length()) <= MAX_LABEL_CHARACTERS
                ? plain
                : plain.substring(0, plain.offsetByCodePoints(0, MAX_LABEL_CHARACTERS - 1)) + "…";
    }

    /** The smallest of 1, 2 and 5 times a power of ten that cuts the span into at most so many parts. */
    static double tickStep(double span, int parts) {
        double least = span / parts;
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        double ratio = least / decade;
        return decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    }

    static NumberAxis axis(String label, double from, double to, double step) {
        var symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
        symbols.setMinusSign('−');
        NumberAxis axis = new NumberAxis(label);
        // Adding zero turns −0, which would be printed with its sign, into 0.
        axis.setRange(from + 0.0, to);
        axis.setTickUnit(new NumberTickUnit(step, new DecimalFormat("0.######", symbols)));
        axis.setLabelFont(font(Font.PLAIN, 13));
        axis.setLabelPaint(INK);
        axis.setTickLabelFont(font(Font.PLAIN, 12));
        axis.setTickLabelPaint(MUTED);
        axis.setTickLabelInsets(new RectangleInsets(6, 4, 2, 7));
        axis.setAxisLinePaint(MUTED);
        axis.setAxisLineStroke(new BasicStroke(1));
        axis.setTickMarkPaint(MUTED);
        axis.setTickMarkOutsideLength(4);
        return axis;
    }

    /** Labels an axis's ticks with names in place of their numbers. */
    static void nameTicks(NumberAxis axis, DoubleFunction<String> name) {
        axis.setTickUnit(new NumberTickUnit(axis.getTickUnit().getSize()) {
            @Override
            public String valueToString(double value) {
                return name.apply(value);
            }
        });
    }

    static JFreeChart chart(XYPlot plot) {
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        plot.setAxisOffset(new RectangleInsets(0, 6, 6, 0));
        plot.setInsets(new RectangleInsets(8, 2, 2, 14));
        JFreeChart chart = new JFreeChart(null, null, plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        return chart;
    }
}
