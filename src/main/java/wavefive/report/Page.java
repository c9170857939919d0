package wavefive.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.AbrResult;
import wavefive.report.Account.Line;

/** All that {@code report.html} shows. The templates escape every text but the plots' markup. */
record Page(
        RunFacts facts,
        List<String> firstWarnings,
        List<String> laterWarnings,
        Findings.@Nullable View findings,
        List<Line> glance,
        List<Line> trials,
        List<Line> task,
        List<String> notes,
        List<Line> settings) {
    /** More would push the responses off the first screen. */
    private static final int WARNINGS_ON_TOP = 4;

    static Page of(RunFacts facts, @Nullable AbrResult result) {
        RunFacts.Session session = facts.session();
        List<String> warnings = Account.warnings(session, result);
        int onTop = Math.min(WARNINGS_ON_TOP, warnings.size());
        return new Page(
                facts,
                warnings.subList(0, onTop),
                warnings.subList(onTop, warnings.size()),
                result == null ? null : Findings.of(result, facts.simulated()),
                Account.glance(session, result),
                Account.trials(session, result),
                session == null || session.task() == null ? List.of() : Account.task(session.task()),
                session == null ? List.of() : session.notes(),
                Account.settings(facts.settings(), result));
    }

    String html() {
        return Mustache.compiler()
                .withLoader(name -> new StringReader(resource(name)))
                .compile(resource("page.html"))
                .execute(this);
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
