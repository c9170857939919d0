package wavefive.rig.xt;

import com.sun.jna.Native;
import wavefive.io.Text;
import wavefive.rig.CardFormat;
import wavefive.rig.DeviceException;
import wavefive.rig.profile.Output;
import xt.audio.Enums.XtSample;
import xt.audio.Structs.XtBuffer;
import xt.audio.Structs.XtBufferSize;
import xt.audio.Structs.XtDeviceStreamParams;
import xt.audio.Structs.XtFormat;
import xt.audio.Structs.XtStreamParams;
import xt.audio.XtAudio;
import xt.audio.XtDevice;
import xt.audio.XtException;
import xt.audio.XtPlatform;
import xt.audio.XtStream;

/** The driver's side of an output: an open stream whose callback empties a ring. */
final class Playback {
    final String name;
    final XtSample sample;
    final int sampleBytes;
    /** From the writer to the converter, the driver's own two periods included. */
    final int bufferFrames;

    final int periodFrames;
    final Ring ring;

    private final XtDevice device;
    private final XtStream stream;
    private final int rateHz;
    private final int frameBytes;

    private final byte[] period;

    /** When frame 0 would have been taken, judging by the latest callback. */
    private volatile long originNanos = System.nanoTime();

    private volatile boolean stopped;

    private Playback(XtDevice device, String name, XtFormat format, int bufferMs) {
        this.device = device;
        this.name = name;
        rateHz = format.mix.rate;
        sample = format.mix.sample;
        sampleBytes = XtAudio.getSampleAttributes(sample).size;
        frameBytes = sampleBytes * format.channels.outputs;
        XtBufferSize allowed = device.getBufferSize(format);
        // Two periods in the driver, and a third and one 10 ms block in the ring.
        double periodMs = Math.max(allowed.min, Math.min(allowed.max, (bufferMs - 10) / 3.0));
        var callbacks = new XtStreamParams(
                true,
                (s, buffer, user) -> fill(buffer),
                (s, index, user) -> underrun(),
                (s, running, error, user) -> stopped = !running);
        stream = device.openStream(new XtDeviceStreamParams(callbacks, format, periodMs), null);
        periodFrames = stream.getFrames();
        period = new byte[periodFrames * frameBytes];
        bufferFrames = Math.max(rateHz * bufferMs / 1000, 3 * periodFrames + rateHz / 100);
        ring = new Ring(bufferFrames, frameBytes, periodFrames);
    }

    /** On the control thread. */
    static Playback open(XtPlatform platform, CardFormat format, Output.XtAudio settings) {
        XtDevices.Device entry = XtDevices.find(platform, settings.system(), settings.device());
        XtDevice device = null;
        try {
            device = entry.open();
            var playback = new Playback(
                    device, entry.name(), XtDevices.formatFor(format, device, entry.name()), settings.bufferMs());
            device = null;
            return playback;
        } catch (XtException e) {
            throw refusal(entry.name(), "open", e);
        } finally {
            if (device != null) {
                device.close();
            }
        }
    }

    /** On the control thread. */
    Playback start() {
        try {
            stream.start();
            return this;
        } catch (XtException e) {
            throw refusal(name, "start", e);
        }
    }

    /** On the control thread. */
    Playback release() {
        try (device;
                stream) {
            stream.stop();
        }
        return this;
    }

    boolean hasStopped() {
        return stopped;
    }

    /** The driver takes a period at a time, so the computer's clock fills in between. */
    long playedFrames(long nowNanos) {
        long byClock = (long) ((nowNanos - originNanos) / 1e9 * rateHz);
        return Math.min(byClock, ring.takenFrames() + periodFrames) - 2L * periodFrames;
    }

    private int fill(XtBuffer buffer) {
        // Otherwise JNA makes a new Java thread for every callback.
        Native.detach(false);
        if (buffer.timeValid) {
            ring.notePosition(buffer.position, buffer.frames);
        }
        ring.take(period, buffer.frames);
        buffer.output.write(0, period, 0, buffer.frames * frameBytes);
        originNanos = System.nanoTime() - (long) (1e9 * ring.takenFrames() / rateHz);
        return 0;
    }

    private void underrun() {
        ring.noteDriverBreak("a sound dropout: the driver ran empty");
    }

    private static DeviceException refusal(String name, String action, XtException e) {
        return new DeviceException(
                Text.format(
                        "The sound device \"%s\" would not %s (%s). Check its cable, and close other programs that use it.",
                        name, action, Xt.reason(e)),
                e);
    }
}
