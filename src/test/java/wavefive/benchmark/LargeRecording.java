package wavefive.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.testing.ClickSound;

/**
 * Writes a simulated 34-channel recording of 4.7 GB, and its trials table, into the folder given. Trials that begin past
 * 4 GiB have a later wave V, so an offset that wrapped around would show.
 */
public final class LargeRecording {
    private static final int RATE_HZ = 25_000;
    private static final int CHANNELS = 34;
    private static final int TRIALS = 125;
    private static final int SECONDS = 10;

    private LargeRecording() {}

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        var sound = new ClickSound(SECONDS);
        float[] early = sound.response(RATE_HZ, 6);
        float[] late = sound.response(RATE_HZ, 7);
        var random = new SplittableRandom(1);
        float[][] second = new float[CHANNELS][RATE_HZ];
        for (float[] channel : second) {
            for (int i = 0; i < RATE_HZ; i++) {
                channel[i] = (float) (5 * random.nextGaussian());
            }
        }
        List<String> names = IntStream.rangeClosed(1, CHANNELS)
                .mapToObj(number -> (number <= 2 ? "EP" : "E") + number)
                .toList();
        List<String> conditions = new ArrayList<>();
        try (var writer = BrainVisionWriter.create(folder.resolve("large.vhdr"), RATE_HZ, names, "Simulated")) {
            writer.append(second);
            for (int trial = 0; trial < TRIALS; trial++) {
                long onset = RATE_HZ + (long) trial * early.length;
                boolean beyond = onset * CHANNELS * Float.BYTES > 1L << 32;
                conditions.add(beyond ? "beyond" : "before");
                writer.mark(onset, 1);
                writer.mark(onset + SECONDS * RATE_HZ - RATE_HZ / 50, 2);
                for (int from = 0; from < early.length; from += RATE_HZ) {
                    // Only the ABR channels get fresh noise, which must not repeat with the sound.
                    for (int i = 0; i < 2 * RATE_HZ; i++) {
                        second[i % 2][i / 2] =
                                (beyond ? late : early)[from + i / 2] + (float) (5 * random.nextGaussian());
                    }
                    writer.append(second);
                }
            }
        }
        sound.writeTable(folder, conditions);
    }
}
