package wavefive.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import wavefive.io.Daemons;
import wavefive.rig.AudioOutput;
import wavefive.rig.profile.EegStream;

/**
 * Simulated EEG in step with the growing capture of a {@link SoundServer}. The electrodes have noise, and a wave after each
 * click in the left ear. The last two channels have the earphones' signals, and the triggers are those of the capture.
 */
public final class CapturedAmplifier implements AutoCloseable {
    public static final double WAVE_PEAK_MS = 7.5;

    private static final double WAVE_WIDTH_MS = 0.7;
    private static final int BLOCK_FRAMES = SoundServer.RATE_HZ / 50;
    private static final int FRAME_BYTES = SoundServer.CHANNELS * Integer.BYTES;
    private static final int LEFT = 2;

    /** Low, so that a latency shows the timing of the path and not the noise of a short session. */
    private static final float NOISE_MICROVOLTS = 2;

    /** At full scale. */
    private static final double INPUT_MICROVOLTS = 100_000;

    private final Recorder recorder;
    private final int rateHz;
    private final int electrodes;
    private final double delayFrames;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Deque<Long> clickFrames = new ArrayDeque<>();

    /** The block before, and this one. */
    private final int[][] sound = new int[SoundServer.CHANNELS][2 * BLOCK_FRAMES];

    private final CompletableFuture<Void> streaming;
    private volatile boolean closing;
    private volatile boolean hearing = true;
    private long samples;

    /** @param delayMs of the sound against the triggers, up to 10 ms */
    public CapturedAmplifier(Path capture, int rateHz, int electrodes, double delayMs, Recorder recorder) {
        this.recorder = recorder;
        this.rateHz = rateHz;
        this.electrodes = electrodes;
        delayFrames = delayMs * SoundServer.RATE_HZ / 1000;
        streaming = CompletableFuture.runAsync(() -> follow(capture), job -> Daemons.start("stand-in amplifier", job));
    }

    public static List<String> channels(int electrodes) {
        return Stream.concat(IntStream.rangeClosed(1, electrodes).mapToObj(c -> "EP" + c), Stream.of("AUX1", "AUX2"))
                .toList();
    }

    public EegStream address() {
        return recorder.address();
    }

    /** As if the tubes were clamped, or freed. */
    public void setHearing(boolean hearing) {
        this.hearing = hearing;
    }

    private void follow(Path capture) {
        ByteBuffer frames = ByteBuffer.allocate(BLOCK_FRAMES * FRAME_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel file = FileChannel.open(capture)) {
            file.position(file.size() / FRAME_BYTES * FRAME_BYTES);
            for (long first = 0; !closing; ) {
                file.read(frames);
                if (frames.hasRemaining()) {
                    LockSupport.parkNanos(5_000_000);
                } else {
                    take(frames.clear(), first);
                    send(first);
                    first += BLOCK_FRAMES;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void take(ByteBuffer frames, long first) {
        for (int c = 0; c < sound.length; c++) {
            System.arraycopy(sound[c], BLOCK_FRAMES, sound[c], 0, BLOCK_FRAMES);
            for (int i = 0; i < BLOCK_FRAMES; i++) {
                sound[c][BLOCK_FRAMES + i] = frames.getInt(i * FRAME_BYTES + c * Integer.BYTES) >> 8;
            }
        }
        clickFrames.removeIf(frame -> frame < first - BLOCK_FRAMES);
        for (int i = BLOCK_FRAMES; i < 2 * BLOCK_FRAMES; i++) {
            if (hearing && sound[LEFT][i] != 0 && sound[LEFT][i - 1] == 0) {
                clickFrames.add(first + i - BLOCK_FRAMES);
            }
        }
    }

    private void send(long first) {
        int count = (int) ((first + BLOCK_FRAMES - 1) * rateHz / SoundServer.RATE_HZ - samples);
        float[][] microvolts = new float[electrodes + 2][count];
        int[] lines = new int[count];
        for (int i = 0; i < count; i++) {
            double frame = (double) (samples + i) * SoundServer.RATE_HZ / rateHz;
            double inBlocks = frame - first + BLOCK_FRAMES;
            lines[i] = sound[0][(int) inBlocks] & 0xFF;
            double wave = 0;
            for (long click : clickFrames) {
                wave += 2
                        * Math.exp(-Math.pow(
                                (1000 * (frame - click - delayFrames) / SoundServer.RATE_HZ - WAVE_PEAK_MS)
                                        / WAVE_WIDTH_MS,
                                2));
            }
            for (int c = 0; c < electrodes; c++) {
                microvolts[c][i] = (float) wave + random.nextFloat(-NOISE_MICROVOLTS, NOISE_MICROVOLTS);
            }
            double at = inBlocks - delayFrames;
            for (int ear = 0; ear < 2; ear++) {
                int[] signal = sound[LEFT + ear];
                double value = signal[(int) at] + (at - (int) at) * (signal[(int) at + 1] - signal[(int) at]);
                microvolts[electrodes + ear][i] =
                        (float) (INPUT_MICROVOLTS * value / AudioOutput.FULL_SCALE) + random.nextFloat(-2, 2);
            }
        }
        samples += count;
        recorder.send(microvolts, lines);
    }

    @Override
    public void close() {
        closing = true;
        streaming.join();
        recorder.close();
    }
}
