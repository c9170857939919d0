package wavefive.cli;

import java.awt.Window;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.swing.SwingUtilities;
import wavefive.io.Text;
import wavefive.testing.CapturedAmplifier;
import wavefive.testing.Recorder;

/** An operator on the first day: with no profile, a stand-in amplifier, and a meter that reads the sound server's capture. */
public final class NewBoothRobot extends Hands {
    /** What the stand-in earphones give for a sine of RMS 1. */
    static final double LEFT_DB = 104;

    static final double RIGHT_DB = 107.5;
    static final double DELAY_MS = 3.2;

    private final Path capture;
    private final CapturedAmplifier amplifier;

    private NewBoothRobot(Path pictures, Path capture) throws Exception {
        super(pictures);
        this.capture = capture;
        amplifier = new CapturedAmplifier(
                capture, 10_000, 2, DELAY_MS, Recorder.rda(10_000, CapturedAmplifier.channels(2)));
    }

    /** Takes the folder for screenshots, and the capture. */
    public static void main(String[] args) throws Exception {
        var operator = new NewBoothRobot(Path.of(args[0]), Path.of(args[1]));
        operator.chooseEquipment();
        operator.calibrate();
        operator.tryEarsAndTiming();
        operator.makeControlRun();
        operator.runSession();
    }

    private void chooseEquipment() throws Exception {
        click(CONSOLE, "New booth…");

        fill("booth name", "booth 1");
        pick("device", "(Java Sound)");
        pick("buffer", "500");
        pick("left", "3");
        pick("right", "4");
        fill("earphone delay", "1");
        pick("trigger channel", "1");
        pick("second trigger channel", "2");
        pick("EEG source", "RDA");
        pick("mains", "50");
        fill("port", String.valueOf(amplifier.address().port()));
        click(CONSOLE, "Find");
        pick("add ABR channel", "EP1");
        pick("add ABR channel", "EP2");
        photograph(CONSOLE, "booth-equipment");
        fill("earphone delay", "x");
        click(CONSOLE, "Save");
        await(CONSOLE, "Type the earphones' delay");
        fill("earphone delay", "1");
        click(CONSOLE, "Save");
    }

    private void calibrate() throws Exception {
        click(CONSOLE, "Calibrate");
        click(CONSOLE, "Yes, nobody wears them");
        for (String question : List.of("Earphones (model", "Coupler:", "Notes (knob")) {
            await(CONSOLE, question, c -> textOf(c).startsWith(question));
            click(CONSOLE, "OK");
        }
        for (int ear = 0; ear < 2; ear++) {
            click(CONSOLE, "Done");
            await(CONSOLE, "the first tone", c -> textOf(c).contains("1 kHz at -50 dB"));
            click(CONSOLE, "up");
            for (String level : List.of("-40", "-60")) {
                await(CONSOLE, level, c -> textOf(c).contains("1 kHz at " + level + " dB"));
                fill("answer", Text.format("%.1f", (ear == 0 ? LEFT_DB : RIGHT_DB) + steadyDb(ear)));
                if (ear == 1 && level.equals("-40")) {
                    photograph(CONSOLE, "booth-calibration");
                }
                click(CONSOLE, "OK");
            }
        }
        await(CONSOLE, "This step is passed");
    }

    private void tryEarsAndTiming() throws Exception {
        click(CONSOLE, "Try them");
        for (String ear : List.of("left", "right")) {
            await(CONSOLE, "the " + ear + " tone", c -> textOf(c).contains("Is it in the " + ear));
            click(CONSOLE, steadyDb(ear.equals("left") ? 0 : 1) > -60 ? "Yes" : "No");
        }
        await(CONSOLE, "the codes", c -> textOf(c).contains("Code 64 arrived."));
        photograph(CONSOLE, "booth-triggers");
        await(CONSOLE, "the end", c -> textOf(c).matches("Passed\\.|Failed\\."));

        String said = textOf(await(CONSOLE, "the last code", c -> textOf(c).contains("Code 255 arrived.")));
        if (said.replace("FAILED: there was", "").contains("FAILED")) {
            throw new AssertionError("More failed than a busy machine's dropout: " + said);
        }
        System.out.println(said);
        fill("left input", "aux1");
        fill("right input", "aux2");
        click(CONSOLE, "Check timing");
        await(CONSOLE, "Playing 240 bursts");
        click(CONSOLE, "Stop");
        await(CONSOLE, "The step was stopped");
        // A busy machine can put a gap into the sound, and the operator is then told to try again.
        for (int tries = 0; tries < 3; tries++) {
            click(CONSOLE, "Check timing");
            if (!textOf(await(
                            CONSOLE,
                            "the timing",
                            c -> textOf(c).matches("This step failed.*|The timing signal had.*")))
                    .startsWith("The timing")) {
                break;
            }
        }
        await(CONSOLE, "the advice", c -> textOf(c).contains("earphoneDelayMs is only 1"));
        photograph(CONSOLE, "booth-timing");
        click(CONSOLE, "Change the equipment");
        fill("earphone delay", "4,2");
        click(CONSOLE, "Save");
        await(CONSOLE, "Passed on ");
    }

    private void makeControlRun() {
        amplifier.setHearing(false);
        click(CONSOLE, "Run it");
        click(CONSOLE, "Start");
        await(CONSOLE, "its result", c -> textOf(c).contains("no response to clicks of 90 dB peSPL"));
        await(CONSOLE, "Open the report");
        robot.delay(500);
        click(CONSOLE, "New session");
        amplifier.setHearing(true);
    }

    private void runSession() throws Exception {
        pick("paradigm", "clicks");
        await(CONSOLE, "A few seconds of clicks.");
        fill("subject", "01");
        click(CONSOLE, "Prepare");
        await(CONSOLE, "the noise", c -> textOf(c).matches("(?s)Noise: .*Interference: none.*Time: about.*"));
        photograph(CONSOLE, "console-preflight");
        click(CONSOLE, "Start");
        await(CONSOLE, "Wave V at 6.");
        photograph(CONSOLE, "console-results");
        robot.delay(500);
        click(CONSOLE, "New session");
        await(CONSOLE, "A few seconds of clicks.");
        photograph(CONSOLE, "console-setup");
        choose("browse session", "results/sub-01/ses-1");
        choose("Bug report…", "bug.zip", "Save");
        Window console = SwingUtilities.getWindowAncestor(await(CONSOLE, "Saved "));
        close(console);
    }

    /** The meter: an ear's level in dB re RMS 1, once a tone has passed the buffers and stands still. */
    private double steadyDb(int ear) throws IOException {
        robot.delay(800);
        double db = Double.NaN;
        for (int looks = 0; looks < 40; looks++) {
            double before = db;
            robot.delay(300);
            ByteBuffer frames = ByteBuffer.allocate(4800 * 16).order(ByteOrder.LITTLE_ENDIAN);
            try (FileChannel file = FileChannel.open(capture)) {
                file.read(frames, file.size() / 16 * 16 - frames.capacity());
            }
            db = 10
                    * Math.log10(IntStream.range(0, 4800)
                            .mapToDouble(i -> Math.pow(frames.getInt(16 * i + 8 + 4 * ear) / 0x1p31, 2))
                            .average()
                            .orElseThrow());
            if (Math.abs(db - before) < 0.01) {
                break;
            }
        }
        return db;
    }
}
