package wavefive.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import wavefive.io.Text;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;

/** 50,000 sweeps in five minutes of simulated EEG, from a table and as trains of clicks in sound files. */
public final class SweepsBenchmark {
    private static final int TRAINS = 30;
    private static final int TRAIN_SAMPLES = 100_000;
    private static final int SWEEPS_PER_TRAIN = 1667;
    private static final int LEAD = 10_000;

    private SweepsBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        for (boolean even : new boolean[] {false, true}) {
            Path folder = Studies.scratch("sweeps");
            Path eeg = write(Files.createDirectories(folder), even);
            Launch.time(folder, "", "--version");
            double trains = seconds(eeg, "trains");
            double sweeps = seconds(eeg, "sweeps");
            new Row(
                            "`analyze` of 50,000 " + (even ? "evenly spaced" : "random") + " sweeps, 512 MB heap",
                            Text.format("The same as click trains: %.1f s", trains),
                            "twice its time")
                    .print(sweeps <= 2 * trains, "%.1f s", sweeps);
            Launch.delete(folder);
        }
        Row.exit();
    }

    private static double seconds(Path eeg, String table) throws IOException, InterruptedException {
        Path out = eeg.resolveSibling(table);
        double seconds = Launch.time(
                out, "-Xmx512m", "analyze", "--eeg", eeg, "--trials", eeg.resolveSibling(table + ".csv"), "--out", out);
        if (!Files.readString(out.resolve("summary.json")).contains("\"present\"")) {
            throw new IllegalStateException("The response was not found from the " + table);
        }
        return seconds;
    }

    private static Path write(Path folder, boolean even) throws IOException {
        var random = new SplittableRandom(1);
        float[] eeg = new float[TRAINS * TRAIN_SAMPLES + 2 * LEAD];
        List<String> trains = new ArrayList<>(List.of("stimulus,pulses,condition,sample"));
        List<String> sweeps = new ArrayList<>(List.of("condition,sample"));
        for (int train = 0; train < TRAINS; train++) {
            int onset = LEAD + train * TRAIN_SAMPLES;
            int[] clicks = (even
                            ? IntStream.range(0, SWEEPS_PER_TRAIN).map(k -> 60 * k)
                            : random.ints(0, TRAIN_SAMPLES)
                                    .distinct()
                                    .limit(SWEEPS_PER_TRAIN)
                                    .sorted())
                    .toArray();
            float[] sound = new float[TRAIN_SAMPLES];
            for (int click : clicks) {
                sound[click] = 0.1f;
                sweeps.add("click," + (onset + click));
                for (int i = 0; i < 100; i++) {
                    eeg[onset + click + i] += (float) (0.3 * Math.exp(-Math.pow((i - 65) / 6.0, 2)));
                }
            }
            WavWriter.write(folder.resolve(train + ".wav"), Sound.mono(10_000, sound));
            Files.write(
                    folder.resolve(train + ".txt"),
                    Arrays.stream(clicks)
                            .mapToObj(click -> Text.format("%.4f", click / 1e4))
                            .toList());
            trains.add(Text.format("%d.wav,%d.txt,click,%d", train, train, onset));
        }
        for (int i = 0; i < eeg.length; i++) {
            eeg[i] += (float) (3 * random.nextGaussian());
        }
        Files.write(folder.resolve("trains.csv"), trains);
        Files.write(folder.resolve("sweeps.csv"), sweeps);
        Path header = folder.resolve("rec.vhdr");
        try (var writer = BrainVisionWriter.create(header, 10_000, List.of("EP1"), "")) {
            writer.append(new float[][] {eeg});
        }
        return header;
    }
}
