package wavefive.analysis.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.Wave;
import wavefive.analysis.result.Waveform;
import wavefive.stimulus.Facet;

class WavePickerTest {
    @ParameterizedTest
    @CsvSource({"5.53, 0.3", "7.25, 0.6", "9.87, 1"})
    void theDisplayFilterMovesNeitherANarrowNorABroadWave(double peakMs, double widthMs) {
        List<Wave> waves = new WavePicker(shown(peakMs, widthMs), 0.001).pick(SearchWindow.of(null));
        assertThat(waves).extracting(Wave::name).containsExactly(Wave.Name.V);
        assertThat(waves.get(0).latencyMs()).isCloseTo(peakMs, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"500, 65, 13.5", "4000, 20, 12.6"})
    void lowOrSoftSoundsMayHaveALaterWaveV(double bandHz, double levelDb, double peakMs) {
        var picker = new WavePicker(shown(peakMs, 0.8), 0.02);
        var traits = new Traits(Facet.WHOLE.withBand(bandHz), levelDb, "dB peSPL");
        assertThat(picker.pick(SearchWindow.of(traits)))
                .singleElement()
                .satisfies(wave -> assertThat(wave.latencyMs()).isCloseTo(peakMs, within(0.01)));
        assertThat(picker.pick(SearchWindow.of(Traits.plain("clicks", 90)))).isEmpty();
    }

    @Test
    void aPeakWithinTheNoiseIsNoWave() {
        assertThat(new WavePicker(shown(6, 0.4), 0.5).pick(SearchWindow.of(null)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"150", "1500"})
    void theDisplayFilterHasItsStatedCorners(double hertz) {
        double[] tone = new double[8001];
        Arrays.setAll(tone, i -> Math.cos(2 * Math.PI * hertz * (i - 4000) / Waveform.RATE_HZ));
        assertThat(Views.abr(new Waveform(0, tone)).values()[4000]).isCloseTo(Math.sqrt(0.5), within(0.02));
    }

    private static Waveform shown(double peakMs, double widthMs) {
        var raw = new Waveform(-2000, new double[8001]);
        Arrays.setAll(raw.values(), i -> Math.exp(-0.5 * Math.pow((raw.lagMs(i) - peakMs) / widthMs, 2)));
        return Views.abr(raw);
    }
}
