package wavefive.regressor.nerve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import wavefive.dsp.Resampler;
import wavefive.dsp.Signals;
import wavefive.io.Parallel;
import wavefive.io.Text;
import wavefive.sound.Levels;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.testing.Needs;

/** The product against the literal model on real recordings. -Dwavefive.allClips=true prints the manual's figures. */
class RealSoundsTest {
    private static final double TOLERANCE = 0.01;
    /** A change of level that no calibration could resolve. */
    private static final double NUDGE_DB = 0.001;

    @Test
    void realClipsAreWithinTheLimitUnlessTheModelItselfIsUnstable() throws IOException {
        // On this voice, a control loop that steps at every second sample has an error of 0.05.
        double[] highVoice = excerpt(Needs.shared("audio/speech_female_lj.wav"), 5, 0.6, 65);
        assertThat(Golden.error(product(highVoice), literal(highVoice))).isLessThan(TOLERANCE);
        // On this one, a signal path that is retuned at every second sample has 0.04.
        double[] lowVoice = excerpt(Needs.shared("audio/speech_male_low_comira.ogg"), 8, 0.6, 85);
        assertThat(Golden.error(product(lowVoice), literal(lowVoice))).isLessThan(TOLERANCE);
        if (Boolean.getBoolean("wavefive.allClips")) {
            compareAllClips();
        }
    }

    private static void compareAllClips() throws IOException {
        List<Path> clips;
        try (Stream<Path> files = Files.list(Needs.shared("audio"))) {
            clips = files.filter(file -> !file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
        List<String> over = new ArrayList<>();
        for (Path clip : clips) {
            List<String> cells = Parallel.map(List.of(45, 55, 65, 75, 85), levelDb -> {
                double[] pascals = excerpt(clip, 8, 1, levelDb);
                double[] expected = literal(pascals);
                double error = Golden.error(product(pascals), expected);
                if (error < TOLERANCE) {
                    return Text.format("%.4f", error);
                }
                double own = Golden.error(literal(excerpt(clip, 8, 1, levelDb + NUDGE_DB)), expected);
                return Text.format("%.4f (itself %.4f)%s", error, own, own < TOLERANCE / 2 ? "!" : "");
            });
            String row = "| " + clip.getFileName() + " | " + String.join(" | ", cells) + " |";
            System.out.println(row);
            if (row.contains("!")) {
                over.add(row);
            }
        }
        assertThat(over).isEmpty();
    }

    /** At 100 kHz, with the level set by the whole clip. */
    private static double[] excerpt(Path clip, int fromSeconds, double seconds, double levelDb) {
        Sound sound = SoundFiles.read(clip);
        float[] all = sound.monoSamples();
        int from = fromSeconds * sound.rateHz();
        float[] part = new Resampler(sound.rateHz(), Fibre.RATE_HZ, Resampler.SHARP)
                .apply(Arrays.copyOfRange(all, from, from + (int) (seconds * sound.rateHz())));
        double gain = Levels.REFERENCE_RMS * Levels.pascalsPerUnit(levelDb) / Signals.rms(all);
        return Signals.toDoubles(Signals.scaled(Arrays.copyOf(part, (int) Math.round(seconds * Fibre.RATE_HZ)), gain));
    }

    private static double[] literal(double[] pascals) {
        return LiteralFibre.summedRate(pascals, HairCellHealth.NORMAL);
    }

    private static double[] product(double[] pascals) {
        Kernel kernel = Kernel.fastest();
        var mechanics = new Mechanics(HairCellHealth.NORMAL, kernel, List.of(1));
        return Signals.toDoubles(
                new Transduction(HairCellHealth.NORMAL, kernel, 1).push(mechanics.push(Signals.toFloats(pascals))));
    }
}
