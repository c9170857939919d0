package wavefive.ui.window.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Container;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import wavefive.chart.Theme;
import wavefive.paradigm.schedule.Schedule;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.live.LiveEeg.Impedance;
import wavefive.session.journal.SessionState;
import wavefive.session.run.Controls;
import wavefive.ui.LiveViews;
import wavefive.ui.RunState;
import wavefive.ui.window.parts.Picture;
import wavefive.ui.window.parts.WindowStyle;

/** The page at the size that a 1280 × 720 monitor leaves it, with made-up data and no window. */
class RunPageTest {
    private static final int WIDTH = 1240;
    private static final int HEIGHT = 540;

    private final EegMonitor eeg = new EegMonitor();
    private RunPage page;

    @BeforeEach
    void open() {
        eeg.setState(LiveEeg.State.FLOWING);
        var state = new RunState(new Schedule(1, 48_000, Map.of(), List.of()), SessionState.EMPTY);
        page = WindowStyle.onSwing(() -> {
            WindowStyle.install();
            return new RunPage(state, new Controls(), line -> {}, eeg, List.of("EP1", "EP2"), List.of());
        });
    }

    @AfterEach
    void end() {
        WindowStyle.onSwing(() -> {
            page.end();
            return page;
        });
    }

    @Test
    void anAlarmThatIsSoonOverStaysUntilItIsSeen() throws Exception {
        page.live(LiveViews.of(List.of(), "No marker arrived."));
        page.live(LiveViews.of(List.of()));
        await(() -> label("Over now") != null);
        Component band = WindowStyle.onSwing(() -> label("Over now").getParent());
        assertThat(band.isVisible()).isTrue();
        WindowStyle.onSwing(() -> {
            all(band, JButton.class).forEach(seen -> seen.doClick(0));
            return band;
        });
        assertThat(band.isVisible()).isFalse();
    }

    @Test
    void manyConditionsImpedancesAndAnAlarmFitTogether() throws Exception {
        eeg.begin(Path.of("made-up.vhdr"), 1000, List.of("Cz", "EP1", "EP2"));
        var random = new Random(1);
        float[][] samples = new float[3][5000];
        for (int i = 0; i < 5000; i++) {
            samples[1][i] = (float) (6 * random.nextGaussian());
            samples[2][i] = (float) (80 * Math.sin(0.1 * Math.PI * i) * i / 5000 + 6 * random.nextGaussian());
        }
        eeg.mark(new LiveEeg.Mark(1500, 1, "S  1"));
        eeg.saved(samples);
        eeg.setImpedances(List.of(
                new Impedance("EP1", 5),
                new Impedance("Cz", 10),
                new Impedance("EP2", 11),
                new Impedance("Gnd", null)));
        page.live(LiveViews.of(
                IntStream.range(0, 40)
                        .mapToObj(i -> LiveViews.condition("band " + i, 60))
                        .toList(),
                "A made-up alarm: no marker arrived for trial 7. Check the trigger cable."));
        await(() -> label("EP1  5") != null
                && all(page.component(), JTable.class).allMatch(table -> table.getRowCount() == 40));
        await(() -> shows(photograph(), Theme.colour(1).getRGB())
                && all(page.component(), Picture.class).noneMatch(Picture::isResized));

        assertThat(label("ALARM").getParent().getBackground()).isEqualTo(WindowStyle.DANGER);
        assertThat(Stream.of("EP1  5", "Cz  10", "EP2  11", "Gnd  ?")
                        .map(text -> label(text).getBackground()))
                .containsExactly(WindowStyle.GOOD, WindowStyle.CAUTION, WindowStyle.DANGER, WindowStyle.DANGER);
        BufferedImage picture = WindowStyle.onSwing(this::photograph);
        ImageIO.write(
                picture,
                "png",
                Files.createDirectories(Path.of("target", "screenshots"))
                        .resolve("console-alarm.png")
                        .toFile());
        assertThat(all(page.component(), Picture.class)).hasSize(3).allMatch(chart -> chart.getHeight() >= 90);
    }

    private BufferedImage photograph() {
        JComponent root = page.component();
        root.setSize(WIDTH, HEIGHT);
        all(root, Container.class).forEach(Container::invalidate);
        all(root, Container.class).forEach(Container::doLayout);
        var image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        var graphics = image.createGraphics();
        graphics.setColor(root.getBackground());
        graphics.fillRect(0, 0, WIDTH, HEIGHT);
        root.paint(graphics);
        return image;
    }

    private static boolean shows(BufferedImage image, int rgb) {
        return Arrays.stream(image.getRGB(0, 0, WIDTH, HEIGHT, null, 0, WIDTH)).anyMatch(pixel -> pixel == rgb);
    }

    private JLabel label(String text) {
        return all(page.component(), JLabel.class)
                .filter(label -> text.equals(label.getText()))
                .findFirst()
                .orElse(null);
    }

    private static <T> Stream<T> all(Component root, Class<T> type) {
        Component[] children = root instanceof Container parent ? parent.getComponents() : new Component[0];
        return Stream.concat(
                Stream.of(root).filter(type::isInstance).map(type::cast),
                Arrays.stream(children).flatMap(child -> all(child, type)));
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; !WindowStyle.onSwing(condition::getAsBoolean); tries++) {
            assertThat(tries).as("tries").isLessThan(300);
            Thread.sleep(100);
        }
    }
}
