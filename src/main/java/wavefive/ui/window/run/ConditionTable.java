package wavefive.ui.window.run;

import java.awt.Color;
import java.awt.Dimension;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.DefaultTableModel;
import wavefive.session.live.LiveView;
import wavefive.ui.LiveMessages;
import wavefive.ui.window.parts.WindowStyle;

/** The live figures of every condition, however many there are. */
final class ConditionTable {
    private static final List<String> COLUMNS = List.of("Condition", "Trials", "SNR", "Still needed", "Stopping rule");
    private static final List<Integer> WIDTHS = List.of(130, 50, 115, 150, 445);
    private static final int ROW_HEIGHT = 20;
    private static final int MOST_ROWS = 3;

    private final DefaultTableModel rows = new DefaultTableModel(COLUMNS.toArray(), 0);
    private final JTable table = new JTable(rows);
    private final JScrollPane pane = new JScrollPane(table);

    /** @param chosen is told the row that the operator selects, or −1 for none */
    ConditionTable(IntConsumer chosen) {
        table.setDefaultEditor(Object.class, null);
        table.setDefaultRenderer(Object.class, WindowStyle.plain(new DefaultTableCellRenderer()));
        table.setRowHeight(ROW_HEIGHT);
        table.setFocusable(false);
        table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        table.getSelectionModel().addListSelectionListener(event -> chosen.accept(table.getSelectedRow()));
        table.getTableHeader().setReorderingAllowed(false);
        table.getTableHeader().setForeground(WindowStyle.MUTED);
        if (table.getTableHeader().getDefaultRenderer() instanceof JLabel header) {
            header.setHorizontalAlignment(JLabel.LEFT);
        }
        for (int i = 0; i < WIDTHS.size(); i++) {
            table.getColumnModel().getColumn(i).setPreferredWidth(WIDTHS.get(i));
        }
        pane.setColumnHeaderView(table.getTableHeader());
        pane.setBackground(Color.WHITE);
        pane.getViewport().setBackground(Color.WHITE);
        pane.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createLineBorder(WindowStyle.LINE),
                BorderFactory.createMatteBorder(0, 10, 4, 10, Color.WHITE)));
        show(List.of());
    }

    JComponent component() {
        return pane;
    }

    void show(List<LiveView.Condition> conditions) {
        rows.setRowCount(conditions.size());
        for (int row = 0; row < conditions.size(); row++) {
            LiveView.Condition condition = conditions.get(row);
            List<String> cells = List.of(
                    condition.response().condition(),
                    Integer.toString(condition.response().trials()),
                    LiveMessages.snr(condition),
                    LiveMessages.needed(condition),
                    Objects.requireNonNullElse(condition.decision(), "none"));
            for (int column = 0; column < cells.size(); column++) {
                rows.setValueAt(cells.get(column), row, column);
            }
        }
        table.setPreferredScrollableViewportSize(new Dimension(
                0, ROW_HEIGHT * Math.max(1, Math.min(MOST_ROWS, conditions.size()))));
        pane.revalidate();
    }
}
