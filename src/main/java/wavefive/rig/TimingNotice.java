package wavefive.rig;

import java.util.Optional;
import wavefive.io.Text;
import wavefive.rig.profile.RigProfile;

/** The warning for a rig on which serial markers are the only timing. */
public final class TimingNotice {
    private TimingNotice() {}

    /** Empty if the rig has triggers in its sound stream, or records the sound beside the EEG. */
    public static Optional<String> of(RigProfile rig) {
        if (!rig.channels().triggers().isEmpty() || rig.eeg().audioChannel() != null) {
            return Optional.empty();
        }
        return Optional.of(Text.format(
                "Serial markers are this rig's only timing. They jitter by milliseconds, which can erase an ABR:"
                        + " 1 ms of jitter leaves %.0f%% of a response at 200 Hz and %.0f%% at 500 Hz, and 0.3 ms leaves"
                        + " %.0f%% at 1000 Hz. Their delay is unknown too, so trust neither an absent response nor a"
                        + " latency. For an ABR, add a trigger channel to the sound output, or record the sound as eeg.audioChannel.",
                percentLeft(1, 200), percentLeft(1, 500), percentLeft(0.3, 1000)));
    }

    /** Averaging over Gaussian jitter is a Gaussian low-pass filter. */
    public static double percentLeft(double jitterMs, double frequencyHz) {
        double radians = 2 * Math.PI * frequencyHz * jitterMs / 1000;
        return 100 * Math.exp(-radians * radians / 2);
    }
}
