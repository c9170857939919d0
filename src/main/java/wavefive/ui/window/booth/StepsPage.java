package wavefive.ui.window.booth;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.ControlResult;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.TimingResult;
import wavefive.sound.Ear;
import wavefive.ui.window.parts.Background;
import wavefive.ui.window.parts.Fields;
import wavefive.ui.window.parts.Pages;
import wavefive.ui.window.parts.WindowStyle;

/** The steps that prove a booth, each with what the profile knows of it. One runs at a time. */
final class StepsPage {
    private static final int STEPS_WIDTH = 520;

    private final Path file;
    private final StepPrompts stepPrompts = new StepPrompts();
    private final List<JButton> whenIdle = new ArrayList<>();
    private final JButton stop = WindowStyle.button("Stop", stepPrompts::stop);
    private final JTextArea calibrated = WindowStyle.paragraph("");
    private final JTextArea tried = WindowStyle.paragraph("Hear each ear, and see each code arrive.");
    private final JTextArea timed = WindowStyle.paragraph("");
    private final JTextArea controlled = WindowStyle.paragraph("");
    private final JComponent page;
    private RigProfile rig;

    /** @param controlRun is given the level */
    StepsPage(Path file, BoothSetup setup, Consumer<String> controlRun, Runnable edit, Runnable done) {
        this.file = file;
        rig = RigProfile.read(file);
        JCheckBox frequencies = WindowStyle.plain(new JCheckBox("At every audiometric frequency, as thresholds need"));
        frequencies.setOpaque(false);
        Map<Ear, JTextField> inputs = new EnumMap<>(Ear.class);
        rig.channels()
                .ears()
                .forEach(ear -> inputs.put(ear, Fields.text(ear.word() + " input", "None: use the artefact")));
        JTextField level = Fields.text("control level", "");
        level.setText("90");
        level.setColumns(4);
        JComponent steps = Fields.down(
                step("1. Levels", calibrated, button("Calibrate", () -> {
                    boolean atEach = frequencies.isSelected();
                    run(
                            () -> {
                                setup.calibrate(file, atEach, stepPrompts);
                                return true;
                            },
                            passed -> {});
                })),
                frequencies,
                step(
                        "2. Ears and triggers",
                        tried,
                        button(
                                "Try them",
                                () -> run(
                                        () -> setup.checkOut(file, stepPrompts),
                                        passed -> tried.setText(passed ? "Passed." : "Failed.")))),
                step("3. Timing", timed, button("Check timing", () -> {
                    Map<Ear, String> wired = new EnumMap<>(Ear.class);
                    inputs.forEach(
                            (ear, field) -> wired.put(ear, field.getText().strip()));
                    wired.values().removeIf(String::isEmpty);
                    run(() -> setup.checkTiming(file, wired, stepPrompts), passed -> {});
                })),
                Fields.across(inputs.entrySet().stream()
                        .map(input -> Fields.labelled(
                                "EEG input of the " + input.getKey().word() + " earphone", input.getValue()))
                        .toArray(JComponent[]::new)),
                step(
                        "4. Control run",
                        controlled,
                        button("Run it", () -> controlRun.accept(level.getText().strip()))),
                WindowStyle.rightAligned(WindowStyle.caption("The loudest level that you will use (dB peSPL)"), level));
        JPanel list = WindowStyle.card(file.toString(), Pages.scrolling(steps));
        list.setPreferredSize(new Dimension(STEPS_WIDTH, 0));
        JPanel content = WindowStyle.column();
        content.add(list, BorderLayout.WEST);
        content.add(stepPrompts.component());
        page = Pages.page(
                content,
                stop,
                button("Change the equipment", edit),
                WindowStyle.filled(button("Finish", done), WindowStyle.ACCENT));
        stepPrompts.end("Take the steps in order. Each saves its result in the profile.", WindowStyle.MUTED);
        refresh();
    }

    JComponent component() {
        return page;
    }

    String title() {
        return rig.name();
    }

    private JButton button(String text, Runnable action) {
        JButton button = WindowStyle.button(text, action);
        whenIdle.add(button);
        return button;
    }

    private static JComponent step(String title, JTextArea state, JButton action) {
        JPanel words = WindowStyle.clear(new BorderLayout());
        words.add(WindowStyle.heading(title, 15), BorderLayout.NORTH);
        words.add(state);
        action.setPreferredSize(new Dimension(140, action.getPreferredSize().height));
        JComponent row = Fields.beside(words, WindowStyle.rightAligned(action));
        row.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createMatteBorder(1, 0, 0, 0, WindowStyle.LINE),
                BorderFactory.createEmptyBorder(6, 0, 0, 0)));
        return row;
    }

    private void run(Supplier<Boolean> step, Consumer<Boolean> then) {
        whenIdle.forEach(button -> button.setEnabled(false));
        stop.setEnabled(true);
        stepPrompts.begin(rig.eeg());
        Background.run(
                () -> Map.entry(step.get(), RigProfile.read(file)),
                outcome -> {
                    rig = outcome.getValue();
                    then.accept(outcome.getKey());
                    stepPrompts.end(
                            outcome.getKey()
                                    ? "This step is passed."
                                    : "This step failed. Mend what is named above, and take it again.",
                            outcome.getKey() ? WindowStyle.GOOD : WindowStyle.DANGER);
                    refresh();
                },
                cause -> {
                    stepPrompts.end(cause, WindowStyle.DANGER);
                    refresh();
                });
    }

    private void refresh() {
        whenIdle.forEach(button -> button.setEnabled(true));
        stop.setEnabled(false);
        Calibration calibration = rig.calibration();
        calibrated.setText(
                calibration == null
                        ? "Not calibrated. You need a coupler and a sound level meter."
                        : "Calibrated" + (calibration.date() == null ? "." : " on " + calibration.date() + "."));
        TimingResult timing = rig.timingCheck();
        timed.setText(
                timing == null
                        ? "Not checked. Wire each earphone's signal to an EEG input, with nobody connected to the amplifier."
                        : (timing.doubts(rig.earphoneDelayMs()).isEmpty() ? "Passed on " : "Failed on ")
                                + timing.figures() + ".");
        ControlResult control = rig.controlRun();
        controlled.setText(
                control == null
                        ? "Not made. It needs a person with electrodes, and both sound tubes clamped."
                        : (control.response() ? "Failed on " : "Passed on ") + control.figures() + ".");
    }
}
