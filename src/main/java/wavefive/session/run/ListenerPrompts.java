package wavefive.session.run;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.DeviceException;
import wavefive.rig.ListenerScreen;
import wavefive.rig.ListenerScreen.Answer;
import wavefive.session.journal.Event;

/** Texts and questions on the listener's screen, over silence. The operator may cut any of them short. */
record ListenerPrompts(ListenerScreen screen, CueFeeder feeder, String continueText) {
    /** Whether the listener has read it. */
    boolean confirm(String text) {
        return answer(text, List.of(continueText)) != null;
    }

    /** Whether it stood for its whole time. */
    boolean show(String text, double seconds) {
        screen.tell(text);
        return feeder.idleFor(seconds);
    }

    Event.@Nullable Answered ask(int step, Step.Ask question) {
        long askedFrame = feeder.playedFrames();
        Answer answer = answer(question.text(), question.choices());
        if (answer == null) {
            return null;
        }
        String choice = question.choices().get(answer.choice());
        Boolean correct = question.correct() == null ? null : choice.equals(question.correct());
        return new Event.Answered(step, choice, correct, answer.reactionSeconds(), answer.device(), askedFrame);
    }

    void giveFeedback(Step.Ask question, Event.Answered answer) {
        Step.Feedback feedback = question.feedback();
        Boolean correct = answer.correct();
        if (feedback != null && correct != null) {
            show(correct ? feedback.right() : feedback.wrong(), feedback.seconds());
        }
    }

    private @Nullable Answer answer(String text, List<String> choices) {
        CompletableFuture<Answer> answer = screen.ask(text, choices);
        try {
            feeder.idleUntil(answer::isDone);
        } finally {
            answer.cancel(false);
        }
        try {
            return answer.isCancelled() ? null : answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof DeviceException lost ? lost : e;
        }
    }
}
