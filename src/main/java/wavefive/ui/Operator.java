package wavefive.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Response;
import wavefive.analysis.section.Section;
import wavefive.io.Progress;
import wavefive.rig.ListenerScreen;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.live.NoiseForecast;
import wavefive.session.run.Controls;
import wavefive.session.run.RunObserver;
import wavefive.session.safety.Preflight;

/** The person in charge, at a terminal or a console. Called on the session's thread, which a question blocks. */
public interface Operator {

    /**
     * What a report has found.
     *
     * @param text the verdicts as plain text, empty if the report has none
     * @param sections thresholds, and other measures than the ABR
     */
    record Results(Path report, boolean simulated, String text, List<Response> responses, List<Section> sections) {}

    Progress progress();

    void say(String message);

    /** Whether to go on with this session, and not begin a new one. */
    boolean wantsToResume(Path folder, String state);

    /**
     * Shows the list, and tells whether to start. With a failed item the answer is no.
     *
     * @param outlook a noise forecast, for an operator who can watch the EEG meanwhile
     */
    boolean confirmsStart(String title, RigProfile rig, List<Preflight.Item> checks, Supplier<NoiseForecast> outlook);

    ListenerScreen screen(RigProfile rig);

    /**
     * A take begins. The operator has the controls until {@link #takeEnded}.
     *
     * @param eeg null if the rig has no live EEG
     */
    RunObserver follow(RunState state, Controls controls, @Nullable LiveEeg eeg);

    void takeEnded();

    /** Names the fault, and tells whether to open the devices again and go on. */
    boolean retriesAfter(String causeAndRemedy);

    /** Empty if there is none yet. */
    List<Path> recordingsOf(Session session);

    void reported(Results results);
}
