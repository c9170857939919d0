package wavefive.session.review;

import java.util.List;
import wavefive.io.TableWriter;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Step;
import wavefive.session.Session;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;

/** Writes {@code events.tsv}, the journal's trials as a table. */
public final class EventsTable {
    private EventsTable() {}

    /** Onsets are seconds of output, with each take laid after the last trial of the one before. */
    public static void write(Session session, SessionState state) {
        List<Step.Trial> planned = session.plannedTrialsOf(state);
        double rateHz = session.schedule().rateHz();
        TableWriter table = TableWriter.tsv(
                "onset",
                "duration",
                "trial",
                "trial_type",
                "stim_file",
                "status",
                "reason",
                "polarity",
                "level_db",
                "presentation",
                "take",
                "frame",
                "practice",
                "identity");
        int take = 0;
        long takeStart = 0;
        long end = 0;
        for (Presentation played : state.presentations()) {
            if (played.take() != take) {
                take = played.take();
                takeStart = end;
            }
            end = takeStart + played.frame() + played.frames();
            Step.Trial trial = planned.get(played.trial() - 1);
            Clip clip = session.schedule().clipOf(trial);
            table.row(
                    Text.format("%.6f", (takeStart + played.frame()) / rateHz),
                    Text.format("%.6f", played.frames() / rateHz),
                    trial.number(),
                    trial.condition(),
                    "stimuli/" + clip.file(),
                    played.status().id(),
                    played.reason(),
                    trial.polarity(),
                    clip.levelDb(played.gainsDb()),
                    played.number(),
                    take,
                    played.frame(),
                    trial.practice(),
                    session.info().identity().of(played.number()));
        }
        table.write(session.folder().resolve("events.tsv"));
    }
}
