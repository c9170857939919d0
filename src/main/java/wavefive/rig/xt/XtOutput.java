package wavefive.rig.xt;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.CardFormat;
import wavefive.rig.DeviceException;
import wavefive.rig.Pcm;
import wavefive.rig.SoundCard;
import wavefive.rig.profile.Output;
import xt.audio.Enums.XtSample;

/** A sound card through XT-Audio. The writer is kept at most one buffer ahead of what is heard. */
public final class XtOutput extends SoundCard {
    private static final long STALL_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long RELEASE_MILLIS = 2000;

    private final Playback playback;
    private final String system;
    private final byte[] block;

    private long leadInFrames;

    private @Nullable String failure;

    private XtOutput(Playback playback, CardFormat format, Output.XtAudio settings) {
        super(playback.name, format.rateHz(), format.channels(), settings.dropoutMs());
        this.playback = playback;
        system = XtDevices.word(settings.system());
        block = new byte[blockFrames * channels * playback.sampleBytes];
    }

    /** @throws DeviceException if the library or the device is missing, or the device is busy or lacks the format */
    public static XtOutput open(CardFormat format, Output.XtAudio settings) {
        return new XtOutput(Xt.call(platform -> Playback.open(platform, format, settings)), format, settings);
    }

    @Override
    public String description() {
        return Text.format(
                "XT-Audio %s \"%s\", %s of %s bits at %d Hz, a period of %d frames (%.1f ms), %d ms buffer",
                system,
                playback.name,
                Text.count(channels, "channel"),
                XtDevices.word(playback.sample),
                rateHz,
                playback.periodFrames,
                1000.0 * playback.periodFrames / rateHz,
                1000L * playback.bufferFrames / rateHz);
    }

    @Override
    public int sampleBits() {
        return playback.sample == XtSample.INT16 ? 16 : 24;
    }

    @Override
    public int reserveFrames() {
        return 2 * playback.periodFrames + blockFrames;
    }

    /** {@link #verifiedFrames} trails playback by a second, so the ring's own breaks before it are long known. */
    @Override
    public @Nullable Dropout nextDropout() {
        Dropout dropout = playback.ring.pollBreak(leadInFrames);
        return dropout == null ? super.nextDropout() : dropout;
    }

    @Override
    public void close() {
        synchronized (writing) {
            if (closed) {
                return;
            }
            closed = true;
            try {
                if (hasStarted() && failure == null) {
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

    @Override
    protected void writeBlock(int[] samples, int from, int frames) {
        if (playback.sample == XtSample.FLOAT32) {
            Pcm.packFloats(samples, from, frames * channels, block);
        } else {
            Pcm.pack(samples, from, frames * channels, playback.sampleBytes, block);
        }
        send(block, frames);
    }

    @Override
    protected void start() {
        int prefill = playback.bufferFrames / blockFrames;
        int blocks = leadInBlocks();
        leadInFrames = (long) (prefill + blocks) * blockFrames;
        for (int i = 0; i < prefill; i++) {
            playback.ring.put(block, blockFrames);
        }
        Xt.call(platform -> playback.start());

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
        observe(now, position, playback.ring.starvedFrames(), frames);
    }
}
