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

    /** What was chosen last. A file that is gone is null. */
    record Remembered(
            @Nullable Path paradigm,
            @Nullable Path rig,
            @Nullable Path stimuli) {}

    /** @param parameters its own values, in the file's order */
    record Described(String name, String description, Map<String, String> parameters) {}

    /** @param state when it was begun, and how far it got */
    record Earlier(Path folder, String title, String state, boolean finished) {}

    List<Path> paradigms();

    List<Path> rigs();

    /** Where session folders are. */
    Path results();

    Remembered remembered();

    /** @throws wavefive.io.InputException if the paradigm is faulty */
    Described describe(Path paradigm);

    /** The unfinished ones first, then the newest. It reads many files, so keep it off Swing's thread. */
    List<Earlier> earlierSessions();

    int begin(Choice choice);

    /** @param rig null for the one used last */
    int resume(Path session, @Nullable Path rig);

    /** Of a session if one is given, or else of a rig. It asks the drivers, so keep it off Swing's thread. */
    void saveBugReport(Path zip, @Nullable Path session, @Nullable Path rig);
}
