package wavefive.analysis.section;

import java.util.List;

/**
 * What a further analysis adds to the report. All its text is plain.
 *
 * @param method how the figures came about, in a sentence or three
 * @param findings short whole sentences, the most important first
 */
public record Section(String title, String method, List<String> findings, List<ResultTable> tables, List<Plot> plots) {
    public Section {
        findings = List.copyOf(findings);
        tables = List.copyOf(tables);
        plots = List.copyOf(plots);
    }

    /** One that only says why it has no results. */
    public static Section without(String title, String reason) {
        return new Section(title, reason, List.of(), List.of(), List.of());
    }

    public boolean isEmpty() {
        return findings.isEmpty() && tables.isEmpty() && plots.isEmpty();
    }
}
