package wavefive.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.input.FilterBand;
import wavefive.dsp.Signals;
import wavefive.recording.Marker;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.rig.AudioOutput;
import wavefive.rig.ListenerScreen.Answer;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.Channels;
import wavefive.rig.profile.Limits;
import wavefive.rig.profile.Output;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.Trigger;
import wavefive.rig.profile.VirtualAmplifier;
import wavefive.rig.profile.VirtualListener;
import wavefive.rig.profile.VirtualListener.Ear;
import wavefive.simulation.listener.TrueResponse;

class VirtualBoothTest {
    /** Makes a 100 µs click a whole number of frames. */
    private static final int RATE_HZ = 50_000;

    private static final int CHANNELS = 3;
    private static final int CLICK_PERIOD = RATE_HZ / 40;
    private static final double DELAY_MS = 1.5;
    private static final double DB_SPL_AT_RMS_1 = 105;
    /** As high as the peak of a sine at 65 dB SPL. */
    private static final double CLICK = Math.sqrt(2) * Math.pow(10, (65 - DB_SPL_AT_RMS_1) / 20);

    private static final Ear NORMAL = new Ear(false, List.of(), Map.of());
    private static final Ear DEAF = new Ear(true, List.of(), Map.of());
    private static final VirtualListener.Noise NO_NOISE = new VirtualListener.Noise(0, 0, 0, 0);
    private static final VirtualAmplifier IDEAL = new VirtualAmplifier(10_000, 0, 0, 0, List.of());

    @TempDir
    Path folder;

    @Test
    void recordingDependsOnTheSeedAndNotOnTheSizeOfWrites() {
        RigProfile rig =
                rig(NORMAL, new VirtualListener.Noise(8, 2, 30, 60), new VirtualAmplifier(10_000, 25, 2, 2, List.of()));
        int[] stream = clicks(1.2);

        record(rig, "a", 1, stream, 480);
        record(rig, "b", 1, stream, 7777);
        record(rig, "c", 2, stream, 480);

        assertThat(folder.resolve("b.eeg")).hasSameBinaryContentAs(folder.resolve("a.eeg"));
        assertThat(markers("b")).isNotEmpty().isEqualTo(markers("a"));
        assertThat(microvolts("c")).isNotEqualTo(microvolts("a"));
    }

    @Test
    void markersAndSignalsBothFollowTheAmplifiersOwnClock() {
        int[] stream = new int[CHANNELS * 41 * RATE_HZ];
        for (int second : new int[] {0, 40}) {
            stream[CHANNELS * second * RATE_HZ + 1] = AudioOutput.FULL_SCALE;
            for (int frame = 0; frame < RATE_HZ / 100; frame++) {
                stream[CHANNELS * (second * RATE_HZ + frame)] = second == 0 ? 1 : 200;
            }
        }

        record(rig(DEAF, NO_NOISE, new VirtualAmplifier(10_000, 25, 0, 1, List.of())), "run", 1, stream, 4096);

        // The stream begins 1 s into the recording, and 41 s at 10000.25 Hz are 410010.25 samples.
        assertThat(markers("run")).containsExactly("1 at 10001", "200 at 410011");
        assertThat(peak(microvolts("run"), 400_000, 420_000)).isEqualTo(410_010);
    }

    @Test
    void clicksEvokeWavesOneThreeAndFiveOfThePublishedSizeAfterTheEarphoneDelay() {
        record(rig(NORMAL, NO_NOISE, IDEAL), "run", 1, clicks(3), 480);

        float[] average = clickAverage("run");
        TrueResponse.Peak truth = TrueResponse.clickWaveV(65);
        // Maddox and Lee (2018) found 6.5 ms at 75 dB peak-to-peak equivalent, which is 69 dB on our scale.
        assertThat(truth.latencyMs()).isBetween(6.0, 6.6);
        int five = peak(average, 0, 150);
        // Elberling, Callø and Don (2010) give 276 nV an ear at this level, 23.5 dB nHL, from peak to trough in their
        // band.
        double[] band = new FilterBand(100, 3000).half().applyZeroPhase(Signals.toDoubles(average));
        assertThat(band[five] - Arrays.stream(band, five, five + 50).min().orElseThrow())
                .isCloseTo(2 * 0.276, within(2 * 0.061));
        // One sample is 0.1 ms.
        assertThat(five / 10.0 - DELAY_MS).isCloseTo(truth.latencyMs(), within(0.1));
        // Waves I and III come 4 and 2 ms before wave V in adults.
        assertThat(five - peak(average, five - 48, five - 32)).isBetween(36, 44);
        assertThat(five - peak(average, five - 27, five - 15)).isBetween(17, 23);
    }

    @Test
    void softerClicksHaveALaterAndSmallerWaveFive() {
        TrueResponse.Peak loud = TrueResponse.clickWaveV(80);
        TrueResponse.Peak soft = TrueResponse.clickWaveV(50);

        assertThat(soft.latencyMs()).isGreaterThan(loud.latencyMs() + 0.4);
        assertThat(soft.microvolts()).isLessThan(loud.microvolts());
    }

    @Test
    void deafListenerGivesNothingButTheArtefactWhichPrecedesTheSound() {
        record(rig(DEAF, NO_NOISE, new VirtualAmplifier(10_000, 0, 0, 10, List.of())), "run", 1, clicks(0.025), 480);

        float[] eeg = microvolts("run");
        assertThat(peak(eeg, 0, eeg.length)).isEqualTo(10_000);
        // The click is 0.0503 Pa high and one sample wide.
        assertThat(IntStream.range(0, eeg.length).mapToDouble(i -> eeg[i]).sum())
                .isCloseTo(0.503, within(0.005));
        assertThat(Math.abs(eeg[peak(eeg, 10_015, eeg.length)])).isLessThan(1e-9f);
    }

    @Test
    void listenerNamesWhatPrevailedSinceTheLastAnswerAndIgnoresClicks() {
        var booth = new VirtualBooth(rig(NORMAL, NO_NOISE, IDEAL), folder.resolve("run.vhdr"), 1);
        IntToDoubleFunction steady = frame -> 0.01 * Math.sin(0.05 * frame + 1);
        IntToDoubleFunction syllables =
                frame -> steady.applyAsDouble(frame) * (frame % (RATE_HZ / 4) < RATE_HZ / 14 ? 1 : 0.05);
        try (AudioOutput output = booth.output()) {
            write(output, stream(2, syllables), 480);
            write(output, stream(1, steady), 480);
            assertThat(answer(booth).choice()).isEqualTo(1);

            write(output, clicks(2), 480);
            write(output, stream(1, syllables), 480);
            write(output, stream(2, steady), 480);
            assertThat(answer(booth).choice()).isEqualTo(2);
        }
    }

    @Test
    void questionThatIsNoLongerShownIsNotAnswered() {
        var booth = new VirtualBooth(rig(DEAF, NO_NOISE, IDEAL), folder.resolve("run.vhdr"), 1);
        try (AudioOutput output = booth.output()) {
            CompletableFuture<Answer> answer = booth.screen().ask("Ready?", List.of("Yes"));
            booth.screen().fixate();
            write(output, stream(3, frame -> 0), 480);

            assertThat(answer).isNotDone();
        }
    }

    /** Also checks that the answer comes when its reaction time, counted in frames, is over. */
    private static Answer answer(VirtualBooth booth) {
        CompletableFuture<Answer> answer = booth.screen().ask("Which?", List.of("Neither", "More speech", "MUSIC"));
        int frames = 0;
        for (; !answer.isDone() && frames < RATE_HZ; frames++) {
            booth.output().write(new int[CHANNELS], 1);
        }
        assertThat(answer).isDone();
        assertThat(answer.join().reactionSeconds()).isEqualTo((double) frames / RATE_HZ);
        return answer.join();
    }

    private static RigProfile rig(Ear ears, VirtualListener.Noise noise, VirtualAmplifier amplifier) {
        return new RigProfile(
                1,
                "test",
                RATE_HZ,
                new Output.Virtual(new VirtualListener(ears, ears, noise, 0.3, 0, 1, null), amplifier),
                new Channels(CHANNELS, 2, 3, List.of(1)),
                new Trigger.DigitalCode(),
                new Calibration((double) DB_SPL_AT_RMS_1, (double) DB_SPL_AT_RMS_1, null, null, null, null),
                DELAY_MS,
                new RigProfile.Eeg(List.of("EP1", "EP2"), List.of(), 60, null, null, null, null, null),
                new Limits(85, 100, 115, 50),
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** Of alternating polarity, with an onset trigger at the first. */
    private static int[] clicks(double seconds) {
        int[] stream = stream(
                seconds, frame -> frame % CLICK_PERIOD >= 5 ? 0 : frame / CLICK_PERIOD % 2 == 0 ? CLICK : -CLICK);
        for (int frame = 0; frame < RATE_HZ / 100; frame++) {
            stream[CHANNELS * frame] = 1;
        }
        return stream;
    }

    private static int[] stream(double seconds, IntToDoubleFunction sound) {
        return IntStream.range(0, CHANNELS * (int) Math.round(seconds * RATE_HZ))
                .map(i -> i % CHANNELS == 0
                        ? 0
                        : (int) Math.round(AudioOutput.FULL_SCALE * sound.applyAsDouble(i / CHANNELS)))
                .toArray();
    }

    private void record(RigProfile rig, String name, long seed, int[] stream, int blockFrames) {
        try (AudioOutput output = new VirtualBooth(rig, folder.resolve(name + ".vhdr"), seed).output()) {
            write(output, stream, blockFrames);
        }
    }

    private static void write(AudioOutput output, int[] stream, int blockFrames) {
        for (int from = 0; from < stream.length; from += CHANNELS * blockFrames) {
            int[] block = Arrays.copyOfRange(stream, from, Math.min(stream.length, from + CHANNELS * blockFrames));
            output.write(block, block.length / CHANNELS);
        }
    }

    private float[] microvolts(String name) {
        try (Recording recording = Recordings.open(folder.resolve(name + ".vhdr"))) {
            return recording.read(List.of(1), 0, (int) recording.samples())[0];
        }
    }

    private List<String> markers(String name) {
        try (Recording recording = Recordings.open(folder.resolve(name + ".vhdr"))) {
            return recording.markers().stream()
                    .filter(Marker::stimulus)
                    .map(marker -> marker.code() + " at " + marker.sample())
                    .toList();
        }
    }

    /** Over the clicks of the stream's third second, when the ear has adapted. */
    private float[] clickAverage(String name) {
        float[] eeg = microvolts(name);
        float[] average = new float[250];
        for (int i = 0; i < 10_000; i++) {
            average[i % 250] += eeg[30_000 + i] / 40;
        }
        return average;
    }

    private static int peak(float[] x, int from, int to) {
        return IntStream.range(from, to)
                .boxed()
                .max(Comparator.comparingDouble(i -> x[i]))
                .orElseThrow();
    }
}
