package wavefive.ui.window;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JTextField;
import javax.swing.Timer;
import wavefive.session.journal.Event;
import wavefive.session.run.Controls;
import wavefive.session.run.RunObserver;
import wavefive.session.run.RunStatus;
import wavefive.ui.RunState;

/** One take as the operator sees it. The runner only leaves figures here, and a timer draws them. */
final class RunPage implements RunObserver {
    private static final int REFRESH_MS = 50;
    private static final int BAR_STEPS = 1000;

    private final RunState state;
    private final Controls controls;
    private final Consumer<String> log;
    private final Activity activity = new Activity();
    private final JPanel panel = Look.column();
    private final JLabel trials = Look.heading("", 22);
    private final JLabel timeLeft = Look.heading("", 22);
    private final JLabel score = Look.heading("", 22);
    private final JLabel faults = Look.heading("", 22);
    private final JLabel now = Look.heading("", 16);
    private final JLabel listener = Look.caption(" ");
    private final JProgressBar bar = new JProgressBar(0, BAR_STEPS);
    private final JTextField note = new JTextField();
    private final JButton pause;
    private final List<JButton> buttons;
    private final Timer timer = new Timer(REFRESH_MS, event -> refresh());

    RunPage(RunState state, Controls controls, Consumer<String> log) {
        this.state = state;
        this.controls = controls;
        this.log = log;
        pause = Look.button("Pause", () -> {
            if (controls.isPaused()) {
                controls.proceed();
            } else {
                controls.pause();
            }
        });
        pause.setPreferredSize(new Dimension(120, 0));
        JButton repeat = Look.button("Repeat trial", controls::repeatTrial);
        JButton addNote = Look.button("Add note", this::takeNote);
        JButton stop = Look.filled(Look.button("Stop", controls::stop), Look.DANGER);
        stop.setFont(stop.getFont().deriveFont(22f));
        stop.setPreferredSize(new Dimension(190, 60));
        buttons = List.of(pause, repeat, addNote, stop);
        // The listener's space bar must never press one of these.
        buttons.forEach(button -> button.setFocusable(false));
        note.setName("note");
        note.putClientProperty("JTextField.placeholderText", "A note for the report");
        note.addActionListener(event -> takeNote());

        JPanel actions = Look.column();
        actions.add(row(pause, repeat), BorderLayout.WEST);
        actions.add(note);
        JPanel right = Look.column();
        right.add(addNote, BorderLayout.WEST);
        right.add(stop);
        actions.add(right, BorderLayout.EAST);

        panel.add(
                row(
                        Look.card("Trials done", trials),
                        Look.card("Time left", timeLeft),
                        Look.card("Task score", score),
                        Look.card("Faults", faults)),
                BorderLayout.NORTH);
        panel.add(middle());
        panel.add(actions, BorderLayout.SOUTH);
        panel.setFocusable(true);
        refresh();
        timer.start();
    }

    private JComponent middle() {
        JPanel lines = Look.column();
        bar.setPreferredSize(new Dimension(0, 10));
        lines.add(now, BorderLayout.NORTH);
        lines.add(listener);
        lines.add(bar, BorderLayout.SOUTH);
        JPanel cards = Look.column();
        cards.add(Look.card("Now", lines), BorderLayout.NORTH);
        cards.add(activity.component());
        JPanel middle = Look.column();
        middle.add(cards, BorderLayout.NORTH);
        return middle;
    }

    private static JPanel row(JComponent... parts) {
        JPanel row = Look.clear(new GridLayout(1, 0, Look.GAP, 0));
        List.of(parts).forEach(row::add);
        return row;
    }

    JComponent component() {
        return panel;
    }

    void showListenerSees(String text) {
        listener.setText(text);
    }

    void end() {
        timer.stop();
        refresh();
        activity.end();
        now.setText("Nothing is playing");
        listener.setText(" ");
        note.setEnabled(false);
        buttons.forEach(button -> button.setEnabled(false));
    }

    @Override
    public void journalled(Event event) {
        state.add(event).ifPresent(log);
    }

    @Override
    public void status(RunStatus status) {
        activity.accept(status);
    }

    private void takeNote() {
        if (!note.getText().isBlank()) {
            controls.note(note.getText().strip());
        }
        note.setText("");
        // Gives the keyboard back to the listener.
        panel.requestFocusInWindow();
    }

    private void refresh() {
        trials.setText(state.trialsDone());
        timeLeft.setText(state.timeLeft());
        score.setText(state.score());
        faults.setText(state.faults() == 0 ? "none detected" : Integer.toString(state.faults()));
        faults.setForeground(state.faults() == 0 ? Look.GOOD : Look.DANGER);
        bar.setValue((int) (BAR_STEPS * state.fractionDone()));
        pause.setText(controls.isPaused() ? "Continue" : "Pause");
        String playing = activity.refresh();
        now.setText(controls.isStopped() ? "Stopping" : controls.isPaused() ? "Paused" : playing);
    }
}
