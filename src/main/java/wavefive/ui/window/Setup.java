package wavefive.ui.window;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the console's first page offers, and whom it tells of the choice. Each choice is a job that may take hours. */
public interface Setup {
    /**
     * @param parameters those that the operator changed, as typed
     * @param stimuli null for the paradigm's own folder
     */
    record Choice(
            Path paradigm,
            Path rig,
            String subject,
            Map<String, String> parameters,
            @Nullable Path stimuli) {}

    List<Path> paradigms();

    List<Path> rigs();

    /** Where session folders are. */
    Path results();

    /**
     * A paradigm's own values, in the file's order.
     *
     * @throws wavefive.io.InputException if the paradigm is faulty
     */
    Map<String, String> parametersOf(Path paradigm);

    int begin(Choice choice);

    /** @param rig null for the one used last */
    int resume(Path session, @Nullable Path rig);
}
