package wavefive.session.review;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.Measure;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.schedule.Schedule;
import wavefive.regressor.Regressors;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.Trigger;
import wavefive.session.Session;
import wavefive.session.journal.Event;

/** How a session is analysed unless the analyst says otherwise. */
public final class SessionAnalysis {
    private SessionAnalysis() {}

    public static AnalysisSettings settings(Session session) {
        RigProfile rig = session.info().rig();
        AnalysisSettings.Builder settings = session.info().paradigm().analysisSettings().toBuilder();
        if (rig.channels().triggers().isEmpty()) {
            settings.markerScheme(MarkerScheme.SERIAL);
        } else if (rig.trigger() instanceof Trigger.AnaloguePulse pulse) {
            settings.markerScheme(MarkerScheme.PULSES).onsetCode(pulse.markerCode());
        }
        Map<String, Integer> looks = new HashMap<>();
        for (Event.Looked look : session.state().events(Event.Looked.class)) {
            look.responses().forEach(seen -> looks.merge(seen.condition(), look.looks(), Math::max));
        }
        Measure.Erp erp = session.info().paradigm().analysis().measure() instanceof Measure.Erp own ? own : null;
        return settings.looks(looks)
                .channels(erp == null || erp.channels().isEmpty() ? rig.eeg().abrChannels() : erp.channels())
                .reference(erp == null || erp.reference().isEmpty() ? rig.eeg().reference() : erp.reference())
                .audioChannel(rig.eeg().audioChannel())
                .pools(session.schedule().pools())
                .triggers(rig.eeg().triggers())
                .mainsHz(rig.eeg().mainsHz())
                .earphoneDelayMs(rig.earphoneDelayMs())
                .plannedTrials(session.schedule().trials().size())
                .build();
    }

    /** The regressors that the report will ask for, to be made before the listener sits down. */
    public static List<Regressors.Request> regressorsNeeded(
            Paradigm paradigm, Schedule schedule, Function<String, Path> locate) {
        AnalysisSettings settings = paradigm.analysisSettings();
        return schedule.trials().stream()
                .filter(trial -> !trial.practice() && settings.measuresAbr())
                .flatMap(trial -> SessionTrials.streamsOf(schedule.clipOf(trial), trial, locate).stream())
                .flatMap(stream -> settings.regressorsFor(stream).stream()
                        .map(kind -> new Regressors.Request(kind, stream.input())))
                .distinct()
                .toList();
    }
}
