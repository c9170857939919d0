package wavefive.session.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.align.Aligner;
import wavefive.analysis.align.Alignment;
import wavefive.analysis.align.SessionIdentityCheck;
import wavefive.analysis.clean.ChannelNoise;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.io.InputException;
import wavefive.io.Parallel;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Step;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TrialStatus;

/**
 * The completed trials that a session's recordings lack, and that can be played again while the listener is there.
 *
 * @param recordings the files that were searched
 * @param losses one for each such trial, ready for the journal
 */
public record MissingTrials(List<Path> recordings, List<Event.TrialEnded> losses) {
    public static final MissingTrials NONE = new MissingTrials(List.of(), List.of());

    /** @throws InputException if the files cannot be read, or are of another session */
    public static MissingTrials in(List<Path> files, Session session, SessionState sessionState) {
        if (files.isEmpty() || sessionState.completedTrials().isEmpty()) {
            return NONE;
        }
        AnalysisSettings settings = SessionAnalysis.settings(session);
        List<PlayedTrial> trials = SessionTrials.of(session, sessionState);
        List<Recording> recordings = new ArrayList<>();
        try {
            files.forEach(file -> recordings.add(Recordings.open(file, settings.triggers())));
            SessionIdentityCheck.require(recordings, trials, settings);
            Alignment alignment = Aligner.align(recordings, trials, settings);

            Map<Integer, String> reasons = new HashMap<>();
            alignment.excluded().forEach(exclusion -> reasons.put(exclusion.trial(), exclusion.reason()));
            Parallel.map(
                            alignment.alignedTrials(),
                            alignedTrial -> Map.entry(
                                    alignedTrial.trial().number(), works(alignedTrial, sessionState, settings)))
                    .forEach(placed -> reasons.compute(
                            placed.getKey(),
                            (trial, earlier) -> placed.getValue() ? null : "its EEG was flat or railing"));
            List<Step.Trial> planned = session.schedule().trials();
            return new MissingTrials(
                    files,
                    sessionState.presentations().stream()
                            .filter(played -> played.isCompleted()
                                    && !planned.get(played.trial() - 1).practice())
                            .flatMap(played -> Stream.ofNullable(reasons.get(played.trial()))
                                    .map(reason -> new Event.TrialEnded(played.number(), TrialStatus.LOST, reason)))
                            .toList());
        } finally {
            recordings.forEach(Recording::close);
        }
    }

    /** What the live analysis has read is not read again. */
    private static boolean works(AlignedTrial alignedTrial, SessionState sessionState, AnalysisSettings settings) {
        return sessionState
                        .latestOf(alignedTrial.trial().number())
                        .filter(Presentation::recorded)
                        .isPresent()
                || !ChannelNoise.microvolts(alignedTrial, settings).isEmpty();
    }

    /** The state once they are journalled. */
    public SessionState applyTo(SessionState sessionState) {
        SessionState state = sessionState;
        for (Event loss : losses) {
            state = state.after(loss);
        }
        return state;
    }

    /** For the pre-flight list. */
    public String sentence() {
        return Text.format(
                "%s that had been played %s not in %s, and will be played again. For the first, %s. If a recording is"
                        + " missing from that list, cancel, and give them all with --eeg.",
                Text.count(losses.size(), "trial"),
                losses.size() == 1 ? "is" : "are",
                recordings.stream().map(Path::toString).collect(Collectors.joining(", ")),
                losses.get(0).reason());
    }
}
