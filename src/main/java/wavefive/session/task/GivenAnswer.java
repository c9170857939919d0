package wavefive.session.task;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.session.journal.Event;
import wavefive.session.journal.SessionState;

/**
 * One answer outside practice and tracks.
 *
 * @param condition of the trials since the text or question before; "all" if they had several, or there were none
 */
public record GivenAnswer(
        String condition,
        String question,
        String answer,
        @Nullable Boolean correct,
        @Nullable Double rating,
        double reactionSeconds) {
    private static final Pattern LEADING_NUMBER = Pattern.compile("\\s*(-?\\d{1,9}(?:\\.\\d{1,9})?)(?:\\s.*)?");

    public static List<GivenAnswer> allOf(Schedule schedule, SessionState state) {
        List<Step> steps = schedule.steps();
        List<GivenAnswer> replies = new ArrayList<>();
        for (Event.Answered answer : state.events(Event.Answered.class)) {
            if (answer.step() >= 0
                    && answer.step() < steps.size()
                    && steps.get(answer.step()) instanceof Step.Ask ask
                    && !ask.practice()) {
                Matcher number = LEADING_NUMBER.matcher(answer.choice());
                boolean rated = ask.correct() == null
                        && ask.choices().stream().allMatch(LEADING_NUMBER.asMatchPredicate())
                        && number.matches();
                replies.add(new GivenAnswer(
                        conditionBefore(steps, answer.step()),
                        ask.text(),
                        answer.choice(),
                        answer.correct(),
                        rated ? Double.valueOf(number.group(1)) : null,
                        answer.reactionSeconds()));
            }
        }
        return replies;
    }

    /** Several questions in a row are all about the same trials. A trial that only cues the next does not count. */
    private static String conditionBefore(List<Step> steps, int ask) {
        int last = ask;
        while (last >= 0 && steps.get(last) instanceof Step.Ask) {
            last--;
        }
        List<Step.Trial> trials = new ArrayList<>();
        for (int i = last; i >= 0 && steps.get(i) instanceof Step.Trial trial; i--) {
            trials.add(trial);
        }
        boolean cued = trials.size() == 2
                && trials.get(0).attended() != null
                && trials.get(1).attended() == null;
        return cued || trials.stream().map(Step.Trial::condition).distinct().count() == 1
                ? trials.get(0).condition()
                : "all";
    }
}
