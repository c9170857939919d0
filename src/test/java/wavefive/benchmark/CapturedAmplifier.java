package wavefive.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import wavefive.rig.profile.EegStream;
import wavefive.simulation.amplifier.RdaServer;
import wavefive.testing.SoundServer;

/** Streams simulated EEG in step with a growing capture: noise, a wave after each click, and the captured triggers. */
final class CapturedAmplifier implements AutoCloseable {
    private static final int RATE_HZ = 10_000;
    private static final List<String> CHANNELS =
            IntStream.rangeClosed(1, 34).mapToObj(c -> "EP" + c).toList();
    private static final int BLOCK_SAMPLES = RATE_HZ / 50;
    private static final int BLOCK_FRAMES = SoundServer.RATE_HZ / 50;
    private static final int FRAME_BYTES = SoundServer.CHANNELS * Integer.BYTES;
    private static final int LEFT_EAR_BYTE = 2 * Integer.BYTES;
    private static final int WAVE_PEAK_SAMPLE = 75;

    private final RdaServer server = RdaServer.start(RATE_HZ, CHANNELS);
    private final SplittableRandom random = new SplittableRandom(1);
    private final float[] evoked = new float[BLOCK_SAMPLES + 2 * WAVE_PEAK_SAMPLE];
    private final CompletableFuture<Void> streaming;
    private volatile boolean closing;
    private int lastCode;
    private int lastSound;

    CapturedAmplifier(Path capture) {
        streaming = CompletableFuture.runAsync(() -> follow(capture));
    }

    EegStream address() {
        return server.address();
    }

    private void follow(Path capture) {
        ByteBuffer frames = ByteBuffer.allocate(BLOCK_FRAMES * FRAME_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel file = FileChannel.open(capture)) {
            for (long sample = 0; !closing; ) {
                file.read(frames);
                if (frames.hasRemaining()) {
                    LockSupport.parkNanos(10_000_000);
                } else {
                    send(frames.clear(), sample);
                    sample += BLOCK_SAMPLES;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void send(ByteBuffer frames, long firstSample) {
        for (int frame = 0; frame < BLOCK_FRAMES; frame++) {
            int sample = Math.round((float) frame * BLOCK_SAMPLES / BLOCK_FRAMES);
            int code = frames.getInt(frame * FRAME_BYTES) >> 8;
            int sound = frames.getInt(frame * FRAME_BYTES + LEFT_EAR_BYTE);
            if (code != lastCode && code != 0) {
                server.mark(firstSample + sample, code);
            }
            if (sound != 0 && lastSound == 0) {
                for (int lag = 0; lag < 2 * WAVE_PEAK_SAMPLE; lag++) {
                    evoked[sample + lag] += (float) (2 * Math.exp(-Math.pow((lag - WAVE_PEAK_SAMPLE) / 7.0, 2)));
                }
            }
            lastCode = code;
            lastSound = sound;
        }
        float[][] microvolts = new float[CHANNELS.size()][BLOCK_SAMPLES];
        for (float[] channel : microvolts) {
            for (int i = 0; i < BLOCK_SAMPLES; i++) {
                channel[i] = evoked[i] + random.nextFloat(-8, 8);
            }
        }
        server.append(microvolts);
        for (int i = 0; i < evoked.length; i++) {
            evoked[i] = i + BLOCK_SAMPLES < evoked.length ? evoked[i + BLOCK_SAMPLES] : 0;
        }
    }

    @Override
    public void close() {
        closing = true;
        server.close();
        streaming.join();
    }
}
