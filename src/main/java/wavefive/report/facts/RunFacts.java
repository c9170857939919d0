package wavefive.report.facts;

import java.util.List;
import org.jspecify.annotations.Nullable;
import wavefive.session.journal.Event;
import wavefive.session.task.GivenAnswer;
import wavefive.session.task.StaircaseProgress;
import wavefive.session.task.TargetScore;

/**
 * What a report tells besides the analysis.
 *
 * @param date as it is to be shown, such as "2026-03-04 14:05"
 * @param session null for a recording made with other software
 * @param settings shown in this order, before those of the analysis
 */
public record RunFacts(
        String title,
        @Nullable String subject,
        @Nullable String date,
        String programVersion,
        boolean simulated,
        @Nullable Session session,
        List<Setting> settings) {

    /**
     * @param task null where nothing was asked
     * @param targets one for each condition with a detection task
     * @param faults what went wrong while playing, such as dropouts; each is shown as a warning
     * @param notes the operator's
     * @param timingNotice what limits the rig's timing, if anything; it is the first warning
     * @param analyzeCommand what to run once the recording is at hand
     */
    public record Session(
            int trialsPlanned,
            int trialsCompleted,
            @Nullable TaskScore task,
            List<TargetScore> targets,
            List<String> faults,
            List<String> notes,
            List<String> preparationNotes,
            String analyzeCommand,
            @Nullable String timingNotice,
            List<Event.Looked> looks,
            Behaviour behaviour) {
        /** Those that a stopping rule, a track or a search made needless. */
        public int trialsSkipped() {
            return looks.stream().mapToInt(look -> look.skippedTrials().size()).sum() + behaviour.trialsSkipped;
        }

        int trialsNeeded() {
            return trialsPlanned - trialsSkipped();
        }
    }

    /** @param unscored those of the questions asked that had no right answer, such as ties */
    public record TaskScore(int asked, int correct, int unscored, List<Double> reactionSeconds) {}

    /**
     * @param trialsSkipped by tracks and searches
     * @param isAll whether the session has nothing for the EEG
     */
    public record Behaviour(
            List<StaircaseProgress> tracks,
            List<GivenAnswer> replies,
            int trialsSkipped,
            boolean isAll,
            List<String> warnings) {
        public static final Behaviour NONE = new Behaviour(List.of(), List.of(), 0, false, List.of());
    }

    public record Setting(String label, String value) {}
}
