package wavefive.rig.bench;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import wavefive.dsp.Signals;
import wavefive.io.Daemons;
import wavefive.rig.AudioOutput;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.Limits;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Ear;

/** Plays test signals, and keeps the output fed while a person or a serial box takes its time. */
final class TestSignalPlayer {
    static final int TONE_HZ = 1000;
    private static final double RAMP_SECONDS = 0.05;
    private static final double SINE_CREST_DB = Signals.decibels(Math.sqrt(2));

    private final RigProfile rig;
    private final AudioOutput output;
    private final int channels;
    private final int blockFrames;
    private final int[] block;
    private long writtenFrames;

    /** When frame 0 was played, to judge by the latest position. */
    private volatile long originNanos = System.nanoTime();

    TestSignalPlayer(RigProfile rig, AudioOutput output) {
        this.rig = rig;
        this.output = output;
        channels = rig.channels().count();
        blockFrames = rig.rateHz() / 100;
        block = new int[blockFrames * channels];
    }

    long writtenFrames() {
        return writtenFrames;
    }

    /** For any thread. */
    long playedFramesNow() {
        return Math.round((System.nanoTime() - originNanos) / 1e9 * rig.rateHz());
    }

    /** The level of a sine, lowered to what the rig's limits and its full scale allow. */
    static double withinLimits(RigProfile rig, Calibration calibration, Ear ear, double levelDbSpl) {
        Limits limits = rig.limits();
        return DoubleStream.of(
                        levelDbSpl,
                        limits.rmsDbSpl(),
                        limits.shortWindowDbSpl(),
                        limits.peakDbSpl() - SINE_CREST_DB,
                        calibration.dbSplAtRms1(ear) - 1 - SINE_CREST_DB)
                .min()
                .orElseThrow();
    }

    void play(int[] interleaved) {
        for (int from = 0; from < interleaved.length; from += block.length) {
            int count = Math.min(block.length, interleaved.length - from);
            System.arraycopy(interleaved, from, block, 0, count);
            write(count / channels);
        }
    }

    void silence() {
        Arrays.fill(block, 0);
        write(blockFrames);
    }

    /** Returns when all so far has been heard, and has been searched for dropouts. */
    void settle() {
        long end = writtenFrames;
        do {
            silence();
        } while (output.verifiedFrames() < end);
    }

    <T> T inSilence(Supplier<T> slow) {
        CompletableFuture<T> result = inBackground(slow);
        while (!result.isDone()) {
            silence();
        }
        return outcome(result);
    }

    <T> T withTone(Ear ear, double rms, Supplier<T> slow) {
        return withTone(ear, TONE_HZ, rms, slow);
    }

    /** Holds a sine of this digital RMS in one ear until {@code slow} returns, with a ramp at each end. */
    <T> T withTone(Ear ear, int hertz, double rms, Supplier<T> slow) {
        double peak = Math.sqrt(2) * rms;
        if (!(peak <= 1)) {
            throw new IllegalArgumentException("A sine of RMS " + rms + " would clip");
        }
        // The first write starts the device, so the question must not come before it.
        silence();
        CompletableFuture<T> result = inBackground(slow);
        int index = rig.channels().indexOf(ear);
        int rampFrames = (int) (RAMP_SECONDS * rig.rateHz());
        int ramp = 0;
        boolean risen = false;
        do {
            int step = risen && result.isDone() ? -1 : 1;
            for (int i = 0; i < blockFrames; i++) {
                ramp = Math.max(0, Math.min(rampFrames, ramp + step));
                double gain = 0.5 - 0.5 * Math.cos(Math.PI * ramp / rampFrames);
                double sine = Math.sin(2 * Math.PI * hertz * (writtenFrames + i) / rig.rateHz());
                block[i * channels + index] = (int) Math.rint(AudioOutput.FULL_SCALE * peak * gain * sine);
            }
            write(blockFrames);
            risen |= ramp == rampFrames;
        } while (ramp > 0);
        return outcome(result);
    }

    private void write(int frames) {
        output.write(block, frames);
        writtenFrames += frames;
        originNanos = System.nanoTime() - Math.round(1e9 * output.playedFrames() / rig.rateHz());
    }

    static <T> CompletableFuture<T> inBackground(Supplier<T> slow) {
        return CompletableFuture.supplyAsync(slow, job -> Daemons.start("rig bench", job));
    }

    static <T> T outcome(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
