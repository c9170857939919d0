package wavefive.simulation;

import java.nio.file.Path;
import java.util.SplittableRandom;
import wavefive.rig.AudioOutput;
import wavefive.rig.ListenerScreen;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;

/**
 * A simulated listener and EEG amplifier behind the same interfaces as real devices. It knows only the samples that it
 * is given and the choices that it is shown. The same seed and samples give the same recording.
 */
public final class VirtualBooth {
    private final Respondent respondent;
    private final VirtualOutput output;
    private final EegMonitor monitor = new EegMonitor();

    /** @param header the {@code .vhdr} of the recording to write, which must not exist */
    public VirtualBooth(RigProfile rig, Path header, long seed) {
        Calibration calibration = rig.calibration();
        if (!(rig.output() instanceof Output.Virtual booth) || calibration == null) {
            throw new IllegalArgumentException(rig.name() + " is not a virtual rig");
        }
        var random = new SplittableRandom(seed);
        respondent = new Respondent(booth.listener(), rig.rateHz(), random.split());
        var listener = new Listener(booth.listener(), rig.rateHz(), rig.earphoneDelayMs());
        var sink = new FileSink(header, booth.amplifier().rateHz(), rig.eeg().abrChannels(), monitor);
        output = new VirtualOutput(
                rig, calibration, listener, respondent, new Amplifier(rig, booth, sink, random.split()));
    }

    /** Closing it finishes the recording. */
    public AudioOutput output() {
        return output;
    }

    public LiveEeg eeg() {
        return monitor;
    }

    /** Its answers come while {@link #output()} is being written to. */
    public ListenerScreen screen() {
        return respondent;
    }
}
