package wavefive.regressor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;

class RegressorsTest {
    private static final int RATE_HZ = 44_100;
    /** At this level one stored unit is one pascal. */
    private static final double UNIT_DB = Signals.decibels(0.01 / 20e-6);

    @TempDir
    Path folder;

    @Test
    void halfWaveRowsAreTheTwoHalvesOfThePressureWithNoDelay() {
        DoubleUnaryOperator wave = t -> Math.sin(2 * Math.PI * 50 * t);
        float[][] rows =
                Regressors.compute(RegressorKind.HWR, sound(wave), UNIT_DB + 20).rows();
        assertThat(rows).hasDimensions(2, 2000);
        // The low-pass rounds each corner by 0.03; a shift of one sample would give 0.3.
        for (int i = 100; i < 1900; i++) {
            double pascals = 10 * wave.applyAsDouble(i / 1e4);
            assertThat((double) rows[0][i]).isCloseTo(Math.max(0, pascals), within(0.05));
            assertThat((double) rows[1][i]).isCloseTo(Math.max(0, -pascals), within(0.05));
        }
    }

    @Test
    void envelopeOfAModulatedToneIsItsModulator() {
        DoubleUnaryOperator modulator = t -> 1 - Math.cos(2 * Math.PI * 40 * t);
        Sound tone = sound(t -> modulator.applyAsDouble(t) * Math.sin(2 * Math.PI * 7000 * t));
        float[][] rows =
                Regressors.compute(RegressorKind.ENVELOPE, tone, UNIT_DB).rows();
        assertThat(rows).hasDimensions(1, 2000);
        for (int i = 0; i < 2000; i++) {
            assertThat((double) rows[0][i]).isCloseTo(modulator.applyAsDouble(i / 1e4), within(1e-3));
        }
    }

    @Test
    void aChannelWithOnlyDitherDoesNotHalveThePressure() {
        float[] loud = {1, -1};
        assertThat(pascals(new float[] {1e-4f, 0}, loud)).containsExactly(loud, within(1e-6f));
        assertThat(pascals(new float[] {0.5f, 0}, loud)).containsExactly(new float[] {0.75f, -0.5f}, within(1e-6f));
        assertThat(pascals(new float[2], new float[2])).containsExactly(0, 0);
    }

    @Test
    void pulsesFallOnTheNearestSampleAndFollowTheirFile() throws IOException {
        Path pulses = Files.writeString(folder.resolve("p.txt"), "0\n0.01004\n0.02006\n0.19999\n");
        var input = new RegressorInput(wav("a.wav"), 65, pulses);
        assertThat(impulses(input)).containsExactly(0, 100, 201);
        Files.writeString(pulses, "0.1\n");
        assertThat(impulses(input)).containsExactly(1000);
    }

    @Test
    void pulsesWithoutAFileAreRefused() throws IOException {
        var input = new RegressorInput(wav("a.wav"), 65, null);
        assertThatThrownBy(() -> regressors().get(RegressorKind.PULSES, input))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.wav", "no pulse times");
    }

    @Test
    void preparingMakesEachContentAndLevelOnce() throws IOException {
        Path a = wav("a.wav");
        List<Regressors.Request> requests = List.of(halfWave(a, 65), halfWave(wav("copy.wav"), 65), halfWave(a, 75));
        List<Long> totals = new ArrayList<>();
        Progress progress = (name, total) -> {
            totals.add(total);
            return amount -> {};
        };
        regressors().prepare(requests, progress);
        regressors().prepare(requests, progress);
        assertThat(totals).containsExactly(2L);
    }

    @Test
    void aDamagedCacheEntryIsMadeAgain() throws IOException {
        var input = new RegressorInput(wav("a.wav"), 65, null);
        float[][] rows = regressors().get(RegressorKind.HWR, input).rows();
        try (var files = Files.walk(folder.resolve("cache"))) {
            Path entry = files.filter(Files::isRegularFile).findFirst().orElseThrow();
            Files.write(entry, Arrays.copyOf(Files.readAllBytes(entry), 500));
        }
        assertThat(regressors().get(RegressorKind.HWR, input).rows()).isDeepEqualTo(rows);
    }

    @Test
    void levelsThatNoEarCouldBeGivenAreRefused() {
        for (double levelDb : new double[] {650, Double.NaN}) {
            assertThatThrownBy(() -> Regressors.compute(RegressorKind.ANM, sound(Math::sin), levelDb))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("dB SPL");
        }
    }

    private Regressors regressors() {
        return new Regressors(new Cache(folder.resolve("cache")));
    }

    private int[] impulses(RegressorInput input) {
        float[][] rows = regressors().get(RegressorKind.PULSES, input).rows();
        assertThat(rows).hasDimensions(1, 2000);
        assertThat(rows[0]).containsOnly(0, 1);
        return IntStream.range(0, 2000).filter(i -> rows[0][i] == 1).toArray();
    }

    private Path wav(String name) throws IOException {
        Path file = folder.resolve(name);
        WavWriter.write(file, sound(t -> 0.01 * Math.sin(1000 * t)));
        return file;
    }

    private static Regressors.Request halfWave(Path sound, double levelDb) {
        return new Regressors.Request(RegressorKind.HWR, new RegressorInput(sound, levelDb, null));
    }

    private static float[] pascals(float[] left, float[] right) {
        return RegressorSound.of(new Sound(RATE_HZ, new float[][] {left, right}), UNIT_DB, new double[0])
                .pascals();
    }

    /** 0.2 s of a function of time. */
    private static Sound sound(DoubleUnaryOperator wave) {
        double[] x = new double[RATE_HZ / 5];
        Arrays.setAll(x, i -> wave.applyAsDouble((double) i / RATE_HZ));
        return Sound.mono(RATE_HZ, Signals.toFloats(x));
    }
}
