package wavefive.session.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.paradigm.schedule.Adaptation;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.regressor.RegressorInput;
import wavefive.rig.profile.RigProfile;
import wavefive.session.IdentityCode;
import wavefive.session.Session;
import wavefive.session.journal.Presentation;
import wavefive.session.journal.SessionState;
import wavefive.session.journal.TrialStatus;
import wavefive.stimulus.Facet;

/** Tells the analysis, which knows nothing of sessions, what the journal says was played. */
public final class SessionTrials {
    private SessionTrials() {}

    /** Failed presentations are listed too, since they left markers. A lost one is sought again until another replaces it: its recording may have turned up. */
    public static List<PlayedTrial> of(Session session, SessionState state) {
        List<Step.Trial> planned = session.plannedTrialsOf(state);
        return state.presentations().stream()
                .map(presentation -> {
                    Step.Trial trial = planned.get(presentation.trial() - 1);
                    PlayedTrial played = played(session, trial, presentation);
                    boolean sought = presentation.status() == TrialStatus.LOST
                            && !trial.practice()
                            && state.latestOf(trial.number()).equals(Optional.of(presentation));
                    return sought ? played.withUnusableBecause(null) : played;
                })
                .toList();
    }

    /** Every trial that the plan would have analysed, and one trial of each search at every level that it may choose. */
    public static List<PlayedTrial> planned(Session session) {
        Schedule schedule = session.schedule();
        List<Step.Trial> all = schedule.trials();
        Set<Integer> searched = new HashSet<>();
        List<PlayedTrial> planned = new ArrayList<>();
        for (Adaptation.Search search : schedule.adaptation().searches()) {
            searched.addAll(search.trials());
            Step.Trial longest = search.trials().stream()
                    .map(number -> all.get(number - 1))
                    .max(Comparator.comparingLong(
                            trial -> schedule.clipOf(trial).frames()))
                    .orElseThrow();
            List<ClipPart> tracks = List.copyOf(search.trials().stream()
                    .flatMap(number -> schedule.clipOf(all.get(number - 1)).tracks().stream())
                    .collect(Collectors.toMap(
                            ClipPart::condition, clipPart -> clipPart, (first, later) -> first, LinkedHashMap::new))
                    .values());
            Clip clip = schedule.clipOf(longest).at(search.levels().highestDb(), tracks);
            search.levels()
                    .levelsDb()
                    .forEach(levelDb -> planned.add(planned(
                            session,
                            longest,
                            clip.turnedDown(tracks.stream()
                                    .collect(Collectors.toMap(
                                            ClipPart::condition, clipPart -> levelDb - clipPart.heardDb()))))));
        }
        all.stream()
                .filter(trial -> !trial.practice() && !searched.contains(trial.number()))
                .forEach(trial -> planned.add(planned(session, trial, schedule.clipOf(trial))));
        return planned;
    }

    private static PlayedTrial planned(Session session, Step.Trial trial, Clip clip) {
        return PlayedTrial.of(
                trial.number(),
                (double) clip.frames() / session.schedule().rateHz(),
                streamsOf(clip, trial, session::stimulus).toArray(PlayedTrial.Stream[]::new));
    }

    public static PlayedTrial played(Session session, Step.Trial trial, Presentation presentation) {
        Schedule schedule = session.schedule();
        long identity = session.info().identity().bitsOf(presentation.number());
        RigProfile rig = session.info().rig();
        boolean named = rig.carriesDigitalCodes() || rig.serial() != null;
        List<Boolean> bits = IntStream.rangeClosed(1, named ? IdentityCode.BITS : 0)
                .mapToObj(slot -> (identity >> (IdentityCode.BITS - slot) & 1) == 1)
                .toList();
        List<PlayedTrial.Stream> streams =
                streamsOf(schedule.clipOf(trial).turnedDown(presentation.gainsDb()), trial, session::stimulus);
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

    static List<PlayedTrial.Stream> streamsOf(Clip clip, Step.Trial trial, Function<String, Path> locate) {
        return clip.tracks().stream()
                .map(clipPart -> {
                    String pulses = clipPart.pulsesFile();
                    String onsets = clipPart.onsetsFile();
                    var input = new RegressorInput(
                            locate.apply(clipPart.soundFile()),
                            clipPart.levelDb(),
                            pulses == null ? null : locate.apply(pulses),
                            onsets == null ? null : locate.apply(onsets));
                    Facet facet = clipPart.facet();
                    ClipPart.Sweeps sweeps = clipPart.sweeps();
                    boolean transients = clip.levelKind().isOfPeaks() || sweeps != null;
                    return new PlayedTrial.Stream(
                            clipPart.condition(),
                            input,
                            trial.polarity(),
                            clipPart.periodic(),
                            transients || facet.bandHz() != null || facet.fake(),
                            new Traits(
                                    clipPart.heardFacet(),
                                    clipPart.heardDb(),
                                    clip.levelKindOf(clipPart).unit(),
                                    clipPart.zeroDb()),
                            sweeps == null
                                    ? null
                                    : new PlayedTrial.Repeated(locate.apply(sweeps.soundFile()), sweeps.facts()));
                })
                .toList();
    }
}
