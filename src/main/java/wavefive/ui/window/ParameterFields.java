package wavefive.ui.window;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import wavefive.ui.window.parts.WindowStyle;

/** A field for each parameter of a paradigm. A changed one is outlined, since it stays for the next listener. */
final class ParameterFields {
    private final JPanel grid = WindowStyle.clear(new GridLayout(0, 2, WindowStyle.GAP, WindowStyle.GAP));
    private final Map<String, JTextField> fields = new LinkedHashMap<>();
    private Map<String, String> defaults = Map.of();

    JComponent component() {
        return grid;
    }

    void show(Map<String, String> declared) {
        defaults = declared;
        fields.clear();
        grid.removeAll();
        declared.forEach((name, value) -> {
            var field = new JTextField(value, 1);
            field.setName(name);
            field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, value);
            field.addCaretListener(event -> field.putClientProperty(
                    FlatClientProperties.OUTLINE, changed().containsKey(name) ? WindowStyle.CAUTION : null));
            fields.put(name, field);
            JPanel cell = WindowStyle.clear(new BorderLayout(0, 2));
            cell.add(WindowStyle.caption(name), BorderLayout.NORTH);
            cell.add(field);
            grid.add(cell);
        });

        grid.revalidate();
        grid.repaint();
    }

    /** An emptied field means the paradigm's value. */
    Map<String, String> changed() {
        Map<String, String> changed = new LinkedHashMap<>();
        fields.forEach((name, field) -> {
            String typed = field.getText().strip();
            if (!typed.isEmpty() && !field.getText().equals(defaults.get(name))) {
                changed.put(name, typed);
            }
        });
        return changed;
    }
}
