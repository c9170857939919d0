package wavefive.report.page;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.AbrResult;
import wavefive.io.Progress;
import wavefive.report.facts.RunFacts;
import wavefive.report.html.Templates;

/** Makes {@code report.html}. */
public final class ReportPage {
    private ReportPage() {}

    /** @param result null while there is no recording */
    public static String html(
            RunFacts facts, @Nullable AbrResult result, List<SectionView> further, Progress progress) {
        return Templates.fill("page.html", Page.of(facts, result, further, progress));
    }
}
