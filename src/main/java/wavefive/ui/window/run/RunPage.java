package wavefive.ui.window.run;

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
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import wavefive.rig.live.LiveEeg;
import wavefive.session.journal.Event;
import wavefive.session.live.LiveView;
import wavefive.session.run.Controls;
import wavefive.session.run.RunObserver;
import wavefive.session.run.RunStatus;
import wavefive.ui.LiveMessages;
import wavefive.ui.RunState;
import wavefive.ui.window.parts.WindowStyle;

/** One take as the operator sees it. The runner only leaves figures here, and a timer draws them. */
public final class RunPage implements RunObserver {
    private static final int REFRESH_MS = 50;
    private static final int BAR_STEPS = 1000;
    private static final int SIDE_WIDTH = 336;

    private final RunState state;
    private final Controls controls;
    private final Consumer<String> log;
    private final LiveMessages news;
    private final @Nullable LivePanel live;
    private final @Nullable AudiogramPanel audiogram;
    private final AlarmBand alarms = new AlarmBand();
    private final LevelMeters levelMeters = new LevelMeters();
    private final JPanel panel = WindowStyle.column();
    private final JLabel trials = WindowStyle.heading("", 17);
    private final JLabel timeLeft = WindowStyle.heading("", 17);
    private final JLabel score = WindowStyle.heading("", 17);
    private final JLabel faults = WindowStyle.heading("", 17);
    private final JLabel now = WindowStyle.heading("", 16);
    private final JLabel listener = WindowStyle.caption(" ");
    private final JProgressBar bar = new JProgressBar(0, BAR_STEPS);
    private final JTextField note = new JTextField();
    private final JButton pause;
    private final List<JButton> buttons;
    private final Timer timer = new Timer(REFRESH_MS, event -> refresh());

    public RunPage(
            RunState state,
            Controls controls,
            Consumer<String> log,
            @Nullable LiveEeg eeg,
            List<String> abrChannels,
            List<String> reference) {
        this.state = state;
        this.controls = controls;
        this.log = log;
        news = new LiveMessages(eeg, log);
        audiogram = state.hasThresholds() ? new AudiogramPanel(state) : null;
        live = eeg == null
                ? null
                : new LivePanel(eeg, abrChannels, reference, audiogram == null ? null : audiogram.component());
        pause = WindowStyle.button("Pause", () -> {
            if (controls.isPaused()) {
                controls.proceed();
            } else {
                controls.pause();
            }
        });
        pause.setPreferredSize(new Dimension(120, 0));
        JButton repeat = WindowStyle.button("Repeat trial", controls::repeatTrial);
        JButton addNote = WindowStyle.button("Add note", this::takeNote);
        JButton stop = WindowStyle.filled(WindowStyle.button("Stop", controls::stop), WindowStyle.DANGER);
        stop.setFont(stop.getFont().deriveFont(22f));
        stop.setPreferredSize(new Dimension(190, 48));
        buttons = List.of(pause, repeat, addNote, stop);
        // The listener's space bar must never press one of these.
        buttons.forEach(button -> button.setFocusable(false));
        note.setName("note");
        note.putClientProperty("JTextField.placeholderText", "A note for the report");
        note.addActionListener(event -> takeNote());

        JPanel actions = WindowStyle.column();
        actions.add(row(pause, repeat), BorderLayout.WEST);
        actions.add(note);
        JPanel right = WindowStyle.column();
        right.add(addNote, BorderLayout.WEST);
        right.add(stop);
        actions.add(right, BorderLayout.EAST);

        panel.add(alarms.component(), BorderLayout.NORTH);
        if (live == null) {
            panel.add(figures(4));
            if (audiogram != null) {
                panel.add(audiogram.component(), BorderLayout.EAST);
            }
        } else {
            JComponent side = figures(2);
            side.setPreferredSize(new Dimension(SIDE_WIDTH, 0));
            panel.add(side, BorderLayout.WEST);
            panel.add(live.component());
        }
        panel.add(actions, BorderLayout.SOUTH);
        panel.setFocusable(true);
        refresh();
        timer.start();
    }

    private JComponent figures(int columns) {
        JPanel counts = WindowStyle.clear(new GridLayout(0, columns, WindowStyle.TIGHT, WindowStyle.TIGHT));
        counts.add(WindowStyle.card("Trials done", trials));
        counts.add(WindowStyle.card("Time left", timeLeft));
        counts.add(WindowStyle.card("Task score", score));
        counts.add(WindowStyle.card("Faults", faults));
        JPanel lines = WindowStyle.clear(new BorderLayout(0, 4));
        bar.setPreferredSize(new Dimension(0, 6));
        lines.add(now, BorderLayout.NORTH);
        lines.add(listener);
        lines.add(bar, BorderLayout.SOUTH);
        JPanel cards = WindowStyle.clear(new BorderLayout(0, WindowStyle.TIGHT));
        cards.add(counts, BorderLayout.NORTH);
        cards.add(WindowStyle.card("Now", lines));
        cards.add(levelMeters.component(columns), BorderLayout.SOUTH);
        JPanel atTop = WindowStyle.column();
        atTop.add(cards, BorderLayout.NORTH);
        return atTop;
    }

    private static JPanel row(JComponent... parts) {
        JPanel row = WindowStyle.clear(new GridLayout(1, 0, WindowStyle.GAP, 0));
        List.of(parts).forEach(row::add);
        return row;
    }

    public JComponent component() {
        return panel;
    }

    public void showListenerSees(String text) {
        listener.setText(text);
    }

    public void end() {
        timer.stop();
        refresh();
        levelMeters.end();
        if (audiogram != null) {
            audiogram.end();
        }
        if (live != null) {
            live.end();
        }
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
        levelMeters.accept(status);
    }

    @Override
    public boolean showsLiveResponses() {
        return live != null;
    }

    @Override
    public void live(LiveView view) {
        news.accept(view);
        List<String> holding = news.alarms();
        // Not left to the timer, which could miss an alarm that is soon over.
        SwingUtilities.invokeLater(() -> alarms.show(holding));
        if (live != null) {
            live.accept(view);
        }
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
        news.checkStream(System.nanoTime());
        alarms.show(news.alarms());
        trials.setText(state.trialsDone());
        timeLeft.setText(state.timeLeft());
        score.setText(state.score());
        faults.setText(state.faults() == 0 ? "none found" : Integer.toString(state.faults()));
        faults.setForeground(state.faults() == 0 ? WindowStyle.GOOD : WindowStyle.DANGER);
        bar.setValue((int) (BAR_STEPS * state.fractionDone()));
        pause.setText(controls.isPaused() ? "Continue" : "Pause");
        String playing = levelMeters.refresh();
        now.setText(controls.isStopped() ? "Stopping" : controls.isPaused() ? "Paused" : playing);
    }
}
