package wavefive.ui.window;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.journal.TrialStatus;
import wavefive.ui.RunState;

/** The level and the onset triggers at the frame that the device has reached, which is behind the journal's. */
final class Activity {
    private static final int METER_TOP_DB = 110;
    private static final double LAMP_SECONDS = 0.4;

    private final RunState state;
    private final NavigableMap<Long, Event.TrialStarted> onsets = new ConcurrentSkipListMap<>();
    private final JPanel panel = Look.clear(new GridLayout(1, 0, Look.GAP, 0));
    private final JLabel level = Look.heading("", 16);
    private final JProgressBar meter = new JProgressBar(0, METER_TOP_DB);
    private final JLabel triggers = Look.heading("", 16);
    private final JPanel lamp = new JPanel();
    private volatile long playedFrames;
    /** The trials that began before this frame were cut short. */
    private volatile long cutAtFrame = -1;

    Activity(RunState state) {
        this.state = state;
        meter.setForeground(Look.GOOD);
        panel.add(Look.card("Level of the sound", over(level, meter)));
        panel.add(Look.card("Triggers", over(triggers, lamp)));
    }

    private static JPanel over(JLabel text, JComponent strip) {
        JPanel both = Look.column();
        strip.setPreferredSize(new Dimension(0, 10));
        both.add(text);
        both.add(strip, BorderLayout.SOUTH);
        return both;
    }

    JComponent component() {
        return panel;
    }

    void add(Event event) {
        if (event instanceof Event.TrialStarted started) {
            onsets.put(started.frame(), started);
        } else if (event instanceof Event.TrialEnded end && end.status() == TrialStatus.INTERRUPTED) {
            cutAtFrame = onsets.isEmpty() ? -1 : onsets.lastKey();
        }
    }

    void played(long frames) {
        playedFrames = frames;
    }

    void end() {
        cutAtFrame = Long.MAX_VALUE;
        refresh();
    }

    /** Redraws, and says what is playing. */
    String refresh() {
        long frame = playedFrames;
        triggers.setText(Text.count(onsets.headMap(frame).size(), "trial onset") + " sent");
        Map.Entry<Long, Event.TrialStarted> last = onsets.lowerEntry(frame);
        if (last == null
                || last.getKey() <= cutAtFrame
                || frame >= last.getKey() + last.getValue().frames()) {
            level.setText("silence");
            meter.setValue(0);
            lamp.setBackground(Look.LINE);
            return "Between sounds";
        }
        Step.Trial trial = state.trial(last.getValue().trial());
        Clip clip = state.schedule().clipOf(trial);
        level.setText(Text.number(clip.levelDb()) + " " + clip.levelKind().unit());
        meter.setValue((int) clip.levelDb());
        lamp.setBackground(
                frame - last.getKey() < LAMP_SECONDS * state.schedule().rateHz() ? Look.GOOD : Look.LINE);
        return "Trial " + trial.number() + ": " + trial.condition();
    }
}
