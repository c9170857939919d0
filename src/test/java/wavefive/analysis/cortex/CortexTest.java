package wavefive.analysis.cortex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.AbrAnalysis;
import wavefive.analysis.further.Cortex;
import wavefive.analysis.further.Further;
import wavefive.analysis.further.FurtherAnalyses;
import wavefive.analysis.further.RidgeRegression;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.Section;
import wavefive.chart.ScalpChart;
import wavefive.chart.Svg;
import wavefive.dsp.Signals;
import wavefive.io.Cache;
import wavefive.io.Progress;
import wavefive.recording.brainvision.BrainVisionWriter;
import wavefive.recording.scalp.Electrodes;
import wavefive.recording.scalp.Position;
import wavefive.regressor.RegressorInput;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;
import wavefive.stats.ridge.Ridge;

/**
 * Simulated EEG in which the envelope of a modulated tone evokes a front-to-back wave at 96 ms and a left-to-right one
 * at 200 ms. The condition "unheard" evokes nothing, and Cz is dead.
 */
class CortexTest {
    private static final List<String> CAP = List.of("Fz Cz Pz C3 C4 FC1 FC2 CP1 CP2".split(" "));
    private static final int RATE_HZ = 4000;
    private static final int SECONDS = 5;
    private static final int TRIALS = 12;
    private static final int EARPHONE_MS = 10;
    /** In µV/Pa at each sample of 10 kHz. */
    private static final double HEIGHT = 1;

    private static final List<String> AVERAGE = List.of(ScalpReader.AVERAGE);
    private static final List<RegressorKind> ENVELOPE = List.of(RegressorKind.ENVELOPE);
    private static final List<PlayedTrial> trials = new ArrayList<>();

    @TempDir
    static Path folder;

    private static AbrResult result;

    @BeforeAll
    static void record() throws IOException {
        var random = new Random(1);
        double[][] eeg = new double[CAP.size() + 1][(TRIALS * (SECONDS + 1) + 2) * RATE_HZ];
        List<String> channels = Stream.concat(CAP.stream(), Stream.of("EP1")).toList();
        try (var writer = BrainVisionWriter.create(folder.resolve("eeg.vhdr"), RATE_HZ, channels, "")) {
            for (int i = 0; i < TRIALS; i++) {
                double[] pascals = random.doubles(SECONDS * 250, 0.01, 0.06).toArray();
                int onset = (1 + i * (SECONDS + 1)) * RATE_HZ + random.nextInt(RATE_HZ / 5);
                writer.mark(onset, 1);
                writer.mark(onset + SECONDS * RATE_HZ - RATE_HZ / 50, 2);
                var input = new RegressorInput(tone(pascals, i), 65, null);
                trials.add(PlayedTrial.of(
                        i + 1, SECONDS, new PlayedTrial.Stream(i % 2 == 0 ? "heard" : "unheard", input, 1, false)));
                if (i % 2 == 0) {
                    evoke(eeg, pascals, onset);
                }
            }
            for (int c = 0; c < eeg.length; c++) {
                double[] row = eeg[c];
                Arrays.setAll(row, t -> row[t] + 50 + random.nextGaussian());
            }
            Arrays.fill(eeg[CAP.indexOf("Cz")], 0);
            writer.append(Arrays.stream(eeg).map(Signals::toFloats).toArray(float[][]::new));
        }
        AnalysisSettings settings = AnalysisSettings.DEFAULTS.toBuilder()
                .earphoneDelayMs(EARPHONE_MS)
                .regressors(ENVELOPE)
                .build();
        result = AbrAnalysis.run(List.of(folder.resolve("eeg.vhdr")), trials, settings, regressors(), Progress.SILENT);
    }

    /** At 2.5 kHz, with an amplitude that changes every 4 ms. */
    private static Path tone(double[] pascals, int number) throws IOException {
        double pascalsPerUnit = 20e-6 * Signals.amplitudeRatio(65) / 0.01;
        double[] sound = new double[SECONDS * 10_000];
        Arrays.setAll(sound, t -> pascals[t / 40] / pascalsPerUnit * Math.sin(Math.PI / 2 * t + 0.5));
        Path file = folder.resolve(number + ".wav");
        WavWriter.write(file, Sound.mono(10_000, Signals.toFloats(sound)));
        return file;
    }

    private static void evoke(double[][] eeg, double[] pascals, int onset) {
        for (int c = 0; c < CAP.size(); c++) {
            Position place = place(c);
            double[] kernel = new double[RATE_HZ * 3 / 10];
            // Each step of the amplitude acts from its middle, 2 ms in.
            Arrays.setAll(kernel, t -> {
                double ms = 1000.0 * t / RATE_HZ - EARPHONE_MS - 2;
                return 40 * HEIGHT * (place.y() * bump(ms - 96) + place.x() * bump(ms - 200));
            });
            for (int step = 0; step < pascals.length; step++) {
                for (int t = 0; t < kernel.length; t++) {
                    eeg[c][onset + step * RATE_HZ / 250 + t] += pascals[step] * kernel[t];
                }
            }
        }
    }

    private static double bump(double ms) {
        return Math.exp(-0.5 * ms * ms / (15 * 15));
    }

    private static Position place(int channel) {
        return Objects.requireNonNull(Electrodes.standard().of(CAP.get(channel)));
    }

    private static Regressors regressors() {
        return new Regressors(new Cache(folder.resolve("cache")));
    }

    private static Section run(Further analysis) {
        return AbrAnalysis.withData(
                        List.of(folder.resolve("eeg.vhdr")),
                        trials,
                        result,
                        regressors(),
                        Progress.SILENT,
                        analysisData -> FurtherAnalyses.run(List.of(analysis), analysisData))
                .get(0);
    }

    private static Plot.ScalpMaps maps(Section section, String title) {
        return (Plot.ScalpMaps) section.plots().stream()
                .filter(plot -> plot.title().equals(title))
                .findFirst()
                .orElseThrow();
    }

    private static void assertTopographies(Plot.ScalpMaps maps) {
        assertThat(maps.heads()).extracting(Plot.Head::label).containsExactly("96 ms", "200 ms");
        double[] forwards = maps.electrodes().stream().mapToDouble(Position::y).toArray();
        double[] rightwards =
                maps.electrodes().stream().mapToDouble(Position::x).toArray();
        assertThat(Signals.correlation(maps.heads().get(0).values(), forwards)).isGreaterThan(0.98);
        assertThat(Signals.correlation(maps.heads().get(1).values(), rightwards))
                .isGreaterThan(0.98);
    }

    @Test
    void deconvolutionFindsTheLatenciesTopographiesAndHeight() {
        Section section = run(new Cortex(ENVELOPE, 30, List.of(), AVERAGE, null));

        Plot.ScalpMaps maps = maps(section, "heard (envelope), at the peaks");
        assertTopographies(maps);
        assertThat(maps.heads().get(0).values()[0]).isCloseTo(HEIGHT * place(0).y(), withinPercentage(5));
        assertThat(section.findings())
                .contains(
                        "unheard (envelope): no peak of global field power stands clear of the noise.",
                        "Cz was flat or had gaps in 12 of the trials, where its neighbours stand in for it.");
        assertThat(Svg.of(ScalpChart.of(maps), 500, 300, "a"))
                .contains("96 ms", "µV/Pa")
                .doesNotContain("NaN");
    }

    @Test
    void theReferenceIsSubtractedFromEveryChannel() {
        Section section = run(new Cortex(ENVELOPE, 30, List.of("heard"), List.of("pz"), null));

        double[] values =
                maps(section, "heard (envelope), at the peaks").heads().get(0).values();
        assertThat(values[CAP.indexOf("Pz")]).isCloseTo(0, within(1e-9));
        assertThat(values[0]).isCloseTo(2 * HEIGHT * place(0).y(), withinPercentage(5));
    }

    @Test
    void ridgeModelsPredictOnlyTheEegThatFollowsTheSound() {
        Section section = run(new RidgeRegression(
                ENVELOPE,
                false,
                true,
                -50,
                400,
                Ridge.Penalty.RIDGE,
                List.of(0.01, 1.0, 100.0),
                3,
                List.of(),
                AVERAGE,
                null));

        assertTopographies(maps(section, "heard (envelope): weights, at the peaks"));
        assertThat(section.findings())
                .filteredOn(text -> text.startsWith("heard"))
                .hasSize(2)
                .allMatch(text -> text.endsWith("above chance."));
        assertThat(section.findings())
                .filteredOn(text -> text.startsWith("unheard"))
                .hasSize(2)
                .allMatch(text -> text.endsWith("not clear of chance."));
        List<?> forward = section.tables().get(0).rows().get(0);
        assertThat((Double) forward.get(5)).isGreaterThan(0.7);
        assertThat((Double) forward.get(7)).isCloseTo(0, within(0.2));
    }

    @Test
    void aWrongNameIsAnsweredWithTheChoices() {
        assertThat(run(new Cortex(ENVELOPE, 30, List.of("herd"), AVERAGE, null)).method())
                .contains("[heard, unheard]");
        assertThat(run(new Cortex(ENVELOPE, 30, List.of(), List.of("M1"), null)).method())
                .contains("\"M1\"", "Fz");
        assertThat(run(new Cortex(ENVELOPE, 30, List.of(), AVERAGE, "cap.tsv")).method())
                .contains("cap.tsv", "no such file");
    }

    @Test
    void aRecordingWithoutScalpChannelsSaysSo() throws IOException {
        Path others = Files.writeString(
                folder.resolve("others.csv"), "name,x,y,z\nE1,1,0,0\nE2,0,1,0\nE3,0,0,1\nE4,-1,0,0\n");

        Section section = run(new Cortex(
                ENVELOPE, 30, List.of(), AVERAGE, others.getFileName().toString()));

        assertThat(section.isEmpty()).isTrue();
        assertThat(section.method()).contains("no scalp channels");
    }
}
