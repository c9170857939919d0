package wavefive.session.review;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.regressor.RegressorInput;
import wavefive.rig.profile.RigProfile;
import wavefive.session.IdentityCode;
import wavefive.session.Session;
import wavefive.session.journal.History;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.TrialStatus;
import wavefive.stimulus.Facet;

/** Tells the analysis, which knows nothing of sessions, what the journal says was played. */
public final class SessionTrials {
    private SessionTrials() {}

    /** Failed presentations are listed too, since they left markers. A lost one is sought again until another replaces it: its recording may have turned up. */
    public static List<PlayedTrial> of(Session session, History history) {
        List<Step.Trial> planned = session.plannedTrialsOf(history);
        return history.presentations().stream()
                .map(presentation -> {
                    Step.Trial trial = planned.get(presentation.trial() - 1);
                    PlayedTrial played = played(session, trial, presentation);
                    boolean sought = presentation.status() == TrialStatus.LOST
                            && !trial.practice()
                            && history.latestOf(trial.number()).equals(Optional.of(presentation));
                    return sought ? played.withUnusableBecause(null) : played;
                })
                .toList();
    }

    /** Every trial that the plan would have analysed. */
    public static List<PlayedTrial> planned(Session session) {
        Schedule schedule = session.schedule();
        return schedule.trials().stream()
                .filter(trial -> !trial.practice())
                .map(trial -> PlayedTrial.of(
                        trial.number(),
                        (double) schedule.clipOf(trial).frames() / schedule.rateHz(),
                        streamsOf(schedule, trial, session::stimulus).toArray(PlayedTrial.Stream[]::new)))
                .toList();
    }

    public static PlayedTrial played(Session session, Step.Trial trial, Presentation presentation) {
        Schedule schedule = session.schedule();
        long identity = session.info().identity().bitsOf(presentation.number());
        RigProfile rig = session.info().rig();
        boolean named = rig.carriesDigitalCodes() || rig.serial() != null;
        List<Boolean> bits = IntStream.rangeClosed(1, named ? IdentityCode.BITS : 0)
                .mapToObj(slot -> (identity >> (IdentityCode.BITS - slot) & 1) == 1)
                .toList();
        List<PlayedTrial.Stream> streams = streamsOf(schedule, trial, session::stimulus);
        return new PlayedTrial(
                trial.number(),
                (double) presentation.frames() / schedule.rateHz(),
                bits,
                new PlayedTrial.Onset(
                        presentation.take(), (double) presentation.frame() / schedule.rateHz(), trial.leadSeconds()),
                trial.practice()
                        ? PlayedTrial.PRACTICE
                        : presentation.isCompleted() ? null : String.valueOf(presentation.reason()),
                streams);
    }

    static List<PlayedTrial.Stream> streamsOf(Schedule schedule, Step.Trial trial, Function<String, Path> locate) {
        Clip clip = schedule.clipOf(trial);
        return clip.tracks().stream()
                .map(track -> {
                    String pulses = track.pulsesFile();
                    String onsets = track.onsetsFile();
                    var input = new RegressorInput(
                            locate.apply(track.soundFile()),
                            track.levelDb(),
                            pulses == null ? null : locate.apply(pulses),
                            onsets == null ? null : locate.apply(onsets));
                    Facet facet = track.facet();
                    boolean transients = clip.levelKind() != LevelKind.SPL;
                    return new PlayedTrial.Stream(
                            track.condition(),
                            input,
                            trial.polarity(),
                            track.periodic(),
                            transients || facet.bandHz() != null || facet.fake(),
                            new Traits(
                                    track.heardFacet(),
                                    track.heardDb(),
                                    clip.levelKindOf(track).unit()));
                })
                .toList();
    }
}
