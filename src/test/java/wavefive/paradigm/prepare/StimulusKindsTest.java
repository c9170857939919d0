package wavefive.paradigm.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.paradigm.Fixtures;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.regressor.PulseFile;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;
import wavefive.testing.Cli;

class StimulusKindsTest {
    private static final int RATE_HZ = 24_000;
    private static final String DUET =
            "'a': { 'midi': 'midi/two-paths.mid', 'share': 0.2, 'vibratos': { 'count': 2 }, 'voices': {"
                    + "'guitar': { 'voice': 1, 'instrument': 'guitar', 'transposeSemitones': -12, 'ear': 'left' },"
                    + "'piano': { 'voice': 2, 'gainDb': 1.94, 'ear': 'right' } } }";

    @TempDir
    Path folder;

    private Path stimuliDir = Path.of("stimuli");
    private PreparedStimuli prepared = new PreparedStimuli(RATE_HZ, Map.of(), List.of(), Map.of(), Map.of(), null);

    /** The first trial of the stimulus "a". */
    private Clip prepare(String stimuli) {
        Paradigm paradigm = Fixtures.read(folder, stimuli, "{ 'play': 'a' }");
        prepared = Preparation.prepare(
                paradigm,
                stimuliDir,
                RATE_HZ,
                Fixtures::referenceLevels,
                new Cache(folder.resolve("cache")),
                Progress.SILENT);
        return prepared.clipsOf("a").get(0);
    }

    private float[][] channels(String file) {
        return SoundFiles.read(prepared.locate(file)).channels();
    }

    private double[] pulses(ClipPart clipPart) {
        return PulseFile.read(prepared.locate(Objects.requireNonNull(clipPart.pulsesFile())));
    }

    private static double decibels(float[] x) {
        return Signals.decibels(Signals.rms(x) / 0.01);
    }

    private static int frame(double seconds) {
        return (int) Math.round(seconds * RATE_HZ);
    }

    private void store(float[] x) {
        stimuliDir = folder;
        SafeFiles.write(folder.resolve("x.wav"), file -> WavWriter.write(file, Sound.mono(RATE_HZ, x)));
    }

    @Test
    void everyBandAndEarHasItsOwnTrainOfBursts() {
        Clip clip = prepare("'a': { 'toneBursts': { 'seconds': 1, 'count': 2 } }");
        assertThat(clip.tracks())
                .extracting(ClipPart::condition)
                .hasSize(10)
                .startsWith("a 500 Hz left")
                .endsWith("a 8000 Hz right");
        assertThat(prepared.clipsOf("a").stream()
                        .flatMap(trial -> trial.tracks().stream())
                        .map(clipPart -> pulses(clipPart)[0]))
                .doesNotHaveDuplicates();

        clip = prepare(
                "'a': { 'toneBursts': { 'frequenciesHz': 2000, 'ratePerSecond': 4, 'seconds': 2, 'count': 1 }, 'ear': 'right' }");
        float[][] ears = channels(clip.file());
        assertThat(ears[0]).containsOnly(0);
        assertThat(clip.tracks()).extracting(ClipPart::condition).containsExactly("a 2000 Hz right");
        for (double onset : pulses(clip.tracks().get(0))) {
            assertThat((double) Math.abs(ears[1][frame(onset + 0.00125)])).isCloseTo(0.014142, within(1e-6));
        }
    }

    @Test
    void independentEarsHearTheirOwnClicks() {
        Clip clip = prepare("'a': { 'poissonClicks': { 'seconds': 5, 'count': 1 }, 'independentEars': true }");
        float[][] ears = channels(clip.file());
        assertThat(clip.tracks()).extracting(ClipPart::condition).containsExactly("a left", "a right");
        for (int ear = 0; ear < 2; ear++) {
            float[] x = ears[ear];
            assertThat(Arrays.stream(pulses(clip.tracks().get(ear))))
                    .hasSize(200)
                    .allMatch(time -> x[frame(time)] < -0.014);
        }
        assertThat(Signals.correlation(Signals.toDoubles(ears[0]), Signals.toDoubles(ears[1])))
                .isCloseTo(0, within(0.02));
    }

    @Test
    void aOneEarRigTakesOnlySoundsForItsEar() throws IOException {
        String paradigm =
                "{ 'name': 'x', 'stimuli': { 'a': { 'poissonClicks': { 'seconds': 2, 'count': 1 }, 'ear': '%s' } }, 'sequence': { 'play': 'a' } }";
        Path file = folder.resolve("test.json");
        Path rig = folder.resolve("rig.json");
        String calibration = "\"calibration\": { \"leftDbSplAtRms1\": 110, \"date\": \"2026-01-01\" }, \"eeg\"";
        SafeFiles.writeText(
                rig, Files.readString(Path.of("hardware/one-ear-pulses.json")).replace("\"eeg\"", calibration));
        Fixtures.read(folder, paradigm.replace("%s", "left"));
        Cli.succeeds("check", file, "--rig", rig);
        Fixtures.read(folder, paradigm.replace("%s", "right"));
        assertThat(Cli.refusal("check", file, "--rig", rig)).contains("right");
    }

    @Test
    void streamsKeepTheirOwnWaveformAtTheLevelThatTheyHaveInTheSum() {
        String parts =
                "'t': { 'tone': { 'count': 3, 'fadeSeconds': 0 } }, 'n': { 'noise': { 'highHz': 8000, 'count': 2, 'fadeSeconds': 0 } },";
        String mix =
                "'a': { 'levelDbSpl': 70, 'mix': { 'one': { 'stimulus': 't' }, 'two': { 'stimulus': 'n', 'gainDb': -6 } } }";
        Clip clip = prepare(parts + mix);
        assertThat(clip.tracks()).extracting(ClipPart::condition).containsExactly("a one", "a two");
        assertThat(clip.tracks()).extracting(ClipPart::levelDb).containsOnly(70.0);
        float[] one = channels(clip.tracks().get(0).soundFile())[0];
        float[] two = channels(clip.tracks().get(1).soundFile())[0];
        float[] sum = channels(clip.file())[0];
        assertThat(decibels(one)).isCloseTo(0, within(1e-4));
        assertThat(decibels(two)).isCloseTo(-6, within(1e-4));
        assertThat(IntStream.range(0, sum.length).filter(i -> sum[i] != one[i] + two[i]))
                .isEmpty();
        assertThat(prepared.notes()).singleElement().asString().contains("it has only 2");

        clip = prepare(parts + mix.replace("'t'", "'t', 'ear': 'left'").replace("'n'", "'n', 'ear': 'right'"));
        assertThat(channels(clip.file())).isDeepEqualTo(new float[][] {one, two});
    }

    @Test
    void clicksInNoiseKeepTheirPulses() {
        Clip clip = prepare(
                "'c': { 'periodicClicks': { 'seconds': 1, 'count': 1 } }, 'n': { 'noise': { 'highHz': 8000 }, 'levelDbSpl': 50 },"
                        + "'a': { 'levelDbSpl': 70, 'mix': { 'click': { 'stimulus': 'c' }, 'masker': { 'stimulus': 'n' } } }");
        assertThat(pulses(clip.tracks().get(0))).hasSize(40).startsWith(0, 0.025);
        assertThat(clip.tracks().get(0).periodic()).isTrue();
        assertThat(clip.tracks().get(1).pulsesFile()).isNull();
        assertThat(prepared.notes()).singleElement().asString().contains("\"n\" plays at 70 dB, not at its own 50");
    }

    @Test
    void voicesHaveTheirRatioOnsetsAndTargetsWhichTheRegressorsLeaveOut() {
        Clip clip = prepare(DUET);
        float[][] ears = channels(clip.file());
        assertThat(decibels(ears[0])).isCloseTo(0, within(1e-4));
        assertThat(Signals.rms(ears[1]) / Signals.rms(ears[0])).isCloseTo(1.25, within(1e-3));
        assertThat(clip.targets()).containsOnlyKeys("guitar", "piano");
        ClipPart guitar = clip.tracks().get(0);
        // A quaver, then two semiquavers, at 96 beats a minute.
        assertThat(PulseFile.read(prepared.locate(Objects.requireNonNull(guitar.onsetsFile()))))
                .startsWith(0, 0.3125, 0.46875);
        float[] regressor = channels(guitar.soundFile())[0];
        assertThat(Arrays.copyOf(regressor, RATE_HZ)).isEqualTo(Arrays.copyOf(ears[0], RATE_HZ));
        assertThat(clip.targets().get("guitar")).hasSize(2).allSatisfy(time -> {
            assertThat(Arrays.copyOfRange(regressor, frame(time), frame(time + 0.25)))
                    .containsOnly(0);
            assertThat(decibels(Arrays.copyOfRange(ears[0], frame(time), frame(time + 0.25))))
                    .isGreaterThan(-6);
        });
        assertThat(clip.sha256())
                .as("pinned, so that a machine or a change that renders otherwise is noticed")
                .startsWith("9243c9ad94e4d003");
    }

    @Test
    void overlappingEpochsRepeatTheirLastSecondsAfterTheHighPass() {
        store(Signals.toFloats(new Random(1).doubles(125 * RATE_HZ, -0.5, 0.5).toArray()));
        Clip clip = prepare(
                "'a': { 'files': 'x.wav', 'steps': ['highPass', { 'cut': { 'seconds': 64, 'overlapSeconds': 4, 'fadeSeconds': 1, 'levelEach': false } }] }");
        assertThat(prepared.clipsOf("a")).hasSize(2);
        float[] first = channels(clip.file())[0];
        float[] second = channels(prepared.clipsOf("a").get(1).file())[0];
        assertThat(Arrays.mismatch(first, frame(61), frame(63), second, frame(1), frame(3)))
                .isEqualTo(-1);
        assertThat(Math.abs(second[0])).isZero();
        assertThat((double) second[frame(0.5)] / first[frame(60.5)]).isCloseTo(0.5, within(1e-6));
    }

    @Test
    void polarityChangesAfterPeakySynthesisAlikeInBothEarsAndLeavesThePulses() {
        float[] speech = SoundFiles.readMono(Path.of("stimuli/demo/speech/lighthouse.flac"), RATE_HZ)
                .monoSamples();
        store(Arrays.copyOf(speech, 4 * RATE_HZ));
        String stimulus = "'a': { 'files': 'x.wav', 'steps': [{ 'peaky': { 'dichotic': true } }%s] }";
        Clip plain = prepare(stimulus.replace("%s", ""));
        float[][] before = channels(plain.file());
        Clip flipped = prepare(stimulus.replace("%s", ", 'polarityInGaps'"));
        float[][] after = channels(flipped.file());
        assertThat(flipped.tracks())
                .extracting(ClipPart::pulsesFile)
                .isEqualTo(plain.tracks().stream().map(ClipPart::pulsesFile).toList());
        int[] loud = IntStream.range(0, before[0].length)
                .filter(i -> Math.abs(before[0][i]) > 0.005)
                .toArray();
        assertThat(Arrays.stream(loud).mapToObj(i -> after[0][i] / before[0][i]).distinct())
                .containsExactlyInAnyOrder(1f, -1f);
        assertThat(Arrays.stream(loud).filter(i -> after[1][i] != before[1][i] * (after[0][i] / before[0][i])))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'a': { 'tone': { 'frequencyHz': 12000 } } | cannot play
            'a': { 'levelDbSpl': 60, 'mix': { 'x': { 'stimulus': 'a' } } } | itself a mixture
            'a': { 'levelDbSpl': 60, 'mix': { 'x': { 'stimulus': 'b' } } } | is not a stimulus
            'b': { 'tone': {}, 'ear': 'left' }, 'a': { 'levelDbSpl': 60, 'mix': { 'x': { 'stimulus': 'b', 'ear': 'right' } } } | leaves silent
            'a': { 'midi': 'midi', 'voices': { 'x': { 'voice': 3 } } } | has 2 voices
            'a': { 'midi': 'midi', 'voices': { 'x': { 'voice': 1, 'program': 5 } } } | soundBank
            'a': { 'midi': 'midi', 'soundBank': 'none.sf2', 'voices': { 'x': { 'voice': 1 } } } | none.sf2
            'a': { 'midi': 'demo', 'voices': { 'x': { 'voice': 1 } } } | No MIDI file
            """)
    void faultsAreNamed(String stimuli, String message) {
        assertThatThrownBy(() -> prepare(stimuli))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
