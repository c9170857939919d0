package wavefive.ui.window;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.ui.window.booth.BoothPages;
import wavefive.ui.window.parts.Background;
import wavefive.ui.window.parts.Choosers;
import wavefive.ui.window.parts.Fields;
import wavefive.ui.window.parts.Pages;
import wavefive.ui.window.parts.Picker;
import wavefive.ui.window.parts.WindowStyle;

/** The choice of paradigm, rig and subject, or of a session to resume. */
final class SetupPage {
    private final Setup setup;
    private final Consumer<IntSupplier> start;
    private final Consumer<String> complain;
    private final JPanel panel = WindowStyle.clear(new GridLayout(1, 0, WindowStyle.GAP, 0));
    private final JTextField subject = Fields.text("subject", "A code such as 01, never a name");
    private final JTextField stimuli = Fields.text("stimuli", "The paradigm's own");
    private final JTextField session = Fields.text("session", "");
    private final JLabel paradigmName = WindowStyle.heading("", 14);
    private final JTextArea description = WindowStyle.paragraph("");
    private final ParameterFields parameters = new ParameterFields();
    private final EarlierList earlier = new EarlierList(folder -> session.setText(folder.toString()));
    private final Picker<Path> paradigm;
    private final Picker<Path> rig;
    private final Picker<Path> laterRig;

    /** @param tell shows news that is no complaint */
    SetupPage(
            Setup setup,
            BoothPages booths,
            Consumer<IntSupplier> start,
            Consumer<String> complain,
            Consumer<String> tell) {
        this.setup = setup;
        this.start = start;
        this.complain = complain;
        Setup.Remembered last = setup.remembered();
        paradigm = list("paradigm", setup.paradigms(), last.paradigm());
        rig = list("rig", setup.rigs(), last.rig());
        laterRig = new Picker<>("later rig", "The one used last", SetupPage::nameOf, setup.rigs());
        paradigm.onChoice(this::showParadigm);
        subject.addActionListener(event -> prepare());
        Runnable checkBooth = () -> Optional.ofNullable(rig.chosen())
                .ifPresentOrElse(booths::open, () -> complain.accept("Choose a rig first."));

        panel.add(WindowStyle.section(
                "A new session",
                Pages.page(
                        Pages.scrolling(Fields.down(
                                Fields.labelled("Paradigm", browsable(paradigm, "Choose a paradigm")),
                                Fields.labelled("Rig", browsable(rig, "Choose a rig profile")),
                                Fields.across(
                                        Fields.small("New booth…", booths::openNew),
                                        Fields.small("Check booth…", checkBooth)),
                                Fields.labelled("Subject", subject),
                                Fields.labelled(
                                        "Stimuli folder",
                                        browsable(stimuli, "Choose the stimuli folder", Path.of(""))))),
                        WindowStyle.filled(WindowStyle.button("Prepare", this::prepare), WindowStyle.ACCENT))));
        panel.add(WindowStyle.section(
                "The paradigm", Pages.scrolling(Fields.down(paradigmName, description, parameters.component()))));
        JPanel sessions = WindowStyle.column();
        sessions.add(earlier.component());
        sessions.add(
                Fields.down(
                        Fields.labelled("Folder", browsable(session, "Choose a session's folder", setup.results())),
                        Fields.labelled("Rig", browsable(laterRig, "Choose a rig profile"))),
                BorderLayout.SOUTH);
        panel.add(WindowStyle.section(
                "Earlier sessions",
                Pages.page(
                        sessions,
                        WindowStyle.button("Bug report…", () -> saveBugReport(tell)),
                        WindowStyle.button("Resume", this::resume))));
        showParadigm();
        stimuli.setText(Objects.toString(last.stimuli(), ""));
    }

    /** So that the next listener is not run under the last one's code. */
    void forgetSubject() {
        subject.setText("");
        session.setText("");
        laterRig.choose(null);
    }

    void chooseRig(Path file) {
        rig.choose(file);
    }

    /** With the earlier sessions looked up anew. */
    JComponent refreshed() {
        Background.run(setup::earlierSessions, earlier::show, complain);
        return panel;
    }

    private void showParadigm() {
        stimuli.setText("");
        var described = new Setup.Described("", "", Map.of());
        Path file = paradigm.chosen();
        try {
            described = file == null ? described : setup.describe(file);
        } catch (InputException e) {
            complain.accept(String.valueOf(e.getMessage()));
        }
        paradigmName.setText(described.name());
        description.setText(described.description());
        parameters.show(described.parameters());
    }

    private void prepare() {
        String code = subject.getText().strip();
        Path file = paradigm.chosen();
        Path booth = rig.chosen();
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
        Path booth = laterRig.chosen();
        withFolder(session, folder -> {
            if (folder == null) {
                complain.accept("Choose the session first.");
            } else {
                start.accept(() -> setup.resume(folder, booth));
            }
        });
    }

    private void saveBugReport(Consumer<String> tell) {
        Path booth = rig.chosen();
        withFolder(
                session,
                folder -> Choosers.newFile(panel, "Save a bug report", Path.of("wavefive-bug-report.zip"))
                        .ifPresent(zip -> Background.run(
                                () -> {
                                    setup.saveBugReport(zip, folder, booth);
                                    return "Saved " + zip + ". It has no EEG, no subject code and no notes"
                                            + (folder == null ? ", and no journal, since no session is chosen." : ".");
                                },
                                tell,
                                complain)));
    }

    private void withFolder(JTextField field, Consumer<@Nullable Path> action) {
        try {
            action.accept(
                    field.getText().isBlank() ? null : Path.of(field.getText().strip()));
        } catch (InvalidPathException e) {
            complain.accept("That is not the name of a folder: " + e.getReason() + ".");
        }
    }

    private static Picker<Path> list(String name, List<Path> files, @Nullable Path last) {
        var picker = new Picker<>(name, null, SetupPage::nameOf, files);
        // No other default, so that nobody is run on the first rig of the list by oversight.
        picker.choose(last == null && files.size() == 1 ? files.get(0) : last);
        return picker;
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.json$", "");
    }

    private JComponent browsable(Picker<Path> picker, String title) {
        return withBrowse(
                picker.component(),
                () -> Choosers.files(panel, title, false, "json").forEach(picker::choose));
    }

    private JComponent browsable(JTextField field, String title, Path from) {
        return withBrowse(
                field, () -> Choosers.folder(panel, title, from).ifPresent(folder -> field.setText(folder.toString())));
    }

    private static JComponent withBrowse(JComponent field, Runnable browse) {
        JButton button = Fields.small("Browse…", browse);
        button.setName("browse " + field.getName());
        return Fields.beside(field, button);
    }
}
