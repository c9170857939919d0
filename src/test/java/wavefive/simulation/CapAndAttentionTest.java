package wavefive.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.dsp.Signals;
import wavefive.recording.Recording;
import wavefive.recording.open.Recordings;
import wavefive.rig.AudioOutput;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.VirtualListener.Noise;
import wavefive.simulation.amplifier.SimulatedCap;
import wavefive.simulation.listener.ResponseKernel;

class CapAndAttentionTest {
    private static final RigProfile CAP = RigProfile.read(Path.of("hardware/virtual-32.json"));
    private static final List<String> NAMES = VirtualBooth.channels(CAP).subList(2, 34);
    private static final int RATE_HZ = 2500;

    @TempDir
    Path folder;

    @Test
    void theResponseIsFrontoCentralAndBlinksAreFrontal() {
        var simulatedCap = new SimulatedCap(NAMES, new Noise(0, 0, 0, 0), RATE_HZ, new SplittableRandom(1));
        float[][] seen = simulatedCap.next(new float[] {1, 0}, new double[] {0, 1});

        assertThat(strongest(seen, 0, 4)).containsExactlyInAnyOrder("Fz", "Cz", "FC1", "FC2");
        assertThat(strongest(seen, 1, 2)).containsExactlyInAnyOrder("Fp1", "Fp2");
        assertThat(seen[NAMES.indexOf("Oz")][0]).isLessThan(0.2f);
    }

    @Test
    void noiseHasItsStatedRmsAndIsSharedByNeighboursOnly() {
        float[][] noise = capNoise().next(new float[60 * RATE_HZ], new double[60 * RATE_HZ]);

        assertThat(Signals.rms(noise[NAMES.indexOf("Cz")])).isCloseTo(8, withinPercentage(10));
        assertThat(correlation(noise, "Cz", "FC1")).isBetween(0.5, 0.9);
        assertThat(correlation(noise, "Fp1", "O2")).isCloseTo(0, within(0.15));
    }

    @Test
    void noiseDoesNotDependOnHowItIsDivided() {
        float[] whole = capNoise().next(new float[100], new double[100])[3];
        SimulatedCap divided = capNoise();
        divided.next(new float[36], new double[36]);
        divided.next(new float[1], new double[1]);

        assertThat(divided.next(new float[63], new double[63])[3]).isEqualTo(Arrays.copyOfRange(whole, 37, 100));
    }

    @Test
    void aLatencyShiftMovesWaveVByThatMuch() {
        assertThat(peak(ResponseKernel.taps(1, 0.6, 1)) - peak(ResponseKernel.taps(1, 0, 1)))
                .isEqualTo(6);
    }

    @Test
    void corticalGainDeepensN1AndLeavesWaveV() {
        double[] plain = ResponseKernel.taps(0, 0, 1);
        double[] strong = ResponseKernel.taps(0, 0, 15);

        assertThat(strong[1000] / plain[1000]).isCloseTo(15, withinPercentage(1));
        assertThat(strong[44]).isCloseTo(plain[44], withinPercentage(0.1));
    }

    @Test
    void attentionAddsOnlyALateWaveAndOnlyForTheEarLastNamed() {
        float[] uncued = afterLeftClick("uncued", "Listen.");
        float[] ignored = afterLeftClick("ignored", "Left ear.", "Now the RIGHT ear.");
        float[] attended = afterLeftClick("attended", "Follow the left.", "Left or right?", "Right.");

        assertThat(ignored).containsExactly(uncued, within(1e-4f));
        double[] loss = IntStream.range(0, uncued.length)
                .mapToDouble(i -> uncued[i] - attended[i])
                .toArray();
        int deepest = peak(loss);
        assertThat(deepest / 10.0).isBetween(125.0, 140.0);
        assertThat(loss[deepest]).isGreaterThan(0.005);
        assertThat(Arrays.copyOf(loss, 600)).containsExactly(new double[600], within(loss[deepest] / 100));
    }

    /** The 300 ms of EP1 that follow it. The seed, and so the noise, is always the same. */
    private float[] afterLeftClick(String name, String... texts) {
        Path header = folder.resolve(name + ".vhdr");
        var booth = new VirtualBooth(CAP, header, 1);
        Arrays.stream(texts).forEach(booth.screen()::tell);
        int[] samples = new int[3 * 4800];
        IntStream.range(0, 5).forEach(frame -> samples[3 * frame] = 200_000);
        try (AudioOutput output = booth.output()) {
            output.write(samples, 4800);
        }
        try (Recording recording = Recordings.open(header)) {
            assertThat(recording.channels()).hasSize(34);
            return recording.read(List.of(0), 10_000, 3000)[0];
        }
    }

    private static SimulatedCap capNoise() {
        return new SimulatedCap(NAMES, new Noise(8, 0, 0, 50), RATE_HZ, new SplittableRandom(1));
    }

    private static List<String> strongest(float[][] channels, int sample, int count) {
        return NAMES.stream()
                .sorted(Comparator.comparingDouble(name -> -channels[NAMES.indexOf(name)][sample]))
                .limit(count)
                .toList();
    }

    private static double correlation(float[][] channels, String a, String b) {
        return new PearsonsCorrelation()
                .correlation(
                        Signals.toDoubles(channels[NAMES.indexOf(a)]), Signals.toDoubles(channels[NAMES.indexOf(b)]));
    }

    private static int peak(double[] x) {
        return IntStream.range(0, x.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> x[i]))
                .orElseThrow();
    }
}
