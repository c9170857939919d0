package wavefive.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;

/** Random clicks, forty a second, with the files that {@code analyze} needs and the simulated response to them. */
public final class ClickSound {
    private static final int RATE_HZ = 10_000;

    private final int seconds;
    private final int[] clicks;

    public ClickSound(int seconds) {
        this.seconds = seconds;
        clicks = new Random(1)
                .ints(40L * seconds, 0, seconds * RATE_HZ)
                .distinct()
                .sorted()
                .toArray();
    }

    /** A trials table in which the sound is played once for each of the conditions. */
    public Path writeTable(Path folder, List<String> conditions) throws IOException {
        float[] sound = new float[seconds * RATE_HZ];
        Arrays.stream(clicks).forEach(click -> sound[click] = 0.1f);
        WavWriter.write(folder.resolve("clicks.wav"), Sound.mono(RATE_HZ, sound));
        Files.write(
                folder.resolve("clicks.txt"),
                Arrays.stream(clicks)
                        .mapToObj(click -> Double.toString((double) click / RATE_HZ))
                        .toList());
        var table = new StringBuilder("stimulus,condition,pulses\n");
        conditions.forEach(
                condition -> table.append("clicks.wav,").append(condition).append(",clicks.txt\n"));
        return Files.writeString(folder.resolve("trials.csv"), table);
    }

    /** A wave V of 0.5 µV after each click, from the onset marker, which is half a sample late, to 1 s past the end. */
    public float[] response(int rateHz, double waveVMs) {
        float[] microvolts = new float[(seconds + 1) * rateHz];
        for (int click : clicks) {
            double clickMs = 1000.0 * click / RATE_HZ;
            int first = (int) (clickMs / 1000 * rateHz);
            for (int i = first; i < first + rateHz / 50; i++) {
                double widths = (1000 * (i + 0.5) / rateHz - clickMs - waveVMs) / 0.45;
                microvolts[i] += (float) (0.5 * Math.exp(-0.5 * widths * widths));
            }
        }
        return microvolts;
    }
}
