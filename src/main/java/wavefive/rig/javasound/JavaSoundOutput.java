package wavefive.rig.javasound;

import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;
import wavefive.io.Daemons;
import wavefive.io.Text;
import wavefive.rig.CardFormat;
import wavefive.rig.DeviceException;
import wavefive.rig.Pcm;
import wavefive.rig.SoundCard;
import wavefive.rig.profile.Output;

/** A sound card through Java Sound. */
public final class JavaSoundOutput extends SoundCard {
    /** A device that takes nothing for this long beyond its buffer is not coming back. */
    private static final long STALL_MILLIS = 3000;

    private static final long WATCH_MILLIS = 250;

    private final SourceDataLine line;
    private final int lineChannels;
    private final int[] wide;
    private final int sampleBytes;
    private final int bufferFrames;
    private final byte[] block;

    private long leadInFrames;
    private long lastPosition;
    private long framesSinceAdvance;
    private volatile boolean inDevice;
    private volatile long deviceCalls;
    private volatile @Nullable String failure;

    /** @param channels of the frames to be written. Any more that the line has stay silent. */
    JavaSoundOutput(SourceDataLine line, String device, int channels, double dropoutMs) {
        super(device, Math.round(line.getFormat().getSampleRate()), channels, dropoutMs);
        AudioFormat format = line.getFormat();
        this.line = line;
        lineChannels = format.getChannels();
        wide = new int[blockFrames * lineChannels];
        sampleBytes = format.getFrameSize() / lineChannels;
        bufferFrames = line.getBufferSize() / format.getFrameSize();
        block = new byte[blockFrames * format.getFrameSize()];
    }

    /** @throws DeviceException if the device is missing or busy, or lacks the profile's format */
    public static JavaSoundOutput open(CardFormat wanted, Output.JavaSound settings) {
        return open(Devices.findOutput(settings.device()), wanted, settings);
    }

    static JavaSoundOutput open(Mixer mixer, CardFormat wanted, Output.JavaSound settings) {
        var format = new AudioFormat((float) wanted.rateHz(), settings.bits(), wanted.channels(), true, false);
        SourceDataLine line =
                Devices.open(mixer, Devices.widened(mixer, format), wanted.rateHz() * settings.bufferMs() / 1000);
        return new JavaSoundOutput(line, Devices.name(mixer), wanted.channels(), settings.dropoutMs());
    }

    @Override
    public int sampleBits() {
        return Math.min(24, sampleBytes * Byte.SIZE);
    }

    /** A write that finds the line full sleeps for a quarter of it. */
    @Override
    public int reserveFrames() {
        return bufferFrames / 4 + blockFrames;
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
        for (int frame = 0; frame < frames; frame++) {
            System.arraycopy(samples, from + frame * channels, wide, frame * lineChannels, channels);
        }
        Pcm.pack(wide, 0, frames * lineChannels, sampleBytes, block);
        send(block, frames);
    }

    @Override
    protected void start() {
        // A line that starts empty reports positions ahead of what was written.
        int prefilledFrames = line.write(new byte[line.getBufferSize()], 0, line.getBufferSize()) / frameBytes();
        int blocks = leadInBlocks();
        leadInFrames = prefilledFrames + (long) blocks * blockFrames;
        Daemons.start("sound watchdog", this::watch);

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
        long atNanos = System.nanoTime();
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
        observe(atNanos, position, 0, frames);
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
        return lineChannels * sampleBytes;
    }

    private long bufferMillis() {
        return 1000L * bufferFrames / rateHz;
    }
}
