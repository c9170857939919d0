package wavefive.simulation.amplifier;

import java.nio.file.Path;
import java.util.List;
import wavefive.io.Text;
import wavefive.recording.SimulationMark;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg;

/** Saves the virtual amplifier's samples with no network in between. */
public final class FileSink implements EegSink {
    private final BrainVisionWriter recording;
    private final EegMonitor monitor;

    public FileSink(Path header, int rateHz, List<String> channels, EegMonitor monitor) {
        recording = BrainVisionWriter.create(header, rateHz, channels, SimulationMark.COMMENT);
        this.monitor = monitor;
        monitor.begin(header, rateHz, channels);
        monitor.setState(LiveEeg.State.FLOWING);
    }

    @Override
    public void mark(long sample, int code) {
        recording.mark(sample, code);
        monitor.mark(new LiveEeg.Mark(sample, code, Text.format("S%3d", code)));
    }

    @Override
    public void append(float[][] microvolts) {
        recording.append(microvolts);
        monitor.saved(microvolts);
    }

    @Override
    public void close() {
        try {
            recording.close();
        } finally {
            monitor.setState(LiveEeg.State.ENDED);
        }
    }
}
