package wavefive.rig.devices;

import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.javasound.JavaSoundOutput;
import wavefive.rig.profile.RigProfile;

/** Opens the sound card that a profile names. */
public final class Outputs {
    private Outputs() {}

    /** @throws DeviceException if the device is missing or busy, or lacks the profile's format */
    public static AudioOutput open(RigProfile rig) {
        return JavaSoundOutput.open(rig);
    }
}
