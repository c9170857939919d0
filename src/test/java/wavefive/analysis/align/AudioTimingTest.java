package wavefive.analysis.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static wavefive.analysis.align.Sparse.marker;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.recording.Marker;
import wavefive.regressor.RegressorInput;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;

/** Sounds are formulas in continuous time, so the file and the recorded channel owe nothing to a resampler. */
class AudioTimingTest {
    private static final int TRIALS = 4;
    private static final double SECONDS = 5;
    private static final double STEP = 5.5;

    @TempDir
    Path folder;

    private double rateHz = 10_000;
    private double ppm = 25;
    private int polarity = 1;
    private double dropoutSeconds;
    private MarkerScheme scheme = MarkerScheme.SERIAL;
    private String channel = "audio";

    /** Harmonics of a gliding pitch, in syllables. */
    private static double voice(double t) {
        double phase = 2 * Math.PI * (120 * t + 3 * Math.sin(7 * t) + 2 * t * t);
        double sum = 0;
        for (int k = 1; k <= 8; k++) {
            sum += Math.sin(k * phase) / k;
        }
        return 0.1 * sum * Math.max(0, Math.sin(19 * t));
    }

    private static double clicks(double t) {
        return Math.exp(-Math.pow((t % 0.05 - 0.001) / 0.0002, 2));
    }

    private Alignment align(DoubleUnaryOperator heard, DoubleUnaryOperator listed, boolean periodic)
            throws IOException {
        float[] samples = new float[(int) (SECONDS * 16_000)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) listed.applyAsDouble(i / 16_000.0);
        }
        Path file = folder.resolve("sound.wav");
        WavWriter.write(file, Sound.mono(16_000, samples));
        var stream = new PlayedTrial.Stream("a", new RegressorInput(file, 65, null), 1, periodic);
        var random = new Random(1);
        double jitter = scheme == MarkerScheme.SERIAL ? 0.004 : 0;
        List<PlayedTrial> trials = new ArrayList<>();
        List<Marker> markers = new ArrayList<>();
        for (int i = 0; i < TRIALS; i++) {
            trials.add(PlayedTrial.of(i + 1, SECONDS, stream));
            markers.add(marker((start(i) + jitter * (2 + random.nextGaussian())) * trueHz(), 1));
            markers.add(marker((start(i) + SECONDS - 0.02 + jitter * (2 + random.nextGaussian())) * trueHz(), 2));
        }
        var recording = new Sparse(rateHz, (long) (start(TRIALS) * rateHz), markers, "Audio", sample -> {
            double time = sample / trueHz() - start(0);
            double t = time % STEP - (time > STEP + 3 && time < 2 * STEP ? dropoutSeconds : 0);
            double noise = 0.005 * new Random(sample * 0x9E3779B97F4A7C15L).nextGaussian();
            return 3 + noise + (t >= 0 && t < SECONDS ? polarity * heard.applyAsDouble(t) : 0);
        });
        return Aligner.align(
                List.of(recording),
                trials,
                AnalysisSettings.DEFAULTS.toBuilder()
                        .markerScheme(scheme)
                        .audioChannel(channel)
                        .build());
    }

    private static double start(int trial) {
        return 1.00003 + STEP * trial;
    }

    private double trueHz() {
        return rateHz * (1 + ppm / 1e6);
    }

    private void assertPlaced(Alignment alignment, int count, double toleranceMs) {
        assertThat(alignment.alignedTrials())
                .hasSize(count)
                .allSatisfy(placed -> assertThat(1000 * placed.onsetSample() / trueHz())
                        .isCloseTo(1000 * start(placed.trial().number() - 1), within(toleranceMs)));
    }

    @ParameterizedTest
    @CsvSource({"10000, 100, 1", "5000, -100, -1", "16384, 25, -1"})
    void theSoundRescuesJitteringSerialMarkers(double rate, double drift, int sign) throws IOException {
        rateHz = rate;
        ppm = drift;
        polarity = sign;
        Alignment alignment = align(AudioTimingTest::voice, AudioTimingTest::voice, false);
        assertPlaced(alignment, TRIALS, 0.02);
        assertThat(alignment.drift().ppm()).isCloseTo(ppm, within(2.0));
        assertThat(alignment.warnings()).singleElement().asString().contains("audio channel timed");
    }

    @ParameterizedTest
    @CsvSource({"0.001, steps by 1.0 ms", "0.02, steps by 20.0 ms", "0.4, dropped out"})
    void aStepIsADropout(double seconds, String reason) throws IOException {
        dropoutSeconds = seconds;
        Alignment alignment = align(AudioTimingTest::voice, AudioTimingTest::voice, false);
        assertPlaced(alignment, TRIALS - 1, 0.02);
        assertThat(alignment.excluded().get(0).trial()).isEqualTo(2);
        assertThat(alignment.excluded().get(0).reason()).contains(reason);
    }

    @Test
    void periodicClicksTakeThePeakNearestTheirMarker() throws IOException {
        assertPlaced(align(AudioTimingTest::clicks, AudioTimingTest::clicks, true), TRIALS, 0.02);
    }

    @Test
    void aSteadyToneIsLeftToLockedMarkersAndRefusedWithSerialOnes() throws IOException {
        DoubleUnaryOperator tone = t -> 0.1 * Math.sin(2 * Math.PI * 500 * t);
        assertThat(align(tone, tone, false).excluded())
                .hasSize(TRIALS)
                .allMatch(left -> left.reason().contains("repeats itself"));
        scheme = MarkerScheme.CODES;
        assertPlaced(align(tone, tone, false), TRIALS, 0.1);
    }

    @Test
    void anotherSoundOrChannelIsNamed() throws IOException {
        assertThat(align(AudioTimingTest::clicks, AudioTimingTest::voice, false).excluded())
                .extracting(AbrResult.Exclusion::reason)
                .hasSize(TRIALS)
                .containsOnly("its sound was not found in the audio channel");
        channel = "Aux";
        assertThatThrownBy(() -> align(AudioTimingTest::clicks, AudioTimingTest::clicks, true))
                .hasMessageContaining("[Audio]");
    }
}
