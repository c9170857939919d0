package wavefive.ui.window.parts;

import java.awt.Component;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.filechooser.FileNameExtensionFilter;
import javax.swing.filechooser.FileView;
import javax.swing.plaf.basic.BasicHTML;

/** Dialogs for files and folders. */
public final class Choosers {
    private Choosers() {}

    /** In order of name, and empty if the dialog is cancelled. */
    public static List<Path> files(Component parent, String title, boolean several, String... endings) {
        JFileChooser chooser = chooser(title, Path.of(""));
        chooser.setMultiSelectionEnabled(several);
        chooser.setFileFilter(new FileNameExtensionFilter(String.join(", ", endings), endings));
        if (chooser.showOpenDialog(parent) != JFileChooser.APPROVE_OPTION) {
            return List.of();
        }
        return several
                ? Arrays.stream(chooser.getSelectedFiles())
                        .map(File::toPath)
                        .sorted()
                        .toList()
                : List.of(chooser.getSelectedFile().toPath());
    }

    public static Optional<Path> folder(Component parent, String title, Path start) {
        JFileChooser chooser = chooser(title, start);
        chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
        return chooser.showOpenDialog(parent) == JFileChooser.APPROVE_OPTION
                ? Optional.of(chooser.getSelectedFile().toPath())
                : Optional.empty();
    }

    /** Empty if the dialog is cancelled. */
    public static Optional<Path> newFile(Component parent, String title, Path proposal) {
        JFileChooser chooser = chooser(title, Path.of(""));
        chooser.setSelectedFile(proposal.toAbsolutePath().toFile());
        return chooser.showSaveDialog(parent) == JFileChooser.APPROVE_OPTION
                ? Optional.of(chooser.getSelectedFile().toPath())
                : Optional.empty();
    }

    /** For lists, whose labels Swing makes itself: a leading space keeps a name from being run as HTML. */
    public static String asText(String name) {
        return BasicHTML.isHTMLString(name) ? " " + name : name;
    }

    private static JFileChooser chooser(String title, Path start) {
        var chooser = new JFileChooser(start.toAbsolutePath().toFile());
        chooser.setDialogTitle(title);
        chooser.setFileView(new FileView() {
            @Override
            public String getName(File file) {
                return asText(chooser.getFileSystemView().getSystemDisplayName(file));
            }
        });
        return chooser;
    }
}
