package wavefive.ui.window;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.GridLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** The choice of paradigm, rig and subject, or of a session to resume. */
final class SetupPage {
    private record Item(Path file) {
        @Override
        public String toString() {
            return Choosers.asText(String.valueOf(file.getFileName()).replaceFirst("\\.json$", ""));
        }
    }

    private final JPanel panel = Look.column();
    private final JTextField subject = new JTextField();

    SetupPage(Setup setup, Consumer<IntSupplier> start, Consumer<String> complain) {
        JComboBox<Item> paradigm = list("paradigm", setup.paradigms());
        JComboBox<Item> rig = list("rig", setup.rigs());
        subject.setName("subject");
        subject.putClientProperty("JTextField.placeholderText", "A code such as 01, never a name");
        Runnable prepare = () -> {
            String code = subject.getText().strip();
            if (code.isEmpty()) {
                complain.accept("Type the subject's code first.");
            } else if (paradigm.getSelectedItem() instanceof Item chosen
                    && rig.getSelectedItem() instanceof Item booth) {
                start.accept(() -> setup.begin(chosen.file(), booth.file(), code));
            } else {
                complain.accept("Choose a paradigm and a rig first.");
            }
        };
        subject.addActionListener(event -> prepare.run());
        JPanel fields = Look.clear(new GridLayout(0, 1, 0, Look.GAP));
        fields.add(Look.card("Paradigm", browsable(paradigm, "Choose a paradigm")));
        fields.add(Look.card("Rig", browsable(rig, "Choose a rig profile")));
        fields.add(Look.card("Subject", subject));
        panel.add(fields, BorderLayout.NORTH);
        panel.add(
                Look.rightAligned(
                        Look.button(
                                "Resume a session…",
                                () -> Choosers.folder(panel, "Choose a session's folder", setup.results())
                                        .ifPresent(folder -> start.accept(() -> setup.resume(folder)))),
                        Look.filled(Look.button("Prepare", prepare), Look.ACCENT)),
                BorderLayout.SOUTH);
    }

    /** So that the next listener is not run under the last one's code. */
    void forgetSubject() {
        subject.setText("");
    }

    JComponent component() {
        return panel;
    }

    private static JComboBox<Item> list(String name, List<Path> files) {
        var box = new JComboBox<>(files.stream().map(Item::new).toArray(Item[]::new));
        box.setName(name);
        // No default, so that nobody is run on the first rig of the list by oversight.
        box.setSelectedIndex(files.size() == 1 ? 0 : -1);
        return box;
    }

    private Component browsable(JComboBox<Item> box, String title) {
        JPanel row = Look.column();
        row.add(box);
        row.add(
                Look.button(
                        "Browse…",
                        () -> Choosers.files(panel, title, false, "json").forEach(file -> {
                            box.addItem(new Item(file));
                            box.setSelectedItem(new Item(file));
                        })),
                BorderLayout.EAST);
        return row;
    }
}
