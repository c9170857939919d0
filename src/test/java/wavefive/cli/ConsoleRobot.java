package wavefive.cli;

import java.awt.Component;
import java.awt.Point;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.plaf.basic.BasicHTML;
import org.jfree.chart.ChartPanel;

/** Starts WaveFive with no arguments, and plays operator and listener with the display's own mouse and keyboard. */
public final class ConsoleRobot extends Hands {
    private ConsoleRobot(Path pictures, String... command) throws Exception {
        super(pictures, command);
    }

    /** The arguments are the folder for screenshots and, to only sit through a session, its folder and seconds. */
    public static void main(String[] args) throws Exception {
        if (args.length > 1) {
            new ConsoleRobot(Path.of(args[0]), "resume", args[1]).sitThrough(Long.parseLong(args[2]));
        } else {
            var operator = new ConsoleRobot(Path.of(args[0]));
            operator.inTheVirtualBooth();
            operator.onTheSoundServer();
        }
    }

    private void inTheVirtualBooth() throws Exception {
        choose("browse paradigm", "levels.json");
        choose("browse rig", "virtual.json");
        fill("repeats", "20");
        click(CONSOLE, "subject");
        type("06");

        choose("browse stimuli", "sound");
        click(CONSOLE, "Prepare");
        click(CONSOLE, "Start");
        await(CONSOLE, "EEG is arriving");
        await(
                CONSOLE,
                "two conditions",
                c -> c instanceof JTable table
                        && table.getRowCount() == 2
                        && Integer.parseInt(table.getValueAt(1, 1).toString()) >= 6);
        photograph(CONSOLE, "console-live");
        click(CONSOLE, "Repeat trial");
        await(CONSOLE, "the rejection", c -> textOf(c).contains("does not count"));
        click(CONSOLE, "Stop");
        await(CONSOLE, "a verdict", c -> textOf(c).matches("present|inconclusive"));
        await(CONSOLE, "a waveform", ChartPanel.class::isInstance);
        click(CONSOLE, "Open the report");
        await(CONSOLE, "the report's path", c -> textOf(c).matches("No browser .*sub-06.ses-1.report\\.html"));

        click(CONSOLE, "New session");
    }

    private void onTheSoundServer() throws Exception {
        click(CONSOLE, "Prepare");
        await(CONSOLE, "Type the subject's code");
        choose("browse paradigm", "paradigms/clicks.json");
        choose("browse rig", "hardware/booth-1.json");
        click(CONSOLE, "subject");
        type("07");
        click(CONSOLE, "Prepare");

        click(CONSOLE, "Start");

        await(LISTENER, "Continue");
        click(LISTENER, "Continue");
        await(CONSOLE, "Trial 1: ");
        click(CONSOLE, "Pause");
        await(LISTENER, "A short pause");
        click(CONSOLE, "note");
        type("coughed\n");
        click(CONSOLE, "Continue");

        await(LISTENER, "Were the clicks");
        photograph(LISTENER, "listener-question");
        type("2");
        await(CONSOLE, "Trial 2: ");
        photograph(CONSOLE, "console-run");
        Component markup = await(LISTENER, "<html><b>yes");
        if (((JComponent) markup).getClientProperty(BasicHTML.propertyKey) != null) {
            throw new AssertionError("A choice was run as HTML");
        }
        robot.keyPress(KeyEvent.VK_ESCAPE);
        robot.keyRelease(KeyEvent.VK_ESCAPE);
        choose("Choose…", "empty.vhdr");
        await(CONSOLE, "the refusal", c -> textOf(c).matches("(?s).*could not be analysed.*empty\\.vhdr.*"));

        click(CONSOLE, "New session");
        click(CONSOLE, "subject");
        type("07");
        click(CONSOLE, "Prepare");
        click(CONSOLE, "Resume it");
        click(CONSOLE, "Back");
        var earlier = (JList<?>) await(
                CONSOLE,
                "both sessions",
                c -> c instanceof JList<?> list && list.getModel().getSize() == 2);
        Point corner = onSwing(earlier::getLocationOnScreen);
        clickAt(new Point(corner.x + 30, corner.y + 15));
        await(CONSOLE, "the newest unfinished one", c -> textOf(c).matches("results.sub-07.ses-1"));
        photograph(CONSOLE, "console-earlier");
        choose("browse later rig", "recalibrated.json");
        click(CONSOLE, "Resume");
        click(CONSOLE, "Start");
        click(LISTENER, "<html><b>yes");
        click(CONSOLE, "Later");
        closeAtTheReport();
    }

    private void sitThrough(long seconds) throws Exception {
        click(CONSOLE, "Start");
        await(CONSOLE, "Trial 1: ");
        raise(onSwing(() -> window(CONSOLE).orElseThrow()));
        Thread.sleep(1000 * (seconds - 1));
        photograph(CONSOLE, "console-live");
        await(CONSOLE, "a live response", c -> c instanceof JTable table && table.getRowCount() > 0);
        // Gaps and replayed trials make a session longer than its sound.
        closeAtTheReport(1000 * seconds);
    }
}
