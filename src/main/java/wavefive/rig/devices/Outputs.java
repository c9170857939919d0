package wavefive.rig.devices;

import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.javasound.JavaSoundOutput;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.xt.XtOutput;

/** Opens the sound card that a profile names. */
public final class Outputs {
    private Outputs() {}

    /** @throws DeviceException if the device is missing or busy, or lacks the profile's format */
    public static AudioOutput open(RigProfile rig) {
        if (rig.output() instanceof Output.JavaSound settings) {
            return JavaSoundOutput.open(rig, settings);
        } else if (rig.output() instanceof Output.XtAudio settings) {
            return XtOutput.open(rig, settings);
        }
        throw new IllegalArgumentException(rig.name() + " is simulated, and has no sound card");
    }
}
