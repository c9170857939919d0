package wavefive.analysis.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.analysis.SyntheticNoise;
import wavefive.analysis.align.AlignedTrial;
import wavefive.analysis.clean.Montage;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.Measure;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Measured;
import wavefive.dsp.Signals;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.recording.Channel;
import wavefive.recording.Marker;
import wavefive.recording.Stretch;
import wavefive.regressor.RegressorInput;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;
import wavefive.stimulus.sweep.Formants;
import wavefive.stimulus.sweep.SweepFacts;
import wavefive.testing.StubRecording;

/** FFR and ASSR on simulated EEG. -Dwavefive.nullCases=500 gives the figures of the manual. */
class MeasuresTest {
    private static final int CASES = Integer.getInteger("wavefive.nullCases", 6);
    private static final int RATE_HZ = 10_000;
    private static final Measure FFR = new Measure.Ffr(null, List.of(70.0, 2000.0), null, null, 0);
    private static final Measure ASSR = new Measure.Assr(List.of(40.0), null, null);

    /** 170 ms of a voice at 110 Hz, and a second of a tone that is modulated at 40 Hz. */
    private static final float[] VOICE =
            Formants.voice(110, List.of(400.0, 1700.0), List.of(720.0, 1240.0), 500, 1700, RATE_HZ);

    private static final float[] TONE = Signals.toFloats(IntStream.range(0, RATE_HZ)
            .mapToDouble(
                    i -> (1 - Math.cos(2 * Math.PI * 40 * i / RATE_HZ)) * Math.sin(2 * Math.PI * 1000 * i / RATE_HZ))
            .toArray());

    @TempDir
    Path folder;

    private record Eeg(double[] microvolts) implements StubRecording {
        @Override
        public Path file() {
            return Path.of("memory");
        }

        @Override
        public double rateHz() {
            return RATE_HZ;
        }

        @Override
        public long samples() {
            return microvolts.length;
        }

        @Override
        public List<Channel> channels() {
            return List.of(new Channel("EP1", "µV"));
        }

        @Override
        public List<Marker> markers() {
            return List.of();
        }

        @Override
        public float[][] read(List<Integer> channels, long from, int count) {
            return new float[][] {Signals.toFloats(Arrays.copyOfRange(microvolts, (int) from, (int) from + count))};
        }
    }

    /** What a sweep adds: the sound, changed and so many samples late, at this size. */
    private record Pickup(DoubleUnaryOperator change, int lag, double microvolts) {
        static final Pickup NONE = new Pickup(x -> 0, 0, 0);
    }

    /** Twenty seconds of alternating sweeps in a restless listener's noise, with hum. */
    private MeasureAnalysis.MeasureResult measure(Measure measure, Pickup pickup, long seed, int jitterSamples) {
        float[] sound = measure instanceof Measure.Ffr ? VOICE : TONE;
        Path file = folder.resolve(measure.id() + ".wav");
        if (!Files.exists(file)) {
            SafeFiles.write(file, to -> WavWriter.write(to, Sound.mono(RATE_HZ, sound)));
        }
        var random = new SplittableRandom(seed);
        double[] eeg = SyntheticNoise.cleaned(22, true, random);
        double humHz = 50 + random.nextDouble(-0.03, 0.03);
        Arrays.setAll(eeg, i -> eeg[i] + 3 * Math.sin(2 * Math.PI * humHz * i / RATE_HZ));
        List<Double> times = new ArrayList<>();
        double peak = Signals.peak(sound);
        for (int at = RATE_HZ; at < 21 * RATE_HZ; at += sound.length + 500 + random.nextInt(200)) {
            int late = pickup.lag + random.nextInt(jitterSamples + 1);
            for (int i = 0; i < sound.length; i++) {
                eeg[at + late + i] += pickup.microvolts
                        * pickup.change.applyAsDouble((times.size() % 2 == 0 ? 1 : -1) * sound[i] / peak);
            }
            times.add((double) at / RATE_HZ);
        }
        var stream = new PlayedTrial.Stream(
                "a",
                new RegressorInput(file, 65, null).withSweeps(new RegressorInput.SweepTimes(times, 22)),
                1,
                true,
                true,
                Traits.plain("a", 65),
                new PlayedTrial.Repeated(
                        file,
                        SweepFacts.ofPolarities(IntStream.range(0, times.size()).map(k -> k % 2 == 0 ? 1 : -1))));
        var recording = new Eeg(eeg);
        AnalysisSettings settings =
                AnalysisSettings.DEFAULTS.toBuilder().measure(measure).build();
        return MeasureAnalysis.of(
                List.of(Montage.of(recording, settings)),
                List.of(new AlignedTrial(
                        PlayedTrial.of(1, 22, stream), Stretch.of(recording).get(0), 0, RATE_HZ)),
                List.of(),
                settings,
                Progress.SILENT);
    }

    @Test
    void noiseIsSeldomPresent() {
        Map<String, Integer> present = new TreeMap<>();
        for (int seed = 0; seed < CASES; seed++) {
            for (Measure measure : List.of(FFR, ASSR)) {
                measure(measure, Pickup.NONE, seed, 0)
                        .measured()
                        .steadyStates()
                        .forEach(state -> present.merge(
                                measure.id() + " " + state.condition(), state.isPresent() ? 1 : 0, Integer::sum));
            }
        }
        if (CASES > 6) {
            System.out.println(present + " of " + CASES);
        }
        assertThat(present)
                .hasSize(3)
                .allSatisfy((test, count) -> assertThat(count).isLessThanOrEqualTo(Math.max(1, CASES / 50)));
    }

    @Test
    void aNeuralResponseIsFoundAtItsLagWithoutAWarning() {
        MeasureAnalysis.MeasureResult measureResult =
                measure(FFR, new Pickup(x -> Math.abs(x) + 0.3 * x, 60, 12), 1, 0);
        assertThat(measureResult.measured().steadyStates()).hasSize(2).allMatch(Measured.SteadyState::isPresent);
        assertThat(measureResult.measured().steadyStates().get(0).frequencyHz()).isCloseTo(110, within(0.5));
        assertThat(measureResult.measured().averages())
                .flatMap(Measured.Average::values)
                .filteredOn(value -> value.id().equals("sound_lag"))
                .hasSize(2)
                .allSatisfy(lag -> assertThat(lag.value()).isCloseTo(6, within(0.15)));
        assertThat(measureResult.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"ffr, false, 2", "ffr, false, 0.4", "ffr, true, 6", "ffr, true, 2.6", "assr, true, 2", "assr, false, 20"
    })
    void anArtefactAloneIsNeverPresentWithoutAWarning(String id, boolean rectified, double microvolts) {
        MeasureAnalysis.MeasureResult measureResult =
                measure(id.equals("ffr") ? FFR : ASSR, new Pickup(rectified ? Math::abs : x -> x, 0, microvolts), 2, 0);
        List<Measured.SteadyState> present = measureResult.measured().steadyStates().stream()
                .filter(Measured.SteadyState::isPresent)
                .toList();
        // A plain leak has nothing at the rate of modulation.
        assertThat(present.isEmpty()).isEqualTo(id.equals("assr") && !rectified);
        assertThat(present)
                .allSatisfy(state -> assertThat(measureResult.warnings())
                        .anyMatch(warning ->
                                warning.contains('"' + state.condition() + '"') && warning.contains("artefact")));
    }

    @Test
    void aSteadyStateHasItsAmplitudeAndIsFoundByPowerWhereTheMarkersJitter() {
        // The rectified tone is 2/π of its envelope, which has half the peak at 40 Hz. Ten samples a cycle leave 97 %
        // of that.
        double expected = 8 * 0.97 / Math.PI;
        MeasureAnalysis.MeasureResult exact = measure(ASSR, new Pickup(Math::abs, 60, 8), 3, 0);
        assertThat(exact.warnings()).isEmpty();
        Measured.SteadyState byPhase = exact.measured().steadyStates().get(0);
        Measured.SteadyState byPower = measure(ASSR, new Pickup(Math::abs, 60, 8), 3, 250)
                .measured()
                .steadyStates()
                .get(0);
        assertThat(List.of(byPhase, byPower))
                .allMatch(Measured.SteadyState::isPresent)
                .allSatisfy(
                        state -> assertThat(state.amplitudeMicrovolts()).isCloseTo(expected, within(0.15 * expected)))
                .extracting(Measured.SteadyState::test)
                .containsExactly("phase", "power");
    }
}
