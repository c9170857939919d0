package wavefive.report.bids;

import java.nio.file.Path;

/** Where a session goes in a data set, by its names there, such as {@code sub-01} and {@code ses-1}. */
record BidsLocation(Path root, String participant, String session, String task) {
    Path folder() {
        return root.resolve(participant).resolve(session);
    }

    /** What the names of all its files begin with. */
    String stem() {
        return participant + "_" + session + "_" + task;
    }
}
