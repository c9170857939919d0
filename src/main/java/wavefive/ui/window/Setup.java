package wavefive.ui.window;

import java.nio.file.Path;
import java.util.List;

/** What the console's first page offers, and whom it tells of the choice. Each choice is a job that may take hours. */
public interface Setup {
    List<Path> paradigms();

    List<Path> rigs();

    /** Where session folders are. */
    Path results();

    int begin(Path paradigm, Path rig, String subject);

    int resume(Path session);
}
