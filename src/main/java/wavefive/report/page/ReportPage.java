package wavefive.report.page;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.AbrResult;
import wavefive.io.Progress;
import wavefive.report.facts.RunFacts;
import wavefive.report.html.Templates;

/** Makes {@code report.html}. */
public final class ReportPage {
    /** By where they stand: before the brainstem responses, right after them, and after their details. */
    public record Sections(List<SectionView> leading, List<SectionView> measured, List<SectionView> further) {
        private static final int MOST_PLOTS_UNFOLDED = 6;

        public Sections {
            if (further.stream().mapToInt(section -> section.plots().size()).sum() > MOST_PLOTS_UNFOLDED) {
                further = further.stream().map(SectionView::asFolded).toList();
            }
        }
    }

    private ReportPage() {}

    /** @param result null while there is no recording */
    public static String html(
            RunFacts facts, @Nullable AbrResult result, Sections sections, List<String> warnings, Progress progress) {
        return Templates.fill("page.html", Page.of(facts, result, sections, warnings, progress));
    }
}
