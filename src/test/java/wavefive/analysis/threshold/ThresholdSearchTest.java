package wavefive.analysis.threshold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Vectors;
import wavefive.io.Parallel;
import wavefive.io.Table;
import wavefive.io.Text;
import wavefive.sound.Ear;
import wavefive.stats.Medians;
import wavefive.stimulus.Facet;
import wavefive.testing.Needs;

/** The search of {@code abr-audiogram}, on simulated averages. -Dwavefive.listeners=100 gives the figures of the manual. */
class ThresholdSearchTest {
    private static final int LISTENERS = Integer.getInteger("wavefive.listeners", 10);

    /** The noise of one sweep: between the 0.73 and 1.84 µV of the two listeners of Wang and others (2021), unless given. */
    private static final double SWEEP_MICROVOLTS =
            Double.parseDouble(System.getProperty("wavefive.sweepMicrovolts", "1.3"));

    private static final ThresholdSearch SEARCH = new ThresholdSearch(0, 60, 5, 6);
    private static final double LOOK_SECONDS = 30;

    /** A threshold that is not found counts as so far above the highest level, and so as wrong. */
    private static final double MISSED_DB = 11;

    /** @param minutes of sound, until the listener's last threshold was settled */
    private record Outcome(double truthDb, double errorDb, boolean held, double minutes) {
        static Outcome of(NormListener.Band band, ThresholdFit fit, double minutes) {
            double truth = band.thresholdDbNhl;
            double found = fit.hasResponse() ? Math.max(0, fit.quantileDb(0.5)) : SEARCH.highestDb() + MISSED_DB;
            return new Outcome(
                    truth, found - truth, fit.quantileDb(0.05) <= truth && truth <= fit.quantileDb(0.95), minutes);
        }
    }

    private static List<Outcome> each(Function<NormListener, List<Outcome>> test) {

        return Parallel.map(
                        IntStream.range(0, LISTENERS).boxed().toList(),
                        i -> test.apply(new NormListener(
                                List.of(NormListener.Loss.values()).get(i % 5), 1000 + i, SWEEP_MICROVOLTS)))
                .stream()
                .flatMap(List::stream)
                .filter(outcome -> outcome.truthDb <= SEARCH.highestDb())
                .toList();
    }

    private static ThresholdFit fit(NormListener.Band band) {
        return band.fit(SEARCH.lowestDb(), SEARCH.highestDb());
    }

    private static List<Outcome> searched(NormListener listener, double mostMinutes) {
        int longest = 0;
        for (NormListener.Band band : listener.bands) {
            OptionalDouble levelDb = OptionalDouble.of(50);
            for (int look = 1; levelDb.isPresent() && look * LOOK_SECONDS <= 60 * mostMinutes; look++) {
                assertThat(levelDb.getAsDouble()).isBetween(SEARCH.lowestDb(), SEARCH.highestDb());
                band.play(levelDb.getAsDouble(), LOOK_SECONDS);
                levelDb = SEARCH.nextDb(fit(band), band.shares(LOOK_SECONDS));
                longest = Math.max(longest, look);
            }
        }
        double minutes = longest * LOOK_SECONDS / 60;
        return listener.bands.stream()
                .map(band -> Outcome.of(band, fit(band), minutes))
                .toList();
    }

    /** All bands at once, at each of seven levels for the same time. */
    private static List<Outcome> fixed(NormListener listener, double minutes) {
        listener.bands.forEach(band -> IntStream.range(0, 7).forEach(step -> band.play(10 * step, 60 * minutes / 7)));
        return listener.bands.stream()
                .map(band -> Outcome.of(band, fit(band), minutes))
                .toList();
    }

    private static double share(List<Outcome> outcomes, Predicate<Outcome> which) {
        return (double) outcomes.stream().filter(which).count() / outcomes.size();
    }

    private static double rmsDb(List<Outcome> outcomes) {
        return Math.sqrt(outcomes.stream()
                .mapToDouble(one -> one.errorDb * one.errorDb)
                .average()
                .orElseThrow());
    }

    private static List<Outcome> told(String what, List<Outcome> outcomes) {
        if (LISTENERS > 10) {
            System.out.println(Text.format(
                    "%s, %d thresholds: %.1f %% within 10 dB, RMS %.1f dB, bias %.1f dB, intervals hold %.1f %%, %.1f minutes",
                    what,
                    outcomes.size(),
                    100 * share(outcomes, one -> Math.abs(one.errorDb) <= 10),
                    rmsDb(outcomes),
                    outcomes.stream().mapToDouble(Outcome::errorDb).average().orElseThrow(),
                    100 * share(outcomes, Outcome::held),
                    outcomes.stream().mapToDouble(Outcome::minutes).average().orElseThrow()));
        }
        return outcomes;
    }

    @Test
    void findsNineInTenThresholdsWithinTenDecibelsInAQuarterOfAnHour() {
        List<Outcome> outcomes = told("Search of at most 15 minutes", each(listener -> searched(listener, 15)));
        // A listener with small waves fails in several bands at once. So a quick run may fall short by a listener's
        // standard error.
        double margin = LISTENERS < 100 ? Math.sqrt(0.09 / LISTENERS) : 0;
        assertThat(share(outcomes, one -> Math.abs(one.errorDb) <= 10)).isGreaterThanOrEqualTo(0.9 - margin);
        // Less than the 90 % that is claimed, by at most two standard errors.
        assertThat(share(outcomes, Outcome::held))
                .isGreaterThan(0.9 - Math.max(margin, 2 * Math.sqrt(0.09 / outcomes.size())));
    }

    @Test
    void isAsAccurateAsAFixedSeriesOfTwiceTheLength() {
        double search = rmsDb(told("Search of at most 5 minutes", each(listener -> searched(listener, 5))));
        assertThat(search)
                .isLessThanOrEqualTo(rmsDb(told("Fixed series of 10 minutes", each(listener -> fixed(listener, 10)))));
        if (LISTENERS > 10) {
            told("Search of at most 10 minutes", each(listener -> searched(listener, 10)));
            told("Fixed series of 20 minutes", each(listener -> fixed(listener, 20)));
            told("Fixed series of 30 minutes", each(listener -> fixed(listener, 30)));
        }
    }

    @Test
    void aDeafEarSeldomGetsAThreshold() {
        long found = each(listener -> listener.bands.stream()
                        .map(band -> {
                            band.deafen();
                            OptionalDouble levelDb = OptionalDouble.of(50);
                            for (int look = 0; levelDb.isPresent() && look < 30; look++) {
                                band.play(levelDb.getAsDouble(), LOOK_SECONDS);
                                levelDb = SEARCH.nextDb(fit(band), band.shares(LOOK_SECONDS));
                            }
                            return new Outcome(0, 0, fit(band).hasResponse(), 0);
                        })
                        .toList())
                .stream()
                .filter(Outcome::held)
                .count();
        if (LISTENERS > 10) {
            System.out.println(found + " of " + 8 * LISTENERS + " deaf bands get a threshold");
        }
        assertThat(found).isLessThanOrEqualTo(Math.max(1, 8 * LISTENERS / 50));
    }

    /** Wang and others (2021), with the verdicts of the six raters of Liu and others (2025). The levels are relative. */
    @ParameterizedTest
    @ValueSource(strings = {"P3", "P6"})
    void agreesWithTheRatersOfARealClickSeries(String listener) throws IOException {
        Table blocks = Table.read(Needs.shared("eeg/abr/click_levels/blocks.csv"), "row");
        Table labels = Table.read(Needs.shared("eeg/abr/click_levels/labels.csv"), "column");
        byte[] file = Files.readAllBytes(Needs.shared("eeg/abr/click_levels/blocks.npy"));
        int bytes = blocks.rows().size() * 2 * 539 * Float.BYTES;
        FloatBuffer buffers = ByteBuffer.wrap(file, file.length - bytes, bytes)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        var traits = new Traits(Facet.WHOLE.withEar(Ear.RIGHT), 0, "dB nHL", 35.5);
        List<LevelTrace> levels = new ArrayList<>();
        for (int levelDb = 0; levelDb <= 60; levelDb += 5) {
            double[][] halves = new double[2][269];
            double sweeps = 0;
            for (Table.Row row : blocks.rows()) {
                if (blocks.text(row, blocks.column("subject")).equals(listener)
                        && blocks.number(row, blocks.column("level_db")) == levelDb) {
                    double own = blocks.number(row, blocks.column("sweeps"));
                    sweeps += own;
                    for (int half = 0; half < 2; half++) {
                        int first = 539 * (2 * (int) blocks.number(row, blocks.column("row")) + half);
                        Vectors.add(
                                halves[half],
                                own,
                                IntStream.range(0, 269)
                                        .mapToDouble(i -> buffers.get(first + 2 * i))
                                        .toArray());
                    }
                }
            }
            double scale = 0.5 / sweeps;
            IntFunction<Waveform> mixed = sign -> new Waveform(
                    -22,
                    IntStream.range(0, 269)
                            .mapToDouble(i -> scale * (halves[0][i] + sign * halves[1][i]))
                            .toArray());
            levels.add(new LevelTrace(levelDb, mixed.apply(1), mixed.apply(-1), new FilterBand(100, 3000)));
        }
        double raters = Medians.of(IntStream.rangeClosed(1, 6)
                .mapToDouble(rater -> labels.rows().stream()
                        .filter(row ->
                                labels.text(row, labels.column("subject")).equals(listener)
                                        && labels.number(row, labels.column("rater" + rater)) == 1)
                        .mapToDouble(row -> labels.number(row, labels.column("level_db")))
                        .min()
                        .orElseThrow()));
        var fit = ThresholdFit.likeliest(WaveModel.human(traits).stream()
                .map(model -> new ThresholdFit(
                        levels.stream()
                                .map(trace -> LevelEvidence.of(trace, model))
                                .toList(),
                        model,
                        0,
                        60))
                .toList());
        if (LISTENERS > 10) {
            System.out.println(Text.format("%s: %.1f dB, raters %.1f", listener, fit.quantileDb(0.5), raters));
        }
        assertThat(fit.hasResponse()).isTrue();
        assertThat(fit.quantileDb(0.5)).isCloseTo(raters, within(10.0));
    }
}
