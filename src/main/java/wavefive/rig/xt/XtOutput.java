package wavefive.rig.xt;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.DropoutDetector;
import wavefive.rig.Pcm;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import xt.audio.Enums.XtSample;

/**
 * A sound card through XT-Audio. The stream starts at the first write, with a lead-in of silence that is not counted.
 * The writer is kept at most one buffer ahead of what is heard.
 */
public final class XtOutput implements AudioOutput {
    private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long RELEASE_MILLIS = 2000;

    private final Playback playback;
    private final String system;
    private final int rateHz;
    private final int channels;
    private final int blockFrames;
    private final byte[] block;
    private final DropoutDetector detector;
    private final Object writing = new Object();

    private long leadInFrames;
    private long startNanos;
    private long playedFrames;
    private @Nullable String failure;
    private boolean closed;

    private XtOutput(Playback playback, RigProfile rig, Output.XtAudio settings) {
        this.playback = playback;
        system = XtDevices.word(settings.system());
        rateHz = rig.rateHz();
        channels = rig.channels().count();
        blockFrames = rateHz / 100;
        block = new byte[blockFrames * channels * playback.sampleBytes];
        detector = new DropoutDetector(rateHz, settings.dropoutMs());
    }

    /** @throws DeviceException if the library or the device is missing, or the device is busy or lacks the format */
    public static XtOutput open(RigProfile rig, Output.XtAudio settings) {
        return new XtOutput(Xt.call(platform -> Playback.open(platform, rig, settings)), rig, settings);
    }

    @Override
    public String description() {
        return Text.format(
                "XT-Audio %s \"%s\", %s of %s bits at %d Hz, %d ms buffer",
                system,
                playback.name,
                Text.count(channels, "channel"),
                XtDevices.word(playback.sample),
                rateHz,
                1000L * playback.bufferFrames / rateHz);
    }

    @Override
    public void write(int[] samples, int frames) {
        synchronized (writing) {
            if (closed) {
                throw new DeviceException("The sound device \"" + playback.name + "\" has been closed.");
            }
            if (leadInFrames == 0) {
                start();
            }
            for (int done = 0; done < frames; done += blockFrames) {
                int count = Math.min(blockFrames, frames - done);
                if (playback.sample == XtSample.FLOAT32) {
                    Pcm.packFloats(samples, done * channels, count * channels, block);
                } else {
                    Pcm.pack(samples, done * channels, count * channels, playback.sampleBytes, block);
                }
                send(block, count);
            }
        }
    }

    @Override
    public long patienceNanos() {
        return 0;
    }

    @Override
    public long playedFrames() {
        return playedFrames;
    }

    /** The detector trails playback by a second, so the ring's own breaks before that frame are long known. */
    @Override
    public long verifiedFrames() {
        return detector.verifiedFrames();
    }

    @Override
    public @Nullable Dropout nextDropout() {
        Dropout dropout = playback.ring.pollBreak(leadInFrames);
        return dropout == null ? detector.nextDropout() : dropout;
    }

    @Override
    public void close() {
        synchronized (writing) {
            if (closed) {
                return;
            }
            closed = true;
            try {
                if (leadInFrames > 0 && failure == null) {
                    // By the time a buffer of silence is in, all before it has been heard.
                    sendSilence(playback.bufferFrames / blockFrames + 2);
                }
            } catch (DeviceException lost) {
                // There is nothing left to play out on.
            }
            try {
                Xt.await(Xt.submit(platform -> playback.release()), RELEASE_MILLIS);
            } catch (DeviceException hung) {
                // A driver that has hung must not keep the session from being saved.
            }
        }
    }

    private void start() {
        int prefill = playback.bufferFrames / blockFrames;
        int blocks = (int) Math.ceil(DropoutDetector.LEAD_IN_SECONDS * rateHz / blockFrames);
        leadInFrames = (long) (prefill + blocks) * blockFrames;
        for (int i = 0; i < prefill; i++) {
            playback.ring.put(block, blockFrames);
        }
        Xt.call(platform -> playback.start());
        startNanos = System.nanoTime();
        sendSilence(blocks);
    }

    private void sendSilence(int blocks) {
        byte[] silence = new byte[block.length];
        for (int i = 0; i < blocks; i++) {
            send(silence, blockFrames);
        }
    }

    private void send(byte[] bytes, int frames) {
        long waitedNanos = 0;
        long now = System.nanoTime();
        while (failure == null
                && !playback.hasStopped()
                && playback.ring.writtenFrames() + frames - playback.playedFrames(now) > playback.bufferFrames) {
            LockSupport.parkNanos(NAP_NANOS);
            long before = now;
            now = System.nanoTime();
            // A long nap is a pause of the whole program, and no fault of the device.
            waitedNanos += Math.min(now - before, 10 * NAP_NANOS);
            if (waitedNanos > STALL_NANOS) {
                failure = "stopped taking sound";
            }
        }
        if (failure == null && playback.hasStopped()) {
            failure = "was lost";
        }
        if (failure != null) {
            throw DeviceException.duringPlayback(playback.name, failure);
        }
        playback.ring.put(bytes, frames);
        long position = playback.playedFrames(now) - leadInFrames;
        playedFrames = Math.max(playedFrames, position);
        // The ring reports its own gaps to the frame, so the detector need not find them again.
        detector.observe(now - startNanos - (long) (1e9 * playback.ring.starvedFrames() / rateHz), position, frames);
    }
}
