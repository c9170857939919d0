package wavefive.report.facts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.report.facts.RunFacts.Setting;
import wavefive.report.facts.RunFacts.TaskScore;
import wavefive.rig.TimingNotice;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.SessionInfo;
import wavefive.session.Version;
import wavefive.session.journal.Event;
import wavefive.session.journal.SessionState;
import wavefive.session.review.SessionRigs;
import wavefive.session.safety.Equaliser;
import wavefive.session.task.GivenAnswer;
import wavefive.session.task.StaircaseProgress;
import wavefive.session.task.TargetScore;

/** Gathers from a session folder what its report tells besides the analysis. */
public final class SessionFacts {
    private SessionFacts() {}

    public static RunFacts of(Session session, SessionState state) {
        SessionInfo info = session.info();
        var run = new RunFacts.Session(
                session.schedule().trials().size(),
                state.completedTrials().size(),
                score(state.events(Event.Answered.class).stream()
                        .filter(answer -> !isPractice(session, answer))
                        .toList()),
                TargetScore.of(session.schedule(), state),
                state.events(Event.Fault.class).stream().map(Event.Fault::text).toList(),
                state.events(Event.Note.class).stream().map(Event.Note::text).toList(),
                info.preparationNotes(),
                analyzeCommand(session),
                TimingNotice.of(info.rig()).orElse(null),
                state.events(Event.Looked.class),
                behaviour(session, state));
        return new RunFacts(
                info.paradigm().name(),
                info.subject(),
                info.created().replaceFirst("T(\\d\\d:\\d\\d).*", " $1"),
                Version.current(),
                info.rig().simulated(),
                run,
                settings(session, state));
    }

    /** What to run once the recording is at hand. */
    public static String analyzeCommand(Session session) {
        return "wavefive analyze " + Text.quotedForShell(session.folder().toString()) + " --eeg RECORDING.vhdr";
    }

    private static RunFacts.Behaviour behaviour(Session session, SessionState state) {
        Schedule schedule = session.schedule();
        Set<Integer> skipped = new HashSet<>(state.skippedTrials());
        skipped.removeAll(state.completedTrials());
        state.events(Event.Looked.class).forEach(look -> look.skippedTrials().forEach(skipped::remove));
        Set<Integer> relative = schedule.adaptation().relatives().stream()
                .flatMap(one -> one.trials().stream())
                .collect(Collectors.toSet());
        Stream<String> unplayed = state.events(Event.Passed.class).stream()
                .filter(passed -> !Collections.disjoint(relative, passed.skippedTrials()))
                .map(passed -> String.valueOf(passed.reason()));
        return new RunFacts.Behaviour(
                StaircaseProgress.allOf(schedule, state),
                GivenAnswer.allOf(schedule, state),
                skipped.size(),
                !schedule.needsEeg() && !schedule.adaptation().isEmpty(),
                Stream.of(Equaliser.doubt(schedule, session.info().rig()).stream(), unplayed, rigWarnings(session))
                        .flatMap(some -> some)
                        .toList());
    }

    private static Stream<String> rigWarnings(Session session) {
        return SessionRigs.latest(session).doubts().stream()
                .filter(any -> session.schedule().needsEeg())
                .map(doubt -> "From the booth's checks: " + doubt);
    }

    private static boolean isPractice(Session session, Event.Answered answer) {
        List<Step> steps = session.schedule().steps();
        return answer.step() >= 0
                && answer.step() < steps.size()
                && steps.get(answer.step()) instanceof Step.Ask ask
                && ask.practice();
    }

    private static @Nullable TaskScore score(List<Event.Answered> answers) {
        if (answers.isEmpty()) {
            return null;
        }
        return new TaskScore(
                answers.size(),
                (int) answers.stream()
                        .filter(a -> Boolean.TRUE.equals(a.correct()))
                        .count(),
                (int) answers.stream().filter(a -> a.correct() == null).count(),
                answers.stream().map(Event.Answered::reactionSeconds).toList());
    }

    private static List<Setting> settings(Session session, SessionState state) {
        String devices = state.events(Event.Opened.class).stream()
                .map(Event.Opened::device)
                .distinct()
                .collect(Collectors.joining("; "));
        String levels = (session.schedule().adaptation().isEmpty() ? "" : "at most ")
                + session.schedule().clips().values().stream()
                        .map(clip -> Text.number(clip.levelDb()) + " "
                                + clip.levelKind().unit())
                        .distinct()
                        .collect(Collectors.joining(", "));
        RigProfile rig = SessionRigs.latest(session);
        List<Setting> settings = new ArrayList<>(List.of(
                new Setting("Rig", session.info().rig().name()),
                new Setting("Output", devices.isEmpty() ? "never opened" : devices),
                new Setting("Levels", levels),
                new Setting("Seed", Long.toString(session.info().seed()))));
        if (!rig.simulated()) {
            settings.add(new Setting(
                    "Timing check",
                    rig.timingCheck() == null ? "none made" : rig.timingCheck().figures()));
            settings.add(new Setting(
                    "Control run",
                    rig.controlRun() == null ? "none made" : rig.controlRun().figures()));
        }
        return settings;
    }
}
