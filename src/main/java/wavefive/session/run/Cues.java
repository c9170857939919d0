package wavefive.session.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.Step;
import wavefive.regressor.PulseFile;
import wavefive.rig.TriggerTrack;
import wavefive.rig.profile.RigProfile;
import wavefive.session.IdentityCode;
import wavefive.session.Session;
import wavefive.session.play.Cue;
import wavefive.session.safety.Gains;
import wavefive.session.safety.LevelGuard;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

/** Loads a trial from the session folder and makes it ready to play. */
final class Cues {
    private Cues() {}

    static Cue load(
            Session session,
            RigProfile rig,
            LevelGuard guard,
            Step.Trial trial,
            Map<String, Double> gainsDb,
            int presentation) {
        Clip clip = session.schedule().clipOf(trial);
        Sound stored = SoundFiles.read(session.stimulus(clip.file()));
        Gains gains = guard.checkedGains(clip, stored);
        Sound sound = guard.toSend(clip, stored, Attenuation.apply(clip, stored, gainsDb, session::stimulus));
        var triggers = new TriggerTrack(
                rig.rateHz(),
                clip.frames(),
                session.info().identity().bitsOf(presentation),
                IdentityCode.BITS,
                session.schedule().leadFrames(trial));
        return Cue.of(
                sound,
                trial.polarity() * gains.left(),
                trial.polarity() * gains.right(),
                rig.carriesDigitalCodes()
                        ? triggers.withMarks(sweepCodes(session, clip.turnedDown(gainsDb), rig.rateHz()))
                        : triggers,
                clip.frames() + session.schedule().gapFrames(trial) - triggers.frames());
    }

    /** A code in silence. */
    static Cue mark(RigProfile rig, int code) {
        return Cue.of(Sound.mono(rig.rateHz(), new float[0]), 0, 0, TriggerTrack.mark(rig.rateHz(), code), 0);
    }

    private static List<TriggerTrack.Pulse> sweepCodes(Session session, Clip clip, int rateHz) {
        List<TriggerTrack.Pulse> codes = new ArrayList<>();
        for (ClipPart clipPart : clip.tracks()) {
            Integer code = clipPart.sweepCode();
            if (code != null && clipPart.pulsesFile() != null) {
                for (double seconds : PulseFile.read(session.stimulus(clipPart.pulsesFile()))) {
                    codes.add(new TriggerTrack.Pulse(Math.round(seconds * rateHz), code));
                }
            }
        }
        return codes;
    }
}
