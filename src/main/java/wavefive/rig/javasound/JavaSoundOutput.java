package wavefive.rig.javasound;

import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;
import wavefive.io.Daemons;
import wavefive.io.Text;
import wavefive.rig.DeviceException;
import wavefive.rig.Pcm;
import wavefive.rig.SoundCard;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;

/** A sound card through Java Sound. */
public final class JavaSoundOutput extends SoundCard {
    /** A device that takes nothing for this long beyond its buffer is not coming back. */
    private static final long STALL_MILLIS = 3000;

    private static final long WATCH_MILLIS = 250;

    private final SourceDataLine line;
    private final int sampleBytes;
    private final int bufferFrames;
    private final byte[] block;
    private long startNanos;
    private long leadInFrames;
    private long lastPosition;
    private long framesSinceAdvance;
    private volatile boolean inDevice;
    private volatile long deviceCalls;
    private volatile @Nullable String failure;

    JavaSoundOutput(SourceDataLine line, String device, double dropoutMs) {
        super(
                device,
                Math.round(line.getFormat().getSampleRate()),
                line.getFormat().getChannels(),
                dropoutMs);
        AudioFormat format = line.getFormat();
        this.line = line;
        sampleBytes = format.getFrameSize() / channels;
        bufferFrames = line.getBufferSize() / format.getFrameSize();
        block = new byte[blockFrames * format.getFrameSize()];
    }

    /** @throws DeviceException if the device is missing or busy, or lacks the profile's format */
    public static JavaSoundOutput open(RigProfile rig, Output.JavaSound settings) {
        var format = new AudioFormat(
                (float) rig.rateHz(), settings.bits(), rig.channels().count(), true, false);
        Mixer mixer = Devices.findOutput(settings.device());
        SourceDataLine line = Devices.open(mixer, format, rig.rateHz() * settings.bufferMs() / 1000);
        return new JavaSoundOutput(line, Devices.name(mixer), settings.dropoutMs());
    }

    @Override
    public String description() {
        return Text.format(
                "Java Sound \"%s\", %s, %d ms buffer", device, Devices.describe(line.getFormat()), bufferMillis());
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        // A driver that has hung would hang its caller too, and with it the saving of the session.
        Thread closer = Daemons.start("sound closer", this::playOutAndRelease);
        try {
            closer.join(failure == null ? 2 * bufferMillis() + STALL_MILLIS : WATCH_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    protected void writeBlock(int[] samples, int from, int frames) {
        Pcm.pack(samples, from, frames * channels, sampleBytes, block);
        send(block, frames);
    }

    @Override
    protected void start() {
        // A line that starts empty reports positions ahead of what was written.
        int prefilledFrames = line.write(new byte[line.getBufferSize()], 0, line.getBufferSize()) / frameBytes();
        int blocks = leadInBlocks();
        leadInFrames = prefilledFrames + (long) blocks * blockFrames;
        Daemons.start("sound watchdog", this::watch);
        startNanos = System.nanoTime();
        line.start();
        byte[] silence = new byte[block.length];
        for (int i = 0; i < blocks; i++) {
            send(silence, blockFrames);
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the audio thread counts.
    private void send(byte[] bytes, int frames) {
        throwIfFailed();
        deviceCalls++;
        inDevice = true;
        long position = line.getLongFramePosition() - leadInFrames;
        long elapsedNanos = System.nanoTime() - startNanos;
        int taken = line.write(bytes, 0, frames * frameBytes());
        inDevice = false;
        // A short write is the only sign that Java Sound gives of a lost device.
        if (taken < frames * frameBytes() && failure == null) {
            failure = "was lost";
        }
        // Some drivers go on taking sound that they do not play.
        framesSinceAdvance = position == lastPosition ? framesSinceAdvance + frames : 0;
        lastPosition = position;
        if (framesSinceAdvance > bufferFrames + STALL_MILLIS * rateHz / 1000 && failure == null) {
            failure = "stopped playing";
        }
        // A lost device claims to have played everything, so a position counts only once the write has succeeded.
        throwIfFailed();
        observe(elapsedNanos, position, frames);
    }

    private void throwIfFailed() {
        if (failure != null) {
            throw DeviceException.duringPlayback(device, failure);
        }
    }

    /** Counts its own rounds and not the time, so that a pause of the whole program does not look like a stall. */
    private void watch() {
        long lastCall = -1;
        long stuckMillis = 0;
        while (line.isOpen() && failure == null) {
            try {
                TimeUnit.MILLISECONDS.sleep(WATCH_MILLIS);
            } catch (InterruptedException e) {
                return;
            }
            stuckMillis = inDevice && deviceCalls == lastCall ? stuckMillis + WATCH_MILLIS : 0;
            lastCall = deviceCalls;
            if (stuckMillis > bufferMillis() + STALL_MILLIS) {
                failure = "stopped taking sound";
                // Makes the blocked write return.
                line.flush();
            }
        }
    }

    private void playOutAndRelease() {
        synchronized (writing) {
            if (hasStarted() && failure == null) {
                // Draining can cut off the last buffer, so let that be silence.
                line.write(new byte[line.getBufferSize()], 0, line.getBufferSize());
                line.drain();
            }
            line.close();
        }
    }

    private int frameBytes() {
        return channels * sampleBytes;
    }

    private long bufferMillis() {
        return 1000L * bufferFrames / rateHz;
    }
}
