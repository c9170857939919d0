package wavefive.report.page;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.AbrResult;
import wavefive.io.Progress;
import wavefive.report.facts.Detection;
import wavefive.report.facts.RunDescription;
import wavefive.report.facts.RunDescription.Fact;
import wavefive.report.facts.RunFacts;

/** All that {@code report.html} shows. */
record Page(
        RunFacts facts,
        List<String> firstWarnings,
        List<String> laterWarnings,
        ResultLayout.@Nullable View findings,
        String measure,
        ReportPage.Sections sections,
        boolean awaitsEeg,
        List<Fact> glance,
        List<Fact> trials,
        List<Fact> task,
        List<Detection.Row> detection,
        List<String> notes,
        List<String> preparationNotes,
        List<Fact> settings) {
    /** More would push the responses off the first screen. */
    private static final int WARNINGS_ON_TOP = 4;

    static Page of(
            RunFacts facts,
            @Nullable AbrResult result,
            ReportPage.Sections sections,
            List<String> warnings,
            Progress progress) {
        RunFacts.Session session = facts.session();

        int onTop = Math.min(WARNINGS_ON_TOP, warnings.size());
        return new Page(
                facts,
                warnings.subList(0, onTop),
                warnings.subList(onTop, warnings.size()),
                result == null ? null : ResultLayout.of(result, facts.simulated(), progress),
                result == null ? "Session report" : result.settings().measure().title(),
                sections,
                result == null && (session == null || !session.behaviour().isAll()),
                RunDescription.keyFigures(session, result),
                RunDescription.trials(session, result),
                session == null || session.task() == null ? List.of() : RunDescription.task(session.task()),
                Detection.allOf(session).stream().map(Detection::row).toList(),
                session == null ? List.of() : session.notes(),
                session == null ? List.of() : session.preparationNotes(),
                RunDescription.settings(facts.settings(), result));
    }
}
