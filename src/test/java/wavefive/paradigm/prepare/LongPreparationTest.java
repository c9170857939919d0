package wavefive.paradigm.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import wavefive.cli.Main;
import wavefive.io.Cache;
import wavefive.io.Hashes;
import wavefive.io.Progress;
import wavefive.paradigm.Fixtures;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.schedule.Clip;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;
import wavefive.stimulus.Cutter;
import wavefive.stimulus.Fade;
import wavefive.stimulus.HighPass;
import wavefive.stimulus.Pauses;
import wavefive.stimulus.ReferenceRms;
import wavefive.testing.TestSignals;

/** Preparations that take long enough to be watched or interrupted, or that nearly fill the heap. */
class LongPreparationTest {
    private static final int RATE_HZ = 48_000;

    @TempDir
    private Path folder;

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "A process cannot be asked to end there")
    void anInterruptedPreparationGoesOnToTheSameSoundsAndLeavesNoPartialFile() throws Exception {
        writeBook(40);
        Path paradigm = paradigm("{ \"cut\": { \"seconds\": 0.5 } }");
        var cache = new Cache(folder.resolve("cache"));
        Process child = check(paradigm, cache, "-Xmx256m");
        try {
            while (child.isAlive() && unfinished(cache).isEmpty()) {
                Thread.sleep(1);
            }
            // Java ends on this signal just as on Ctrl-C's, which a build in the background would ignore.
            child.destroy();
            assertThat(child.waitFor(1, TimeUnit.MINUTES)).isTrue();
        } finally {
            child.destroyForcibly();
        }
        assertThat(child.exitValue()).isEqualTo(128 + 15);
        assertThat(Files.readString(folder.resolve("log"))).doesNotContain("Exception", ".wav");

        // A kill leaves such files, and so can a write that begins in the program's last instant.
        Files.writeString(cache.scratchFolder().resolve("killed.partial"), "RIFF");
        for (File file : unfinished(cache)) {
            Files.setLastModifiedTime(file.toPath(), FileTime.fromMillis(0));
        }
        Path running = Files.writeString(cache.folder().resolve("unfinished/running.partial"), "RIFF");

        assertThat(hashes(paradigm, cache)).hasSize(80).isEqualTo(hashes(paradigm, new Cache(folder.resolve("clean"))));
        assertThat(unfinished(cache)).containsExactly(running.toFile());
    }

    @Test
    void aFileTooLongToBeHeldTwiceGivesTheSameSounds() throws Exception {
        // 69 MB, in a heap of 110.
        writeBook(360);
        Path paradigm = paradigm("\"truncatePauses\", \"highPass\", { \"cut\": { \"seconds\": 2, \"count\": 3 } }");
        var cache = new Cache(folder.resolve("cache"));
        Process child = check(paradigm, cache, "-Xmx110m");
        try {
            assertThat(child.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            child.destroyForcibly();
        }
        assertThat(child.exitValue())
                .as(Files.readString(folder.resolve("log")))
                .isZero();
        assertThat(unfinished(cache)).isEmpty();

        float[] book = SoundFiles.readMono(folder.resolve("book.wav"), RATE_HZ).monoSamples();
        float[] expected =
                Arrays.copyOf(book, Pauses.truncateInPlace(ReferenceRms.toReferenceInPlace(book), RATE_HZ, 0.5));
        HighPass.applyInPlace(expected, RATE_HZ, 1000, 1);
        float[] third =
                ReferenceRms.toReference(new Cutter(2, 0, 0.01, Fade.RAISED_COSINE).piece(expected, RATE_HZ, 2));
        PreparedStimuli prepared = prepare(paradigm, cache, Progress.SILENT);
        Path made = prepared.locate(prepared.clipsOf("book").get(2).file());
        assertThat(TestSignals.largestDifference(SoundFiles.read(made).monoSamples(), third))
                .isLessThan(1e-7);
    }

    @Test
    void progressMovesInSmallStepsWithinOneFile() throws IOException {
        writeBook(20);
        List<Double> shares = Collections.synchronizedList(new ArrayList<>());
        prepare(
                paradigm("\"truncatePauses\", { \"cut\": { \"seconds\": 1, \"count\": 10 } }"),
                new Cache(folder.resolve("cache")),
                (name, total) -> amount -> shares.add((double) amount / total));
        assertThat(shares).allMatch(share -> share < 0.2);
        assertThat(shares.stream().mapToDouble(share -> share).sum()).isCloseTo(1, within(1e-9));
    }

    /** Three seconds of noise and one of silence, in turn. */
    private void writeBook(int seconds) throws IOException {
        var random = new SplittableRandom(1);
        float[] x = new float[seconds * RATE_HZ];
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) random.nextDouble(-0.1, 0.1) * (i / RATE_HZ % 4 == 3 ? 1e-3f : 1);
        }
        WavWriter.write(folder.resolve("book.wav"), Sound.mono(RATE_HZ, x));
    }

    private Path paradigm(String steps) throws IOException {
        return Files.writeString(
                folder.resolve("paradigm.json"),
                "{ \"name\": \"Book\", \"stimuli\": { \"book\": { \"files\": \"book.wav\", \"steps\": [" + steps
                        + "] } }, \"sequence\": [{ \"play\": [\"book\"] }] }");
    }

    private Process check(Path paradigm, Cache cache, String heap) throws IOException {
        var builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseParallelGC",
                "-Xmn12m",
                heap,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "check",
                paradigm.toString(),
                "--rig",
                "hardware/virtual-deaf.json",
                "--stimuli",
                folder.toString());
        builder.environment().put("WAVEFIVE_CACHE", cache.folder().toString());
        return builder.redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
    }

    private PreparedStimuli prepare(Path paradigm, Cache cache, Progress progress) {
        return Preparation.prepare(
                Paradigm.read(paradigm, Map.of()), folder, RATE_HZ, Fixtures::referenceLevels, cache, progress);
    }

    /** Of the files as they lie on disk. */
    private List<String> hashes(Path paradigm, Cache cache) {
        PreparedStimuli prepared = prepare(paradigm, cache, Progress.SILENT);
        return prepared.clipsOf("book").stream()
                .map(Clip::file)
                .map(prepared::locate)
                .map(Hashes::ofFile)
                .toList();
    }

    private static List<File> unfinished(Cache cache) {
        File[] files = cache.folder().resolve("unfinished").toFile().listFiles();
        return files == null ? List.of() : List.of(files);
    }
}
