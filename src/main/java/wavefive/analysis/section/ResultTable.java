package wavefive.analysis.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tidy table, written in full as {@code further/NAME.csv}. Columns are named like {@code lag_ms}. */
public final class ResultTable {
    private final String name;
    private final String title;
    private final boolean shown;
    private final List<String> columns;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    private ResultTable(String name, String title, boolean shown, String... columns) {
        this.name = name;
        this.title = title;
        this.shown = shown;
        this.columns = List.of(columns);
    }

    /** A short one, which the report shows too, with rounded numbers. */
    public static ResultTable shown(String name, String title, String... columns) {
        return new ResultTable(name, title, true, columns);
    }

    /** A long one, such as the points of a plot, which the report only links. */
    public static ResultTable linked(String name, String title, String... columns) {
        return new ResultTable(name, title, false, columns);
    }

    /** @param cells numbers, text, or null for a figure that does not exist */
    public ResultTable row(@Nullable Object... cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
        }
        rows.add(Collections.unmodifiableList(Arrays.asList(cells.clone())));
        return this;
    }

    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    public boolean isShown() {
        return shown;
    }

    public List<String> columns() {
        return columns;
    }

    public List<List<@Nullable Object>> rows() {
        return Collections.unmodifiableList(rows);
    }
}
