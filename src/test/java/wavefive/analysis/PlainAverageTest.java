package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.Species;
import wavefive.analysis.input.Traits;
import wavefive.analysis.judge.DisplayFilters;
import wavefive.analysis.result.Response;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.io.Text;

/** Both estimators against the plain average, in the real noise of a mouse. */
class PlainAverageTest {
    private static final AnalysisSettings MOUSE = AnalysisSettings.DEFAULTS.toBuilder()
            .species(Species.MOUSE)
            .mainsHarmonics(List.of())
            .build();

    /** The noise is half the difference of two halves, from 1 to 8 ms. */
    @Test
    void weightsLeaveLessNoiseInTheRealSweepsAndKeepTheWaveform() {
        double weighted = 0;
        double plain = 0;
        for (int levelDb : new int[] {0, 10, 30, 60, 90}) {
            MouseSeries series = MouseSeries.at(levelDb);
            // The filters settle on the first sweeps.
            double[] times = Arrays.stream(series.seconds())
                    .map(at -> at - 1.3)
                    .filter(at -> at >= 0 && at < 8.5)
                    .toArray();
            EegInMemory eeg = laid(series, times, true);
            Response response = eeg.analyse(MOUSE).responses().get(0);
            List<Waveform> halves = response.detail().halves();
            weighted += power(halves.get(0), halves.get(1));
            plain += power(average(eeg, times, k -> k / 2 % 2 == 0), average(eeg, times, k -> k / 2 % 2 == 1));
            if (levelDb >= 60) {
                assertThat(Signals.correlation(window(response.abr()), window(average(eeg, times, k -> true))))
                        .isGreaterThan(0.97);
            }
        }

        System.out.println(
                Text.format("real sweeps: weighted leaves %.1f dB less noise", 10 * Math.log10(plain / weighted)));
        assertThat(weighted).isLessThan(plain / 2);
    }

    /** Random clicks that were never played, so that all of the response is noise. */
    @Test
    void withOneTrialOfRandomClicksOnlyPublishedIsWorseThanThePlainAverage() {
        MouseSeries series = MouseSeries.at(0);
        Map<EstimatorKind, Double> powers = new EnumMap<>(EstimatorKind.class);
        double plain = 0;
        for (int seed = 0; seed < 8; seed++) {
            double[] times = new SplittableRandom(seed).doubles(340, 0, 8.5).toArray();
            EegInMemory eeg = laid(series, times, false);
            plain += Signals.variance(window(average(eeg, times, k -> true)));
            for (EstimatorKind kind : EstimatorKind.values()) {
                Waveform noise = eeg.analyse(MOUSE.toBuilder().estimator(kind).build())
                        .responses()
                        .get(0)
                        .abr();
                powers.merge(kind, Signals.variance(window(noise)), Double::sum);
            }
        }

        for (EstimatorKind kind : EstimatorKind.values()) {
            System.out.println(Text.format(
                    "one trial: %s leaves %.1f dB less noise", kind.id(), 10 * Math.log10(plain / powers.get(kind))));
        }
        assertThat(plain).isBetween(powers.get(EstimatorKind.WEIGHTED), powers.get(EstimatorKind.PUBLISHED));
    }

    private static EegInMemory laid(MouseSeries series, double[] times, boolean even) {
        return new EegInMemory(
                List.of(EegInMemory.pulses(1, 8.6, Arrays.stream(times), even, Traits.plain("mouse", 90))),
                any -> series.eeg());
    }

    private static Waveform average(EegInMemory eeg, double[] times, IntPredicate which) {
        int[] samples = IntStream.range(0, times.length)
                .filter(which)
                .map(k -> eeg.onset(0) + (int) Math.round(times[k] * 1e4))
                .toArray();
        double[] mean = new double[1000];
        Arrays.setAll(
                mean,
                i -> Arrays.stream(samples)
                        .mapToDouble(at -> eeg.microvolts[at - 500 + i])
                        .average()
                        .orElseThrow());
        return DisplayFilters.abr(new Waveform(-500, mean), new FilterBand(300, 3000));
    }

    private static double power(Waveform first, Waveform second) {
        double[] difference = window(first);
        Vectors.add(difference, -1, window(second));
        return Signals.variance(difference);
    }

    private static double[] window(Waveform waveform) {
        return waveform.between(1, 8).values();
    }
}
