package wavefive.session.stream;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import wavefive.io.Daemons;
import wavefive.recording.SimulationMark;
import wavefive.rig.DeviceException;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.EegStream;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.stream.StreamClient;

/**
 * Saves a stream for the length of one take. One thread reads and another writes; whatever goes wrong on either
 * becomes a fault of {@link #eeg()}, and never reaches the playback.
 */
public final class StreamRecorder implements AutoCloseable {
    /** Recorders send a block or a keep-alive many times a second. */
    public static final Duration PATIENCE = Duration.ofSeconds(3);

    /** 49 s of 34 channels at 10 kHz. */
    private static final long QUEUE_BYTES = 64 << 20;

    private static final int POLL_MS = 50;

    private final EegMonitor monitor = new EegMonitor();
    private final EegStream server;
    private final BlockQueue blockQueue;
    private final BlockSink files;
    private final StreamClient client;
    private final Thread writer = Daemons.create("EEG stream writer", this::write);
    private volatile boolean closing;
    private long savedSamples;
    private String ending = "";

    private StreamRecorder(EegStream server, Duration patience, Function<EegMonitor, BlockSink> sink) {
        this.server = server;
        files = sink.apply(monitor);
        blockQueue = new BlockQueue(monitor, QUEUE_BYTES, patience);
        client = StreamClient.start(EegSources.of(server), patience, blockQueue);
    }

    /**
     * @param patience how long the server may send no EEG before that is a fault
     * @param folder where the recordings go, under names that are not in use
     */
    public static StreamRecorder start(RigProfile rig, EegStream server, Duration patience, Path folder) {
        String comment = rig.simulated()
                ? SimulationMark.COMMENT + " Saved from its stream."
                : "Saved by WaveFive from the recorder's stream.";
        return start(
                server,
                patience,
                monitor -> new StreamFiles(folder, comment, rig.eeg().neededChannels(), monitor));
    }

    /** One that saves nothing. Close it before a take, since some recorders serve only one client. */
    public static StreamRecorder watch(EegStream server) {
        return start(server, PATIENCE, UnsavedStream::new);
    }

    private static StreamRecorder start(EegStream server, Duration patience, Function<EegMonitor, BlockSink> sink) {
        var recorder = new StreamRecorder(server, patience, sink);
        recorder.writer.start();
        return recorder;
    }

    public LiveEeg eeg() {
        return monitor;
    }

    /** @throws DeviceException unless by then the stream has started, and so many samples are in the files */
    public void awaitSaved(long samples, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        try {
            if (!blockQueue.awaitStart(limit)) {
                throw new DeviceException(StreamProbe.noEeg(server, blockQueue.silence()));
            }
            awaitCount(samples, deadline);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DeviceException("The wait for the EEG stream was interrupted.", e);
        }
    }

    private synchronized void awaitCount(long samples, long deadlineNanos) throws InterruptedException {
        while (savedSamples < samples) {
            long leftNanos = deadlineNanos - System.nanoTime();
            if (!ending.isEmpty() || leftNanos <= 0) {
                throw new DeviceException(ending.isEmpty() ? StreamProbe.noEeg(server, blockQueue.silence()) : ending);
            }
            TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
        }
    }

    private void write() {
        String why = "The EEG stream has been closed.";
        try (files) {
            while (true) {
                boolean last = closing;
                BlockQueue.Block block = blockQueue.poll(last ? 0 : POLL_MS);
                if (block != null) {
                    files.save(block);
                    count(block.data().points());
                } else if (last) {
                    break;
                }
            }
        } catch (InterruptedException | RuntimeException e) {
            why = "The EEG stream is no longer saved. " + e.getMessage();
            monitor.fault(why);
        } finally {
            client.close();
            end(why);
        }
    }

    private synchronized void count(int samples) {
        savedSamples += samples;
        notifyAll();
    }

    private synchronized void end(String why) {
        monitor.setState(LiveEeg.State.ENDED);
        ending = why;
        notifyAll();
    }

    /** Saves what has been received, and closes the files. */
    @Override
    public void close() {
        client.close();
        closing = true;
        try {
            writer.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
