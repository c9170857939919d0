package wavefive.chart;

import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jfree.chart.JFreeChart;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.ViewBox;
import wavefive.io.Text;

/** Draws a chart as an SVG element that scales, and can stand in a page or in a file of its own. */
public final class Svg {
    private static final Pattern TEXT = Pattern.compile("<text ([^>]*font-size: (\\d+)px[^>]*)>([^<]*)</text>");
    private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

    private Svg() {}

    /** @param id starts the names inside the element, and so must differ between the plots of a page */
    public static String of(JFreeChart chart, int width, int height, String id) {
        var canvas = new SVGGraphics2D(width, height);
        canvas.setDefsKeyPrefix(id);
        canvas.setGeomDoubleConverter(Svg::coordinate);
        canvas.setFontFunction(family -> String.join(", ", Theme.FAMILIES) + ", sans-serif");
        canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        // JFreeChart snaps lines to pixels, which makes thin ones vanish when the plot is scaled.
        canvas.setCheckStrokeControlHint(false);
        chart.draw(canvas, new Rectangle2D.Double(0, 0, width, height));
        String svg = canvas.getSVGElement(null, true, new ViewBox(0, 0, width, height), null, null);
        return TEXT.matcher(svg).replaceAll(text -> Matcher.quoteReplacement(withLength(text)));
    }

    /** To a hundredth. A page has about a million of them, so the general formatters are too slow. */
    private static String coordinate(double value) {
        long hundredths = Math.round(value * 100);
        var text = new StringBuilder(hundredths < 0 ? "-" : "").append(Math.abs(hundredths / 100));
        long rest = Math.abs(hundredths % 100);
        if (rest > 0) {
            text.append('.').append(rest / 10);
        }
        if (rest % 10 > 0) {
            text.append(rest % 10);
        }
        return text.toString();
    }

    /** Holds text to the width that it was laid out for, whichever font the viewer has. */
    private static String withLength(MatchResult element) {
        String attributes = element.group(1);
        String text = element.group(3).replaceAll("&#?\\w+;", "x");
        Font font = Theme.font(
                attributes.contains("font-weight: bold") ? Font.BOLD : Font.PLAIN, Integer.parseInt(element.group(2)));
        if (font.canDisplayUpTo(text) >= 0) {
            return element.group();
        }
        return Text.format(
                "<text textLength='%.1f' lengthAdjust='spacingAndGlyphs' %s>%s</text>",
                font.getStringBounds(text, UNHINTED).getWidth(), attributes, element.group(3));
    }
}
