package wavefive.session.run;

import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.TriggerTrack;
import wavefive.rig.profile.RigProfile;
import wavefive.session.IdentityCode;
import wavefive.session.Session;
import wavefive.session.play.Cue;
import wavefive.session.safety.Gains;
import wavefive.session.safety.Guard;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

/** Loads a trial from the session folder and makes it ready to play. */
final class Cues {
    private Cues() {}

    static Cue load(Session session, RigProfile rig, Guard guard, Step.Trial trial, int presentation) {
        Clip clip = session.schedule().clipOf(trial);
        Sound sound = SoundFiles.read(session.stimulus(clip.file()));
        Gains gains = guard.admit(clip, sound);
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
                triggers,
                clip.frames() + session.schedule().gapFrames(trial) - triggers.frames());
    }
}
