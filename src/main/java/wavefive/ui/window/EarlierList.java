package wavefive.ui.window;

import java.awt.Color;
import java.awt.GridLayout;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.DefaultListModel;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;
import wavefive.ui.window.parts.WindowStyle;

/** The earlier sessions, two lines each. */
final class EarlierList {
    private final DefaultListModel<Setup.Earlier> sessions = new DefaultListModel<>();
    private final JList<Setup.Earlier> list = new JList<>(sessions);
    private final JScrollPane pane = new JScrollPane(list);

    EarlierList(Consumer<Path> chosen) {
        list.setName("earlier sessions");
        list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        list.setFixedCellWidth(1);
        list.setCellRenderer((all, session, index, selected, focused) -> {
            var cell = new JPanel(new GridLayout(2, 1));
            cell.setBackground(selected ? WindowStyle.LINE : Color.WHITE);
            cell.setBorder(BorderFactory.createEmptyBorder(3, 6, 3, 6));
            JLabel state = WindowStyle.caption(session.state());
            state.setForeground(session.finished() ? WindowStyle.MUTED : WindowStyle.CAUTION);
            cell.add(WindowStyle.label(session.title()));
            cell.add(state);
            return cell;
        });
        list.addListSelectionListener(event -> Optional.ofNullable(list.getSelectedValue())
                .map(Setup.Earlier::folder)
                .ifPresent(chosen));
    }

    JComponent component() {
        return pane;
    }

    void show(List<Setup.Earlier> earlier) {
        sessions.clear();
        sessions.addAll(earlier);
    }
}
