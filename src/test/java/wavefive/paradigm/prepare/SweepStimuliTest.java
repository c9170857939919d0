package wavefive.paradigm.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.dsp.Taper;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.Text;
import wavefive.paradigm.Fixtures;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.plan.Planner;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;
import wavefive.stimulus.sweep.Burst;

/** The stored samples of short sounds, measured against the definitions of their levels. */
class SweepStimuliTest {
    private static final int RATE_HZ = 48_000;

    @TempDir
    Path folder;

    private PreparedStimuli prepared;
    private Paradigm paradigm;

    private List<Clip> prepare(String stimulus, String others) {
        paradigm = Fixtures.read(folder, others + "'a': " + stimulus, "{'play': 'a'}");
        prepared = Preparation.prepare(
                paradigm,
                folder,
                RATE_HZ,
                Fixtures::referenceLevels,
                new Cache(folder.resolve("cache")),
                Progress.SILENT);
        return prepared.clipsOf("a");
    }

    /** Each ear's pressure over that of 0 dB SPL. */
    private float[][] pressure(Clip clip) {
        return Arrays.stream(SoundFiles.read(prepared.locate(clip.file())).channels())
                .map(x -> Signals.scaled(x, Math.pow(10, clip.levelDb() / 20) / 0.01))
                .toArray(float[][]::new);
    }

    private float[][] one(String sound, String more) {
        return pressure(
                prepare("{'sweeps': {'sound': " + sound + ", 'count': 1, 'intervalMs': 1000}, " + more + "}", "")
                        .get(0));
    }

    private static double ppeSpl(float[] x) {
        return Signals.decibels(new Burst(x, 0, 0).peakToPeak() / (2 * Math.sqrt(2)));
    }

    @Test
    void theUsualPipHasTwoCyclesOfRiseOneFlatAndTwoOfFall() {
        float[] x = one("{'pip': {'frequencyHz': 1000}}", "'levelDbPeSpl': 0")[0];
        assertThat(Signals.peak(x) / Math.sqrt(2)).isCloseTo(1, within(1e-5));
        assertThat(Signals.rms(Arrays.copyOf(x, 240)) / Math.sqrt(2)).isCloseTo(0.4817, within(1e-4));
        assertThat(Signals.peak(Arrays.copyOfRange(x, 240, x.length))).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'click'|35.5",
                "{'pip': {'frequencyHz': 500}}|23.5",
                "{'pip': {'frequencyHz': 1414.2}}|25",
                "'chirp'|31.5",
                "{'chirp': {'centreHz': 2000}}|30.5"
            })
    void normalHearingLevelCountsFromTheReference(String sound, double zeroDb) {
        assertThat(ppeSpl(one(sound, "'levelDbNhl': 40")[0])).isCloseTo(40 + zeroDb, within(0.01));
        assertThat(prepared.notes()).anyMatch(note -> note.contains("unverified"));
    }

    @Test
    void olderStimuliTakeTheseLevelsToo() {
        assertThat(ppeSpl(pressure(prepare("{'periodicClicks': {'seconds': 1, 'count': 1}, 'levelDbNhl': 30}", "")
                        .get(0))[0]))
                .isCloseTo(65.5, within(0.01));
        float[] tone = pressure(prepare("{'tone': {'frequencyHz': 4000, 'fadeSeconds': 0}, 'levelDbHl': 30}", "")
                .get(0))[0];
        assertThat(Signals.decibels(Signals.rms(tone))).isCloseTo(45, within(0.01));
        assertThatThrownBy(() -> one("{'pip': {'frequencyHz': 8000}}", "'levelDbNhl': 40"))
                .hasMessageContaining("none for a pip of 8000 Hz");
        assertThatThrownBy(() -> one("{'pip': {'frequencyHz': 1000}}", "'levelDbHl': 40"))
                .hasMessageContaining("200 ms or more");
    }

    @Test
    void aModulatedToneHasItsLevelAndItsSidebands() {
        float[] x = one(
                "{'modulated': {'carrierHz': 1000, 'modulationHz': 40, 'depth': 0.5, 'rampMs': 0}}",
                "'levelDbSpl': 60")[0];
        assertThat(Signals.decibels(Signals.rms(x))).isCloseTo(60, within(0.01));
        double[] lines =
                new Taper(RATE_HZ, RATE_HZ).amplitudes(Signals.toDoubles(x), 0, new double[] {1000, 960, 1040});
        assertThat(new double[] {lines[1] / lines[0], lines[2] / lines[0]})
                .containsExactly(new double[] {0.25, 0.25}, within(0.001));
    }

    @Test
    void aMaskerHasItsOwnEarAndLevelAndNoResponse() {
        Clip clip = prepare(
                        "{'sweeps': {'sound': 'click', 'count': 40, 'ratePerSecond': 20}, 'ear': 'right', 'levelDbNhl': 60, 'masker': {'ear': 'left', 'levelDbSpl': 45}}",
                        "")
                .get(0);
        assertThat(Signals.decibels(Signals.rms(pressure(clip)[0]))).isCloseTo(45, within(0.05));
        assertThat(ppeSpl(pressure(clip)[1])).isCloseTo(95.5 + 6.02, within(0.01));
        assertThat(clip.tracks()).hasSize(1);
        assertThat(clip.levelInWords()).isEqualTo("60 dB nHL in the right ear; masker 45 dB SPL in the left ear");
    }

    @Test
    void theEarsDifferByTheDelayAndLevelAsked() {
        float[][] ears = pressure(prepare(
                        "{'sweeps': {'sounds': {'b': {'sound': {'pip': {'frequencyHz': 500, 'ms': 400}}, 'interaural': {'rightLaterMicros': 310, 'rightSofterDb': 6}}},"
                                + " 'count': 1, 'intervalMs': 1000}}",
                        "")
                .get(0));
        var taper = new Taper(9600, RATE_HZ);
        Complex[] tones = Arrays.stream(ears)
                .map(x -> taper.coefficient(taper.apply(Signals.toDoubles(x), 4800), 4800, 500))
                .toArray(Complex[]::new);
        assertThat(Signals.decibels(tones[0].norm() / tones[1].norm())).isCloseTo(6, within(0.01));
        assertThat(tones[0].divide(tones[1]).getArgument() / (2 * Math.PI * 500) * 1e6)
                .isCloseTo(310, within(0.5));
    }

    @Test
    void noiseTakesTheSpectrumOfItsModel() {
        float[] model = Signals.toFloats(IirFilter.lowPass(1, 500, RATE_HZ)
                .apply(new Random(1).doubles(4L * RATE_HZ, -0.5, 0.5).toArray()));
        SafeFiles.write(folder.resolve("voice.wav"), file -> WavWriter.write(file, Sound.mono(RATE_HZ, model)));
        double[] x = Signals.toDoubles(pressure(
                prepare("{'noise': {'like': 'voice.wav', 'seconds': 2}}", "").get(0))[0]);
        var taper = new Taper(x.length, RATE_HZ);
        IntToDoubleFunction powerNear = hertz -> Arrays.stream(taper.amplitudes(
                        x,
                        0,
                        IntStream.range(-150, 150).mapToDouble(k -> hertz + k).toArray()))
                .map(a -> a * a)
                .sum();
        assertThat(10 * Math.log10(powerNear.applyAsDouble(1000) / powerNear.applyAsDouble(4000)))
                .isCloseTo(10 * Math.log10(65.0 / 5), within(1.2));
    }

    @ParameterizedTest
    @CsvSource({"333.3, 0, 2, 0.15, 1", "100, 50, 3, 0.25, 2", "500, 0, 0, 0.5, 20", "450, 100, 4, 0.1, 3.3"})
    void sweepsKeepTheirShareTheirDistanceAndTheirIntervalFromTrialToTrial(
            double intervalMs, double jitterMs, int between, double share, double trialSeconds) {
        prepare(
                Text.format(
                        "{'sweeps': {'sounds': {'often': {'sound': 'click'}, 'rare': {'sound': 'click', 'share': %s, 'gainDb': -20}}, 'count': 120, 'intervalMs': %s,"
                                + " 'jitterMs': %s, 'leastBetween': %d, 'trialSeconds': %s}}",
                        share, intervalMs, jitterMs, between, trialSeconds),
                "");
        Schedule schedule = Planner.plan(paradigm, prepared, 1);
        List<Long> frames = new ArrayList<>();
        var order = new StringBuilder();
        long start = 0;
        for (Step.Trial trial : schedule.trials()) {
            float[] x = SoundFiles.read(prepared.locate(schedule.clipOf(trial).file()))
                    .monoSamples();
            for (int i = 0; i < x.length; i++) {
                if (x[i] != 0 && (i == 0 || x[i - 1] == 0)) {
                    frames.add(start + i);
                    order.append(
                            Math.abs(x[i]) < 0.005
                                    ? (x[i] * trial.polarity() < 0 ? 'R' : 'r')
                                    : (x[i] * trial.polarity() < 0 ? 'O' : 'o'));
                }
            }
            start += schedule.framesOf(trial);
        }
        assertThat(frames).hasSize(120);
        for (int k = 1; k < frames.size(); k++) {
            assertThat((double) (frames.get(k) - frames.get(k - 1)))
                    .isBetween(48 * intervalMs - 1, 48 * (intervalMs + jitterMs) + 1);
        }
        assertThat(order.toString().replaceAll("[Oo]", "")).matches("(Rr)*R?").hasSize((int) Math.round(120 * share));
        assertThat(order.toString().replaceAll("[Rr]", "")).matches("(Oo)*O?");
        assertThat(order.toString().toLowerCase(Locale.ROOT)).matches("(o{" + between + ",}r)*o*");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'sound': 'click', 'count': 9|ratePerSecond",
                "'sound': 'click', 'count': 9, 'intervalMs': 50, 'code': 2|mark the trials",
                "'sounds': {'b': {'sound': 'click', 'share': 0.7}}, 'count': 9, 'intervalMs': 50|add up to 0.7",
                "'sounds': {'b': {'sound': 'click', 'share': 0.4}, 'c': {'sound': 'click'}}, 'leastBetween': 2, 'count': 9, 'intervalMs': 50|at most 0.333",
                "'sound': {'file': 'none.wav'}, 'count': 9, 'intervalMs': 50|no sound file"
            })
    void faultsAreNamed(String train, String cause) {
        assertThatThrownBy(() -> prepare("{'sweeps': {" + train + "}}", ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
