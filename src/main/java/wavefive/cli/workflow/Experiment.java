package wavefive.cli.workflow;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import wavefive.cli.common.Home;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.json.JsonFile;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.plan.Planner;
import wavefive.paradigm.plan.Randomisation;
import wavefive.paradigm.prepare.Preparation;
import wavefive.paradigm.prepare.PreparedStimuli;
import wavefive.paradigm.schedule.Schedule;
import wavefive.regressor.Regressors;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.review.SessionAnalysis;
import wavefive.sound.ReferenceLevels;

/** A paradigm made ready for one rig: its sounds prepared and its trials planned. */
public record Experiment(Paradigm paradigm, RigProfile rig, PreparedStimuli stimuli, Schedule schedule) {
    /** Short enough to read out and type. */
    private static final int SEEDS = 1_000_000_000;

    private static final String SHIPPED_REFERENCE_LEVELS = "earphones/er-3a.json";

    public record Request(
            Path paradigm,
            Path rig,
            Map<String, String> overrides,
            @Nullable Path stimuli,
            @Nullable Long seed) {}

    public static Experiment prepare(Request request, Progress progress) {
        return prepare(request, Randomisation.FIRST_SUBJECT, progress);
    }

    public static Experiment prepare(Request request, String subject, Progress progress) {
        Path file = Home.paradigm(request.paradigm());
        Paradigm paradigm = Paradigm.read(file, request.overrides());
        Path rigFile = Home.rig(request.rig());
        RigProfile rig = RigProfile.read(rigFile);
        Path sounds = Objects.requireNonNullElse(request.stimuli(), paradigm.stimuliFolder(file));
        PreparedStimuli stimuli = Preparation.prepare(
                paradigm, sounds, rig.rateHz(), () -> referenceLevels(rig, rigFile), Cache.standard(), progress);
        long seed = Objects.requireNonNullElseGet(
                request.seed(), () -> ThreadLocalRandom.current().nextLong(SEEDS));
        return new Experiment(
                paradigm,
                rig,
                stimuli,
                Planner.plan(paradigm, stimuli, new Randomisation(seed, subject), SafeFiles.folderOf(file)));
    }

    /** A virtual listener wears the earphones whose levels ship. */
    private static ReferenceLevels referenceLevels(RigProfile rig, Path rigFile) {
        String name =
                rig.referenceLevels() == null && rig.simulated() ? SHIPPED_REFERENCE_LEVELS : rig.referenceLevels();
        if (name == null) {
            throw new InputException(
                    rigFile,
                    "has no \"referenceLevels\", which a level in dB HL or dB nHL needs. For ER-3A inserts that were calibrated on an ear"
                            + " simulator, add \"referenceLevels\": \"" + SHIPPED_REFERENCE_LEVELS
                            + "\". For others, copy that file and enter their levels.");
        }
        try {
            Path relative = Path.of(name.replace('\\', '/'));
            Path beside = SafeFiles.folderOf(rigFile).resolve(relative);
            Path shipped = Home.folder().resolve("hardware").resolve(relative);
            return JsonFile.read(
                    Files.exists(beside) || !Files.exists(shipped) ? beside : shipped, ReferenceLevels.class);
        } catch (InvalidPathException e) {
            throw new InputException(rigFile + ": \"referenceLevels\" is not the name of a file. Correct it.", e);
        }
    }

    public void prepareRegressors(Regressors regressors, Progress progress) {
        regressors.prepare(SessionAnalysis.regressorsNeeded(paradigm, schedule, stimuli::locate), progress);
    }

    public Session createSession(Path folder, String subject, Progress progress) {
        return Session.create(folder, subject, paradigm, rig, schedule, stimuli, progress);
    }
}
