package wavefive.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import wavefive.rig.AudioOutput;
import wavefive.rig.ListenerScreen;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.VirtualListener;
import wavefive.simulation.amplifier.Amplifier;
import wavefive.simulation.amplifier.EegSink;
import wavefive.simulation.amplifier.FileSink;
import wavefive.simulation.amplifier.RdaServer;
import wavefive.simulation.amplifier.StreamSink;
import wavefive.simulation.listener.AttendedEar;
import wavefive.simulation.listener.SimulatedAnswers;
import wavefive.simulation.listener.SimulatedListener;

/**
 * A simulated listener and EEG amplifier behind the same interfaces as real devices. It knows only the samples that it
 * is given and the texts that it is shown. The same seed and samples give the same recording.
 */
public final class VirtualBooth {
    private final SimulatedAnswers simulatedAnswers;
    private final VirtualOutput output;
    private final LiveEeg eeg;

    /** @param header the {@code .vhdr} of the recording to write, which must not exist */
    public VirtualBooth(RigProfile rig, Path header, long seed) {
        this(rig, header, new EegMonitor(), seed);
    }

    /**
     * A booth whose EEG goes out as a stream. The caller closes the server.
     *
     * @param saved what the server's client makes of the stream
     * @param awaitSaved returns once that client has saved so many samples
     */
    public VirtualBooth(RigProfile rig, RdaServer server, LiveEeg saved, LongConsumer awaitSaved, long seed) {
        this(rig, saved, rateHz -> new StreamSink(server, awaitSaved), seed);
    }

    private VirtualBooth(RigProfile rig, Path header, EegMonitor monitor, long seed) {
        this(rig, monitor, rateHz -> new FileSink(header, rateHz, channels(rig), monitor), seed);
    }

    private VirtualBooth(RigProfile rig, LiveEeg eeg, IntFunction<EegSink> sinkAtRate, long seed) {
        this.eeg = eeg;
        Calibration calibration = rig.calibration();
        if (!(rig.output() instanceof Output.Virtual booth) || calibration == null) {
            throw new IllegalArgumentException(rig.name() + " is not a virtual rig");
        }
        var random = new SplittableRandom(seed);
        VirtualListener.Attention effect = booth.listener().attention();
        AttendedEar attendedEar = effect == null
                ? null
                : new AttendedEar(effect, booth.listener().corticalGain(), rig.rateHz(), rig.earphoneDelayMs());
        simulatedAnswers = new SimulatedAnswers(booth.listener(), rig.rateHz(), random.split(), attendedEar);
        var listener = new SimulatedListener(
                booth.listener(), rig.rateHz(), rig.earphoneDelayMs(), attendedEar, simulatedAnswers::isWatching);
        EegSink sink = sinkAtRate.apply(booth.amplifier().rateHz());
        output = new VirtualOutput(
                rig, calibration, listener, simulatedAnswers, new Amplifier(rig, booth, sink, random.split()));
    }

    /** The names of the channels that a virtual rig records, in their order. */
    public static List<String> channels(RigProfile rig) {
        List<String> scalp =
                rig.output() instanceof Output.Virtual booth ? booth.amplifier().scalpChannels() : List.of();
        return Stream.concat(rig.eeg().abrChannels().stream(), scalp.stream()).toList();
    }

    /** Closing it finishes the recording. */
    public AudioOutput output() {
        return output;
    }

    public LiveEeg eeg() {
        return eeg;
    }

    /** Its answers come while {@link #output()} is being written to. */
    public ListenerScreen screen() {
        return simulatedAnswers;
    }
}
