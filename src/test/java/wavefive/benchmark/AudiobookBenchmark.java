package wavefive.benchmark;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import wavefive.io.SafeFiles;
import wavefive.sound.SoundFiles;

/** {@code prepare} of one hour of speech in one file, from an empty cache: the demo's story, again and again. */
public final class AudiobookBenchmark {
    private static final int RATE_HZ = 44_100;
    private static final long FRAMES = 3600L * RATE_HZ;

    private AudiobookBenchmark() {}

    public static void main(String[] args) throws Exception {
        Path folder = Launch.data("audiobook");
        Path book = folder.resolve("book.wav");
        if (!Files.exists(book)) {
            SafeFiles.write(book, AudiobookBenchmark::writeBook);
        }
        Path paradigm = Files.writeString(folder.resolve("paradigm.json"), """
                { "name": "Audiobook",
                  "stimuli": { "book": { "files": "book.wav", "steps": ["truncatePauses", "matchSpectrum", "cut"] } },
                  "sequence": [{ "play": ["book"] }], "analysis": { "regressors": ["hwr"] } }
                """);
        Launch.time(folder, "", "--version");
        Launch.delete(folder.resolve("cache"));
        double seconds = Launch.time(
                folder,
                "-Xmx1g",
                "prepare",
                paradigm,
                "--rig",
                Launch.DEAF_RIG,
                "--stimuli",
                folder,
                "--out",
                folder.resolve("preview.html"));
        Launch.delete(folder.resolve("cache"));
        // A lack of memory would have failed the command.
        new Row("`prepare` of a one-hour audiobook, with `hwr`", "", "a 1 GB heap")
                .print(true, "%.0f s in 1 GB", seconds);
        Row.exit();
    }

    /** Each telling ends in a pause of two seconds, so that there is always something to truncate. */
    private static void writeBook(Path file) throws IOException {
        float[] story = SoundFiles.readMono(Path.of("stimuli/demo/speech/lighthouse.flac"), RATE_HZ)
                .monoSamples();
        ByteBuffer telling =
                ByteBuffer.allocate(Short.BYTES * (story.length + 2 * RATE_HZ)).order(ByteOrder.LITTLE_ENDIAN);
        for (float sample : story) {
            telling.putShort((short) Math.round(sample * Short.MAX_VALUE / 2));
        }
        InputStream tellings = new SequenceInputStream(
                Collections.enumeration(Stream.generate(() -> new ByteArrayInputStream(telling.array()))
                        .limit(FRAMES / story.length + 1)
                        .toList()));
        try (var book = new AudioInputStream(tellings, new AudioFormat(RATE_HZ, Short.SIZE, 1, true, false), FRAMES)) {
            AudioSystem.write(book, AudioFileFormat.Type.WAVE, file.toFile());
        }
    }
}
