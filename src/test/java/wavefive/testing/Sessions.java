package wavefive.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import wavefive.io.Cache;
import wavefive.io.Progress;
import wavefive.paradigm.Fixtures;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.plan.Planner;
import wavefive.paradigm.prepare.Preparation;
import wavefive.paradigm.prepare.PreparedStimuli;
import wavefive.rig.profile.EegStream;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;

/** Makes sessions that have not begun. */
public final class Sessions {
    private Sessions() {}

    /** A real rig wired as {@link SoundServer} is, with the triggers on channels 1 and 2. */
    public static String rig(String outputSettings, String moreFields) {
        return """
                { "name": "Null sink", "output": { "javaSound": { "device": "default" %s } },
                  "channels": { "count": 4, "left": 3, "right": 4, "triggers": [1, 2] },
                  "calibration": { "leftDbSplAtRms1": 110, "rightDbSplAtRms1": 113 },
                  "earphoneDelayMs": 1, "eeg": { "abrChannels": ["EP1"], "mainsHz": 50 } %s }
                """.formatted(outputSettings, moreFields);
    }

    /** The same rig on a {@link SoundServer#startJack JACK server}. */
    public static String onJack(String rig) {
        return rig.replace("\"javaSound\": {", "\"xtAudio\": { \"system\": \"jack\",");
    }

    /** The same rig, with its EEG streamed from a server of the test's own. */
    public static String streamingRig(String outputSettings, EegStream server) {
        String stream = "\"stream\": { \"host\": \"" + server.host() + "\", \"port\": " + server.port() + " }, ";
        return rig(outputSettings, "").replace("\"mainsHz\"", stream + "\"mainsHz\"");
    }

    /** Trials of one white noise with gaps of 0.1 s. Hardly a sample is zero, so that every lost one shows. */
    public static Session ofNoise(Path folder, String rig, int trials, double seconds, double levelDbSpl)
            throws IOException {
        var random = new Random(1);
        float[] noise = new float[(int) Math.round(seconds * 48_000)];
        for (int i = 0; i < noise.length; i++) {
            noise[i] = random.nextFloat() - 0.5f;
        }
        WavWriter.write(folder.resolve("noise.wav"), Sound.mono(48_000, noise));
        return create(folder, rig, """
                { "name": "Noise", "stimuli": { "noise": { "files": "noise.wav", "levelDbSpl": %s } },
                  "sequence": [{ "play": ["noise"], "repeats": %s, "gapSeconds": 0.1 }],
                  "analysis": { "regressors": ["hwr"] } }
                """.formatted(levelDbSpl, trials));
    }

    /** The next session of subject 1, with the folder as the place of results, stimuli and cache. */
    public static Session create(Path folder, String rigJson, String paradigmJson) throws IOException {
        RigProfile rig = RigProfile.read(Files.writeString(folder.resolve("rig.json"), rigJson));
        Paradigm paradigm = Paradigm.read(Files.writeString(folder.resolve("paradigm.json"), paradigmJson), Map.of());
        PreparedStimuli stimuli = Preparation.prepare(
                paradigm,
                folder,
                rig.rateHz(),
                Fixtures::referenceLevels,
                new Cache(folder.resolve("cache")),
                Progress.SILENT);
        return Session.create(
                Session.nextFolder(folder, "1"),
                "1",
                paradigm,
                rig,
                Planner.plan(paradigm, stimuli, 1),
                stimuli,
                Progress.SILENT);
    }
}
