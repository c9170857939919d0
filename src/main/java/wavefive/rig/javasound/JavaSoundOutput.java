package wavefive.rig.javasound;

import java.util.concurrent.TimeUnit;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import org.jspecify.annotations.Nullable;
import wavefive.io.Text;
import wavefive.rig.AudioOutput;
import wavefive.rig.DeviceException;
import wavefive.rig.DropoutDetector;
import wavefive.rig.Pcm;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;

/**
 * A sound card through Java Sound. The line starts at the first write, with a lead-in of silence that is not counted,
 * so any time may pass between opening and playing.
 */
public final class JavaSoundOutput implements AudioOutput {
    /** A device that takes nothing for this long beyond its buffer is not coming back. */
    private static final long STALL_MILLIS = 3000;

    private static final long WATCH_MILLIS = 250;

    private final SourceDataLine line;
    private final String device;
    private final int rateHz;
    private final int channels;
    private final int sampleBytes;
    private final int bufferFrames;
    private final int blockFrames;
    private final byte[] block;
    private final DropoutDetector detector;
    private final Object writing = new Object();

    private boolean started;
    private long startNanos;
    private long leadInFrames;
    private long playedFrames;
    private long lastPosition;
    private long framesSinceAdvance;
    private volatile boolean inDevice;
    private volatile long deviceCalls;
    private volatile @Nullable String failure;
    private volatile boolean closed;

    JavaSoundOutput(SourceDataLine line, String device, double dropoutMs) {
        AudioFormat format = line.getFormat();
        this.line = line;
        this.device = device;
        rateHz = Math.round(format.getSampleRate());
        channels = format.getChannels();
        sampleBytes = format.getFrameSize() / channels;
        bufferFrames = line.getBufferSize() / format.getFrameSize();
        blockFrames = rateHz / 100;
        block = new byte[blockFrames * format.getFrameSize()];
        detector = new DropoutDetector(rateHz, dropoutMs);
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
    public void write(int[] samples, int frames) {
        synchronized (writing) {
            if (closed) {
                throw new DeviceException("The sound device \"" + device + "\" has been closed.");
            }
            if (!started) {
                start();
            }
            for (int done = 0; done < frames; done += blockFrames) {
                int count = Math.min(blockFrames, frames - done);
                Pcm.pack(samples, done * channels, count * channels, sampleBytes, block);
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

    @Override
    public long verifiedFrames() {
        return detector.verifiedFrames();
    }

    @Override
    public @Nullable Dropout nextDropout() {
        return detector.nextDropout();
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        // A driver that has hung would hang its caller too, and with it the saving of the session.
        Thread closer = daemon("sound closer", this::playOutAndRelease);
        try {
            closer.join(failure == null ? 2 * bufferMillis() + STALL_MILLIS : WATCH_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void start() {
        started = true;
        // A line that starts empty reports positions ahead of what was written.
        int prefilledFrames = line.write(new byte[line.getBufferSize()], 0, line.getBufferSize()) / frameBytes();
        int blocks = (int) Math.ceil(DropoutDetector.LEAD_IN_SECONDS * rateHz / blockFrames);
        leadInFrames = prefilledFrames + (long) blocks * blockFrames;
        daemon("sound watchdog", this::watch);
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
        playedFrames = Math.max(playedFrames, position);
        detector.observe(elapsedNanos, position, frames);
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
            if (started && failure == null) {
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

    private static Thread daemon(String name, Runnable job) {
        var thread = new Thread(job, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
