package wavefive.ui.window.parts;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import javax.swing.JComponent;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;

/** Charts side by side. They are drawn away from Swing's thread, which times the listener's answers. */
public final class Picture extends JComponent {
    private static final long serialVersionUID = 1L;

    private final String untilThen;
    private transient volatile @Nullable BufferedImage image;
    private volatile Dimension room = new Dimension();
    private volatile double pixelsPerPoint = 1;
    private volatile Dimension drawn = new Dimension();

    public Picture(String name, String untilThen) {
        this.untilThen = untilThen;
        setName(name);
    }

    @Override
    public void setBounds(int x, int y, int width, int height) {
        super.setBounds(x, y, width, height);
        GraphicsConfiguration monitor = getGraphicsConfiguration();
        pixelsPerPoint = monitor == null ? 1 : monitor.getDefaultTransform().getScaleX();
        room = new Dimension(width, height);
    }

    /** Whether the size has changed since the last drawing. */
    public boolean isResized() {
        return !room.equals(drawn);
    }

    /** For the one thread that draws. */
    public void draw(List<JFreeChart> charts) {
        Dimension size = room;
        image = charts.isEmpty() || size.width <= 0 || size.height <= 0 ? null : render(charts, size);
        drawn = size;
        repaint();
    }

    private BufferedImage render(List<JFreeChart> charts, Dimension size) {
        double scale = pixelsPerPoint;
        var fresh = new BufferedImage(
                (int) Math.ceil(size.width * scale), (int) Math.ceil(size.height * scale), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = fresh.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, fresh.getWidth(), fresh.getHeight());
        graphics.scale(scale, scale);
        int width = size.width / charts.size();
        for (int i = 0; i < charts.size(); i++) {
            charts.get(i).draw(graphics, new Rectangle(i * width, 0, width, size.height));
        }
        graphics.dispose();
        return fresh;
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        BufferedImage latest = image;
        if (latest != null) {
            graphics.drawImage(latest, 0, 0, getWidth(), getHeight(), null);
        } else if (graphics instanceof Graphics2D smooth) {
            smooth.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            smooth.setColor(WindowStyle.MUTED);
            smooth.drawString(
                    untilThen, (getWidth() - smooth.getFontMetrics().stringWidth(untilThen)) / 2, getHeight() / 2);
        }
    }
}
