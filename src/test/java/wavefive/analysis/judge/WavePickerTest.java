package wavefive.analysis.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.ResponseWindow;
import wavefive.analysis.input.Species;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;
import wavefive.stimulus.Facet;

class WavePickerTest {
    @ParameterizedTest
    @CsvSource({"5.53, 0.3", "7.25, 0.6", "9.87, 1"})
    void theDisplayFilterMovesNeitherANarrowNorABroadWave(double peakMs, double widthMs) {
        List<Wave> waves = picker(shown(peakMs, widthMs), 0.001).pick();
        assertThat(waves).extracting(Wave::name).containsExactly(Wave.Name.V);
        assertThat(waves.get(0).latencyMs()).isCloseTo(peakMs, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"500, 65, 13.5", "4000, 20, 12.6"})
    void lowOrSoftSoundsMayHaveALaterWaveV(double bandHz, double levelDb, double peakMs) {
        Waveform late = shown(peakMs, 0.8);
        var traits = new Traits(Facet.WHOLE.withBand(bandHz), levelDb, "dB peSPL");
        assertThat(picker(late, 0.02, traits).pick())
                .singleElement()
                .satisfies(wave -> assertThat(wave.latencyMs()).isCloseTo(peakMs, within(0.01)));
        assertThat(picker(late, 0.02, Traits.plain("clicks", 90)).pick()).isEmpty();
    }

    @Test
    void aPeakWithinTheNoiseIsNoWave() {
        assertThat(picker(shown(6, 0.4), 0.5).pick()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"150", "1500"})
    void theDisplayFilterHasItsStatedCorners(double hertz) {
        double[] tone = new double[8001];
        Arrays.setAll(tone, i -> Math.cos(2 * Math.PI * hertz * (i - 4000) / Waveform.RATE_HZ));
        assertThat(DisplayFilters.abr(new Waveform(0, tone), FilterBand.ABR).values()[4000])
                .isCloseTo(Math.sqrt(0.5), within(0.02));
    }

    /** From a narrow wave to a hump, and from barely marked to clear. */
    @ParameterizedTest
    @CsvSource({"0.45, 0.15", "0.45, 0.4", "1.2, 0.04", "1.2, 0.2"})
    void theConfidenceIntervalCoversTheTrueLatency(double widthMs, double rawNoise) {
        var random = new Random(1);
        Waveform truth = shown(6.44, widthMs).between(-200, 40);
        int marked = 0;
        int covered = 0;
        for (int run = 0; run < 200; run++) {
            double[] white = random.doubles(truth.values().length)
                    .map(u -> (u - 0.5) * Math.sqrt(12) * rawNoise)
                    .toArray();
            Waveform abr = DisplayFilters.abr(new Waveform(truth.firstSample(), white), FilterBand.ABR);
            Arrays.setAll(abr.values(), i -> abr.values()[i] + truth.values()[i]);
            double[] baseline = abr.between(-195, -20).values();
            for (Wave wave : new WavePicker(
                            abr,
                            baseline,
                            Math.sqrt(Signals.variance(baseline)),
                            Species.HUMAN,
                            ResponseWindow.usual(Species.HUMAN, null))
                    .pick()) {
                if (wave.name() == Wave.Name.V) {
                    marked++;
                    covered += Math.abs(wave.latencyMs() - 6.44) <= wave.marginMs() ? 1 : 0;
                }
            }
        }
        assertThat(marked).isGreaterThan(100);
        // Three standard errors below 95 %.
        assertThat((double) covered / marked).isGreaterThan(0.9);
    }

    @Test
    void aHumpInNoiseIsDoubtfulAndNamesNoEarlierWave() {
        assertThat(picker(shown(7, 1.5), 0.07).pick()).singleElement().matches(Wave::isDoubtful);
        assertThat(picker(shown(7, 0.45), 0.07).pick())
                .singleElement()
                .satisfies(wave -> assertThat(wave.marginMs()).isLessThan(0.2));
    }

    /** As in a live view after a few trials: a ripple on the flank falls further than the wave itself. */
    @Test
    void theTallPeakAtTheExpectedLatencyBeatsALaterRipple() {
        var raw = new Waveform(-2000, new double[8001]);
        Arrays.setAll(
                raw.values(),
                i -> 0.15 * bump(raw.lagMs(i), 6, 0.6)
                        + 0.08 * bump(raw.lagMs(i), 7.4, 0.7)
                        + 0.085 * bump(raw.lagMs(i), 8.3, 0.3)
                        - 0.08 * bump(raw.lagMs(i), 10, 0.6));

        assertThat(picker(raw, 0.015, Traits.plain("loud", 80)).pick())
                .last()
                .satisfies(wave -> assertThat(wave.latencyMs()).isCloseTo(6.05, within(0.1)));
    }

    private static double bump(double ms, double peakMs, double widthMs) {
        return Math.exp(-0.5 * Math.pow((ms - peakMs) / widthMs, 2));
    }

    private static WavePicker picker(Waveform abr, double noise) {
        return picker(abr, noise, null);
    }

    private static WavePicker picker(Waveform abr, double noise, @Nullable Traits traits) {
        double[] white = new Random(1).doubles(1800, -1, 1).toArray();
        return new WavePicker(
                abr,
                DisplayFilters.abr(new Waveform(0, white), FilterBand.ABR).values(),
                noise,
                Species.HUMAN,
                ResponseWindow.usual(Species.HUMAN, traits));
    }

    private static Waveform shown(double peakMs, double widthMs) {
        var raw = new Waveform(-2000, new double[8001]);
        Arrays.setAll(raw.values(), i -> bump(raw.lagMs(i), peakMs, widthMs));
        return DisplayFilters.abr(raw, FilterBand.ABR);
    }
}
