package wavefive.cli.workflow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.session.Session;
import wavefive.session.journal.SessionState;
import wavefive.session.run.Runner;
import wavefive.ui.RunState;
import wavefive.ui.window.Setup;

/** Lists the sessions of a results folder for the console. */
final class EarlierSessions {
    /** Each one's journal has to be read. */
    private static final int MOST = 200;

    private EarlierSessions() {}

    /** Those that were used last: the unfinished ones first, and the newest first among equals. */
    static List<Setup.Earlier> in(Path results) {
        if (!Files.isDirectory(results)) {
            return List.of();
        }
        try (Stream<Path> folders = Files.find(results, 2, (path, attributes) -> Session.isSession(path))) {
            return folders.map(folder ->
                            Map.entry(folder, Session.journalIn(folder).toFile().lastModified()))
                    .sorted(Map.Entry.<Path, Long>comparingByValue().reversed())
                    .limit(MOST)
                    .map(dated -> describe(dated.getKey()))
                    .sorted(Comparator.comparing(Setup.Earlier::finished))
                    .toList();
        } catch (IOException e) {
            throw InputException.unreadable(results, e);
        } catch (UncheckedIOException e) {
            throw InputException.unreadable(results, Objects.requireNonNull(e.getCause()));
        }
    }

    private static Setup.Earlier describe(Path folder) {
        try {
            Session session = Session.open(folder);
            SessionState state = session.state();
            boolean finished = Runner.isFinished(session, state);
            return new Setup.Earlier(
                    folder,
                    session.info().subject() + ": " + session.info().paradigm().name()
                            + (session.info().rig().simulated() ? " (simulated)" : ""),
                    session.info().created().replaceFirst("T(\\d\\d:\\d\\d).*", " $1")
                            + (finished
                                    ? ", finished"
                                    : ", unfinished at " + new RunState(session.schedule(), state).trialsDone()),
                    finished);
        } catch (InputException e) {
            return new Setup.Earlier(folder, folder.toString(), "It cannot be read. Resume says why.", true);
        }
    }
}
