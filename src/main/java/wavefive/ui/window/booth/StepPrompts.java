package wavefive.ui.window.booth;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.text.DefaultCaret;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.rig.bench.RigPrompts;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.RigProfile;
import wavefive.ui.window.parts.Choosers;
import wavefive.ui.window.parts.EegView;
import wavefive.ui.window.parts.Fields;
import wavefive.ui.window.parts.Pages;
import wavefive.ui.window.parts.WindowStyle;

/** One step's talk with the person at the console. The step's thread waits here for each answer. */
final class StepPrompts implements RigPrompts {
    private final JTextArea said = WindowStyle.paragraph("");
    private final JPanel prompt = WindowStyle.column();
    private final JPanel stream = WindowStyle.column();
    private final JPanel panel = WindowStyle.column();
    private volatile CompletableFuture<String> open = new CompletableFuture<>();
    private volatile boolean stopped;

    // These belong to Swing's thread.
    private RigProfile.@Nullable Eeg montage;
    private @Nullable EegView view;

    StepPrompts() {
        said.setFocusable(true);
        ((DefaultCaret) said.getCaret()).setUpdatePolicy(DefaultCaret.ALWAYS_UPDATE);
        JPanel talk = WindowStyle.column();
        talk.add(Pages.scrolling(said));
        talk.add(prompt, BorderLayout.SOUTH);
        stream.setPreferredSize(new Dimension(0, 150));
        stream.setVisible(false);
        panel.add(WindowStyle.card("What happens", talk));
        panel.add(stream, BorderLayout.SOUTH);
    }

    JComponent component() {
        return panel;
    }

    /** On Swing's thread, as are {@link #end} and {@link #stop}. */
    void begin(RigProfile.Eeg shown) {
        montage = shown;
        stopped = false;
        said.setText("");
        stream.setVisible(false);
        showPrompt(WindowStyle.label(""));
    }

    void end(String outcome, Color colour) {
        if (view != null) {
            view.close();
        }
        JTextArea text = WindowStyle.paragraph(outcome);
        text.setForeground(colour);
        text.setFont(text.getFont().deriveFont(Font.BOLD));
        showPrompt(text);
    }

    void stop() {
        stopped = true;
        open.complete("");
    }

    @Override
    public void say(String text) {
        SwingUtilities.invokeLater(() -> said.append(said.getDocument().getLength() == 0 ? text : "\n" + text));
    }

    @Override
    public String ask(String question) {
        return put(question, true, List.of());
    }

    @Override
    public String ask(String question, String word) {
        return put(question, true, List.of(word));
    }

    @Override
    public void await(String instruction) {
        put(instruction, false, List.of("Done"));
    }

    @Override
    public boolean confirm(String question) {
        return put(question, false, List.of("No", "Yes")).equals("Yes");
    }

    @Override
    public boolean confirms(String statement) {
        return !put("Go on only if " + statement + ".", false, List.of("Yes, " + statement, "No"))
                .equals("No");
    }

    @Override
    public Optional<Path> askForRecording(String instruction) {
        while (put(instruction + " Then choose its file.", false, List.of("Later", "Choose…"))
                .equals("Choose…")) {
            List<Path> files = WindowStyle.onSwing(
                    () -> Choosers.files(panel, "Choose the recording", false, "vhdr", "bdf", "edf"));
            if (!files.isEmpty()) {
                return Optional.of(files.get(0));
            }
        }
        return Optional.empty();
    }

    @Override
    public void watch(LiveEeg eeg) {
        SwingUtilities.invokeLater(() -> {
            view = new EegView(eeg, Objects.requireNonNull(montage), strip -> List.of());
            stream.removeAll();
            stream.add(view.component());
            stream.setVisible(true);
            panel.revalidate();
        });
    }

    @Override
    public void requireNotStopped() {
        if (stopped) {
            throw new InputException("The step was stopped, and the profile is as it was.");
        }
    }

    /** Gives the text of the button that was pressed, or what was typed. */
    private String put(String question, boolean typed, List<String> words) {
        var answer = new CompletableFuture<String>();
        open = answer;
        requireNotStopped();
        SwingUtilities.invokeLater(() -> {
            List<JComponent> parts = new ArrayList<>(words.stream()
                    .map(word -> WindowStyle.button(word, () -> answer.complete(word)))
                    .toList());
            JTextField field = Fields.text("answer", "");
            if (typed) {
                Runnable give = () -> answer.complete(field.getText().strip());
                field.setColumns(16);
                field.addActionListener(event -> give.run());
                parts.add(field);
                parts.add(WindowStyle.filled(WindowStyle.button("OK", give), WindowStyle.ACCENT));
            }
            JTextArea text = WindowStyle.paragraph(question);
            text.setFont(text.getFont().deriveFont(Font.BOLD));
            showPrompt(Fields.down(text, WindowStyle.rightAligned(parts.toArray(JComponent[]::new))));
            field.requestFocusInWindow();
        });
        String given = answer.join();
        SwingUtilities.invokeLater(() -> showPrompt(WindowStyle.label("")));
        requireNotStopped();
        return given;
    }

    private void showPrompt(JComponent content) {
        prompt.removeAll();
        prompt.add(content);
        prompt.revalidate();
        prompt.repaint();
    }
}
