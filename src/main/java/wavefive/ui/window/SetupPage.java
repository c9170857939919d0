package wavefive.ui.window;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.ui.window.parts.Choosers;
import wavefive.ui.window.parts.Look;
import wavefive.ui.window.parts.Pages;

/** The choice of paradigm, rig and subject, or of a session to resume. */
final class SetupPage {
    /** @param file null for the rig that a session used last */
    private record Item(@Nullable Path file) {
        @Override
        public String toString() {
            return file == null
                    ? "The one used last"
                    : Choosers.asText(String.valueOf(file.getFileName()).replaceFirst("\\.json$", ""));
        }
    }

    private final Setup setup;
    private final Consumer<IntSupplier> start;
    private final Consumer<String> complain;
    private final JPanel panel = Look.clear(new GridLayout(1, 0, Look.GAP, 0));
    private final JTextField subject = field("subject", "A code such as 01, never a name");
    private final JTextField stimuli = field("stimuli", "The paradigm's own");
    private final JTextField session = field("session", "");
    private final ParameterFields parameters = new ParameterFields();
    private final JComboBox<Item> paradigm;
    private final JComboBox<Item> rig;
    private final JComboBox<Item> laterRig;

    SetupPage(Setup setup, Consumer<IntSupplier> start, Consumer<String> complain) {
        this.setup = setup;
        this.start = start;
        this.complain = complain;
        paradigm = list("paradigm", setup.paradigms());
        rig = list("rig", setup.rigs());
        laterRig = list("later rig", setup.rigs());
        laterRig.insertItemAt(new Item(null), 0);
        laterRig.setSelectedIndex(0);
        paradigm.addActionListener(event -> showDefaults());
        subject.addActionListener(event -> prepare());
        panel.add(Look.section(
                "A new session",
                form(
                        Look.filled(Look.button("Prepare", this::prepare), Look.ACCENT),
                        labelled("Paradigm", browsable(paradigm, "Choose a paradigm")),
                        labelled("Rig", browsable(rig, "Choose a rig profile")),
                        labelled("Subject", subject),
                        labelled("Stimuli folder", browsable(stimuli, "Choose the stimuli folder", Path.of(""))))));
        panel.add(Look.section("Its parameters", Pages.scrolling(parameters.component())));
        panel.add(Look.section(
                "An earlier session",
                form(
                        Look.button("Resume", this::resume),
                        labelled("Folder", browsable(session, "Choose a session's folder", setup.results())),
                        labelled("Rig", browsable(laterRig, "Choose a rig profile")))));
        showDefaults();
    }

    /** So that the next listener is not run under the last one's code. */
    void forgetSubject() {
        subject.setText("");
        session.setText("");
        laterRig.setSelectedIndex(0);
    }

    JComponent component() {
        return panel;
    }

    private void showDefaults() {
        parameters.show(Map.of());
        stimuli.setText("");
        Path file = chosen(paradigm);
        if (file != null) {
            try {
                parameters.show(setup.parametersOf(file));
            } catch (InputException e) {
                complain.accept(String.valueOf(e.getMessage()));
            }
        }
    }

    private void prepare() {
        String code = subject.getText().strip();
        Path file = chosen(paradigm);
        Path booth = chosen(rig);
        if (code.isEmpty()) {
            complain.accept("Type the subject's code first.");
        } else if (file == null || booth == null) {
            complain.accept("Choose a paradigm and a rig first.");
        } else {
            withFolder(stimuli, folder -> {
                var choice = new Setup.Choice(file, booth, code, parameters.changed(), folder);
                start.accept(() -> setup.begin(choice));
            });
        }
    }

    private void resume() {
        Path booth = chosen(laterRig);
        withFolder(session, folder -> {
            if (folder == null) {
                complain.accept("Choose the session's folder first.");
            } else {
                start.accept(() -> setup.resume(folder, booth));
            }
        });
    }

    private void withFolder(JTextField field, Consumer<@Nullable Path> action) {
        try {
            action.accept(
                    field.getText().isBlank() ? null : Path.of(field.getText().strip()));
        } catch (InvalidPathException e) {
            complain.accept("That is not the name of a folder: " + e.getReason() + ".");
        }
    }

    private static @Nullable Path chosen(JComboBox<Item> box) {
        return box.getSelectedItem() instanceof Item item ? item.file() : null;
    }

    private static JTextField field(String name, String placeholder) {
        var field = new JTextField();
        field.setName(name);
        field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, placeholder);
        return field;
    }

    private static JComboBox<Item> list(String name, List<Path> files) {
        var box = new JComboBox<>(files.stream().map(Item::new).toArray(Item[]::new));
        box.setName(name);
        // No default, so that nobody is run on the first rig of the list by oversight.
        box.setSelectedIndex(files.size() == 1 ? 0 : -1);
        return box;
    }

    private static JComponent form(JButton action, JComponent... rows) {
        JPanel fields = Look.clear(new GridLayout(0, 1, 0, Look.GAP));
        List.of(rows).forEach(fields::add);
        JPanel form = Look.column();
        form.add(Pages.scrolling(fields));
        form.add(Look.rightAligned(action), BorderLayout.SOUTH);
        return form;
    }

    private static JComponent labelled(String label, JComponent field) {
        JPanel row = Look.clear(new BorderLayout(0, 2));
        row.add(Look.caption(label), BorderLayout.NORTH);
        row.add(field);
        return row;
    }

    private JComponent browsable(JComboBox<Item> box, String title) {
        return withBrowse(
                box,
                () -> Choosers.files(panel, title, false, "json").forEach(file -> {
                    box.addItem(new Item(file));
                    box.setSelectedItem(new Item(file));
                }));
    }

    private JComponent browsable(JTextField field, String title, Path from) {
        return withBrowse(
                field, () -> Choosers.folder(panel, title, from).ifPresent(folder -> field.setText(folder.toString())));
    }

    private static JComponent withBrowse(JComponent field, Runnable browse) {
        JButton button = Look.button("Browse…", browse);
        button.putClientProperty(FlatClientProperties.STYLE, "margin: 5,10,5,10");
        button.setName("browse " + field.getName());
        JPanel row = Look.clear(new BorderLayout(6, 0));
        row.add(field);
        row.add(button, BorderLayout.EAST);
        return row;
    }
}
