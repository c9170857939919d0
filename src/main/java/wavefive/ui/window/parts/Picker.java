package wavefive.ui.window.parts;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;

/** A drop-down list of values, each shown by a text of its own. */
public final class Picker<T> {
    private record Option<T>(@Nullable T value, String text) {
        @Override
        public String toString() {
            return Choosers.asText(text);
        }
    }

    private final JComboBox<Option<T>> box = new JComboBox<>();
    private final @Nullable String none;
    private final Function<T, String> label;

    /** @param none the text of a first entry that stands for no value, or null to have no such entry */
    public Picker(String name, @Nullable String none, Function<T, String> label, List<T> values) {
        this.none = none;
        this.label = label;
        box.setName(name);
        box.setMaximumRowCount(16);
        // A long entry must not widen the form.
        box.setPrototypeDisplayValue(new Option<>(null, "8"));
        offer(values);
    }

    public JComponent component() {
        return box;
    }

    /** Replaces the entries. What was chosen stays chosen. */
    public void offer(List<T> values) {
        T before = chosen();
        var model = new DefaultComboBoxModel<Option<T>>();
        if (none != null) {
            model.addElement(new Option<>(null, none));
        }
        values.forEach(value -> model.addElement(new Option<>(value, label.apply(value))));
        box.setModel(model);
        choose(before);
    }

    /** A value that is not among the entries joins them. */
    public void choose(@Nullable T value) {
        for (int i = 0; i < box.getItemCount(); i++) {
            if (Objects.equals(box.getItemAt(i).value, value)) {
                box.setSelectedIndex(i);
                return;
            }
        }
        if (value != null) {
            box.addItem(new Option<>(value, label.apply(value)));
        }
        box.setSelectedIndex(value == null ? -1 : box.getItemCount() - 1);
    }

    public @Nullable T chosen() {
        return box.getSelectedIndex() < 0 ? null : box.getItemAt(box.getSelectedIndex()).value;
    }

    /** @throws IllegalArgumentException that names what is missing, if nothing is chosen */
    public T required(String what) {
        T value = chosen();
        if (value == null) {
            throw new IllegalArgumentException("Choose " + what + ".");
        }
        return value;
    }

    public void onChoice(Runnable action) {
        box.addActionListener(event -> action.run());
    }
}
