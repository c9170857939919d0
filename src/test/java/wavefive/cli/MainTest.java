package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Command;
import wavefive.dsp.Signals;
import wavefive.io.Npy;
import wavefive.testing.Cli;
import wavefive.testing.Needs;

class MainTest {
    @Test
    void everyCommandHasHelpWithAnExample() {
        for (Class<?> command : Main.COMMANDS) {
            String name = command.getAnnotation(Command.class).name();
            assertThat(Cli.succeeds(name, "--help").out()).containsPattern("Example:\\s+wavefive " + name);
        }
        assertThat(Cli.succeeds("--version").out()).startsWith("WaveFive ");
    }

    @Test
    void slipsGetAMessageAndStatusTwo() {
        assertThat(Cli.refusal("analyse")).contains("analyze");
        assertThat(Cli.refusal("run", "demo")).contains("--subject");
        assertThat(Cli.refusal("check", "no-such.json")).contains("no-such.json", "no such file");
        assertThat(Cli.refusal("analyze", "docs")).contains("not a session folder");
        assertThat(Cli.refusal("regressor", "hwr", "a.wav", "--out", "a.wav")).contains(".npy");
    }

    @Test
    void regressorIsLaidOutLikeTheReference(@TempDir Path folder) {
        Path out = folder.resolve("anm.npy");
        Cli.succeeds("regressor", "anm", Needs.shared("golden/anm/speech48k.wav"), "--out", out);

        float[][] ours = Npy.read(out);
        float[][] reference = Npy.read(Needs.shared("golden/anm/speech48k_regressor_aligned.npy"));
        assertThat(ours).hasDimensions(2, 14_000);
        for (int row = 0; row < 2; row++) {
            assertThat(Signals.correlation(middle(ours[row]), middle(reference[row])))
                    .isGreaterThan(0.9999);
        }
    }

    private static double[] middle(float[] row) {
        return Signals.toDoubles(Arrays.copyOfRange(row, 200, row.length - 200));
    }
}
