package wavefive.paradigm.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.Hashes;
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

class PreparationTest {
    private static final int RATE_HZ = 16_000;

    @TempDir
    Path folder;

    /** Noise that is duller the nearer {@code pole} is to 1. */
    private void noise(String name, double seconds, double pole) {
        var random = new Random(name.hashCode());
        float[] x = new float[(int) (seconds * RATE_HZ)];
        for (int i = 1; i < x.length; i++) {
            x[i] = (float) (pole * x[i - 1] + 0.05 * random.nextGaussian());
        }
        SafeFiles.write(folder.resolve(name), file -> WavWriter.write(file, Sound.mono(RATE_HZ, x)));
    }

    private PreparedStimuli prepare(String stimuli) {
        return prepare(Fixtures.read(folder, stimuli, "{ 'play': 'a' }"));
    }

    private PreparedStimuli prepare(Paradigm paradigm) {
        return Preparation.prepare(
                paradigm,
                folder,
                RATE_HZ,
                Fixtures::referenceLevels,
                new Cache(folder.resolve("cache")),
                Progress.SILENT);
    }

    private static String cut(String name, String steps, int count) {
        return "'" + name + "': { 'files': '" + name + "/*', 'steps': [" + steps + "{ 'cut': { 'seconds': 1, 'count': "
                + count + " } }] }";
    }

    private static Path first(PreparedStimuli prepared, String stimulus) {
        return prepared.locate(prepared.clipsOf(stimulus).get(0).file());
    }

    private static float[] samples(Path file) {
        return SoundFiles.read(file).monoSamples();
    }

    @Test
    void filesOfDifferentRatesKeepTheirPitchLengthAndTiming() {
        for (int rateHz : new int[] {22_050, 44_100, 48_000}) {
            float[] x = new float[rateHz];
            for (int i = 0; i < x.length; i++) {
                x[i] = (float) (0.1 * Math.sin(2 * Math.PI * 1000 * i / rateHz));
            }
            SafeFiles.write(
                    folder.resolve("a/" + rateHz + ".wav"), file -> WavWriter.write(file, Sound.mono(rateHz, x)));
        }
        PreparedStimuli prepared = prepare("'a': { 'files': 'a' }");

        assertThat(prepared.clipsOf("a")).hasSize(3).allSatisfy(clip -> {
            float[] x = samples(prepared.locate(clip.file()));
            assertThat(x).hasSize(RATE_HZ);
            // A shift of 2 µs would exceed the tolerance.
            for (int i = 1000; i < RATE_HZ - 1000; i += 101) {
                assertThat((double) x[i])
                        .isCloseTo(0.01 * Math.sqrt(2) * Math.sin(2 * Math.PI * 1000 * i / RATE_HZ), within(1e-4));
            }
        });
    }

    @Test
    void trialsComeInOrderAtTheReferenceLevelAndSpareFilesStayUnread() {
        noise("a/1.wav", 2.5, 0);
        noise("a/2.WAV", 0.7, 0);
        noise("a/3.wav", 3, 0);
        SafeFiles.writeText(folder.resolve("a/4.wav"), "damaged, but not needed");
        SafeFiles.writeText(folder.resolve("a/0 notes.txt"), "not a sound");
        PreparedStimuli prepared = prepare(cut("a", "", 3));

        assertThat(prepared.clipsOf("a")).hasSize(3).allSatisfy(clip -> {
            Path file = prepared.locate(clip.file());
            assertThat(clip.sha256()).isEqualTo(Hashes.ofFile(file));
            assertThat(samples(file)).hasSize(RATE_HZ);
            assertThat(Signals.rms(samples(file))).isCloseTo(0.01, within(1e-7));
            assertThat(clip.loudness().get(0).peak()).isEqualTo(Signals.peak(samples(file)));
        });
        double[] third = Signals.toDoubles(
                samples(prepared.locate(prepared.clipsOf("a").get(2).file())));
        double[] source = Signals.toDoubles(Arrays.copyOf(samples(folder.resolve("a/3.wav")), RATE_HZ));
        assertThat(Signals.correlation(third, source))
                .as("alike but for the fades")
                .isGreaterThan(0.99);
        assertThat(prepared.notes()).singleElement().asString().contains("2.WAV is shorter than one trial");
    }

    @Test
    void cacheIsReusedUntilSourceOrStepChangesAndMendsItself() throws IOException {
        noise("a/1.wav", 1, 0);
        PreparedStimuli prepared = prepare(cut("a", "", 1));
        Path made = first(prepared, "a");
        Files.setLastModifiedTime(made, FileTime.fromMillis(0));
        assertThat(prepare(cut("a", "", 1))).isEqualTo(prepared);
        assertThat(Files.getLastModifiedTime(made).toMillis()).isZero();

        Files.writeString(made, "damaged");
        assertThat(Hashes.ofFile(first(prepare(cut("a", "", 1)), "a")))
                .isEqualTo(prepared.clipsOf("a").get(0).sha256());

        assertThat(prepare(cut("a", "'highPass', ", 1)).clips()).isNotEqualTo(prepared.clips());
        FileTime before = Files.getLastModifiedTime(folder.resolve("a/1.wav"));
        noise("a/1.wav", 1, 0.5);
        Files.setLastModifiedTime(folder.resolve("a/1.wav"), before);
        assertThat(prepare(cut("a", "", 1)).clips()).isNotEqualTo(prepared.clips());
    }

    @Test
    void matchingJoinsOnlyTheStimuliThatAskAndFollowsTheirChanges() {
        noise("a/1.wav", 1, 0);
        noise("b/1.wav", 1, 0.9);
        noise("c/1.wav", 1, 0.9);
        String stimuli =
                cut("a", "'matchSpectrum', ", 1) + "," + cut("b", "'matchSpectrum', ", 1) + "," + cut("c", "", 1);
        PreparedStimuli prepared = prepare(stimuli);

        // The correlation of neighbouring samples is the pole, and the mean of two spectra has the mean of theirs.
        assertThat(pole(prepared, "a")).isCloseTo(0.45, within(0.08));
        assertThat(pole(prepared, "b")).isCloseTo(0.45, within(0.08));
        assertThat(pole(prepared, "c")).isCloseTo(0.9, within(0.02));
        noise("b/1.wav", 1, 0);
        assertThat(pole(prepare(stimuli), "a")).isCloseTo(0, within(0.08));
    }

    @Test
    void cappedBandsAreNamedAsOneRange() {
        noise("a/1.wav", 1, 0);
        noise("b/1.wav", 1, 0.99);
        String steps = "{ 'matchSpectrum': { 'maxGainDb': 6 } }, ";
        assertThat(prepare(cut("a", steps, 1) + "," + cut("b", steps, 1)).notes())
                .anySatisfy(note ->
                        assertThat(note).containsPattern("b.1.wav has almost no sound at \\d+-8000 Hz.* \\+6 dB"));
    }

    private static double pole(PreparedStimuli prepared, String stimulus) {
        double[] x = Signals.toDoubles(samples(first(prepared, stimulus)));
        return Signals.correlation(Arrays.copyOf(x, x.length - 1), Arrays.copyOfRange(x, 1, x.length));
    }

    @Test
    void clicksAreRarefactionsOfTheStatedHeightAtTheirPulseTimes() {
        PreparedStimuli prepared = prepare("""
                'a': { 'poissonClicks': { 'seconds': 1, 'count': 2 } },
                'b': { 'periodicClicks': { 'seconds': 1, 'count': 2 }, 'levelDbPpeSpl': 75 }
                """);
        Map.of("a", -0.014142, "b", -0.028284).forEach((name, height) -> {
            ClipPart clipPart = prepared.clipsOf(name).get(0).tracks().get(0);
            float[] x = samples(prepared.locate(clipPart.soundFile()));
            int onset = (int) Math.round(
                    RATE_HZ * PulseFile.read(prepared.locate(Objects.requireNonNull(clipPart.pulsesFile())))[1]);
            assertThat(x[onset - 1]).isZero();
            assertThat((double) x[onset]).isCloseTo(height, within(1e-6));
            assertThat(clipPart.periodic()).isEqualTo(name.equals("b"));
            assertThat(clipPart.levelDb()).isEqualTo(name.equals("b") ? 75 : 65);
        });
        assertThat(prepared.clipsOf("a")).map(Clip::sha256).hasSize(2).doesNotHaveDuplicates();
        assertThat(prepared.clipsOf("b")).hasSize(2);
        assertThat(prepared.notes()).containsExactly("The stimulus \"b\" is never played.");
    }

    @Test
    void studyWithoutAudioListsEveryFolderWithItsMinutes() {
        noise("music/jazz/1.wav", 30, 0);
        SafeFiles.writeText(folder.resolve("music/pop/song.M4A"), "");
        assertThatThrownBy(() -> prepare(Paradigm.read(Path.of("paradigms/music-speech.json"), Map.of())))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("music/jazz/* needs 8 min (40 trials of 12 s) and has 0.5 min in 1 file")
                .hasMessageContaining("song.M4A is left out")
                .satisfies(e -> assertThat(
                                String.valueOf(e.getMessage()).lines().filter(line -> line.endsWith("has none")))
                        .hasSize(11));
    }

    @Test
    void droppedRemaindersCountAsMissing() {
        noise("a/1.wav", 1.6, 0);
        noise("a/2.wav", 1.6, 0);
        assertThatThrownBy(() -> prepare(cut("a", "'matchSpectrum', ", 3)))
                .hasMessageContaining("in 2 files, giving 2 trials");
    }

    @Test
    void silentTrialIsRefusedWithItsFileAndTime() {
        float[] x = new float[2 * RATE_HZ];
        for (int i = 0; i < RATE_HZ; i++) {
            x[i] = i % 2 == 0 ? 0.1f : -0.1f;
        }
        SafeFiles.write(folder.resolve("a/1.wav"), file -> WavWriter.write(file, Sound.mono(RATE_HZ, x)));
        assertThatThrownBy(() -> prepare(cut("a", "", 2)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("1.wav: the trial from 1 s is silent");
    }
}
