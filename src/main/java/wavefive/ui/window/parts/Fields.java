package wavefive.ui.window.parts;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;

/** The parts of a form. Each has a name, for screen readers and tests. */
public final class Fields {
    private Fields() {}

    public static JTextField text(String name, String placeholder) {
        var field = new JTextField(1);
        field.setName(name);
        field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, placeholder);
        return field;
    }

    public static JComponent labelled(String label, JComponent field) {
        JPanel row = WindowStyle.clear(new BorderLayout(0, 2));
        row.add(WindowStyle.caption(label), BorderLayout.NORTH);
        row.add(field);
        return row;
    }

    /** Side by side, and equally wide. */
    public static JComponent across(JComponent... parts) {
        JPanel row = WindowStyle.clear(new GridLayout(1, 0, WindowStyle.TIGHT, 0));
        List.of(parts).forEach(row::add);
        return row;
    }

    /** One above the other, each as high as it needs. A hidden one takes no room. */
    public static JComponent down(JComponent... parts) {
        JPanel column = WindowStyle.clear(new GridBagLayout());
        var place = new GridBagConstraints();
        place.gridx = 0;
        place.weightx = 1;
        place.fill = GridBagConstraints.HORIZONTAL;
        place.insets = new Insets(0, 0, WindowStyle.TIGHT, 0);
        List.of(parts).forEach(part -> column.add(part, place));
        return column;
    }

    public static JButton small(String text, Runnable action) {
        JButton button = WindowStyle.button(text, action);
        button.putClientProperty(FlatClientProperties.STYLE, "margin: 5,10,5,10");
        return button;
    }

    public static JComponent beside(JComponent field, JComponent button) {
        JPanel row = WindowStyle.clear(new BorderLayout(6, 0));
        row.add(field);
        row.add(button, BorderLayout.EAST);
        return row;
    }

    /** @throws IllegalArgumentException that asks for it, unless the field holds such a number, with a point or a comma */
    public static double number(JTextField field, String what, double least, double most) {
        String typed = field.getText().strip().replace(',', '.');
        double value = typed.matches("\\d{1,9}(\\.\\d{1,9})?") ? Double.parseDouble(typed) : Double.NaN;
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException("Type " + what + ".");
        }
        return value;
    }

    /** From 1 up. */
    public static int wholeNumber(JTextField field, String what, int most) {
        double value = number(field, what, 1, most);
        if (value != Math.rint(value)) {
            throw new IllegalArgumentException("Type " + what + ", as a whole number.");
        }
        return (int) value;
    }
}
