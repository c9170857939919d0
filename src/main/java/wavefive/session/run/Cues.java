package wavefive.session.run;

import java.nio.file.Path;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Step;
import wavefive.rig.TriggerTrack;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.Presentation;
import wavefive.session.play.Cue;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;

/** Loads a trial from the session folder and makes it ready to play. */
final class Cues {
    private Cues() {}

    static Cue load(Session session, RigProfile rig, Step.Trial trial, int presentation) {
        Clip clip = session.schedule().clipOf(trial);
        Path file = session.stimulus(clip.file());
        Sound sound = SoundFiles.read(file);
        // The level checks relied on the schedule's figures, so the samples must bear them out.
        boolean asPlanned = sound.frames() == clip.frames() && sound.rateHz() == rig.rateHz();
        for (float[] channel : sound.channels()) {
            asPlanned &= Signals.peak(channel) <= clip.peak();
        }
        if (!asPlanned) {
            throw new InputException(file, "is not the sound that was planned. Restore it from a copy of the session.");
        }
        Gains gains = Gains.of(clip.levelDb(), rig);
        return Cue.of(
                sound,
                trial.polarity() * gains.left(),
                trial.polarity() * gains.right(),
                new TriggerTrack(
                        rig.rateHz(), clip.frames(), Presentation.identity(presentation), Presentation.IDENTITY_BITS),
                session.schedule().gapFrames(trial));
    }
}
