package wavefive.cli.workflow;

import java.nio.file.Path;
import java.util.Optional;
import wavefive.io.InputException;
import wavefive.session.Session;
import wavefive.session.run.Runner;

/** Finds the session that a returning subject may want to go on with. */
final class UnfinishedSessions {
    private UnfinishedSessions() {}

    /** The subject's last session of this paradigm, if it is unfinished. Rehearsals and real sessions count apart. */
    static Optional<Session> latest(Path results, String subject, String paradigm, boolean simulated) {
        Path next = Session.nextFolder(results, subject);
        int count = Integer.parseInt(String.valueOf(next.getFileName()).replace("ses-", "")) - 1;
        for (int number = count; number >= 1; number--) {
            try {
                Session session = Session.open(next.resolveSibling("ses-" + number));
                if (session.info().subject().equals(subject)
                        && session.info().paradigm().name().equals(paradigm)
                        && session.info().rig().simulated() == simulated) {
                    return Runner.isFinished(session, session.state()) ? Optional.empty() : Optional.of(session);
                }
            } catch (InputException unreadable) {
                // It could not be resumed, and must not keep a new session from starting.
            }
        }
        return Optional.empty();
    }
}
