package wavefive.stimulus.peaky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import wavefive.dsp.Fft;
import wavefive.dsp.IirFilter;
import wavefive.dsp.Signals;
import wavefive.io.Progress;
import wavefive.regressor.PulseFile;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.stimulus.ReferenceRms;
import wavefive.stimulus.peaky.PeakySpeech.Settings;
import wavefive.stimulus.peaky.PeakySpeech.Train;
import wavefive.stimulus.voice.PitchRange;
import wavefive.stimulus.voice.Voicing;
import wavefive.testing.Needs;

/** The expected figures come from an independent implementation, on the same 30 s and with Praat's pulses. */
class PeakySpeechTest {
    private static final int RATE = 44_100;

    record Figures(
            double rmsDb,
            double cycleCrestDb,
            double crestDb,
            double kurtosis,
            double bandRmsDb,
            double bandMaxDb,
            double envelope) {}

    record Talker(
            String file,
            PitchRange range,
            int stretches,
            double voicedShare,
            double lowestBandHz,
            double lockedMean,
            double shiftedShare,
            Figures broadband,
            Figures multiband) {
        Speech load(int rateHz, int seconds) {
            float[] all =
                    SoundFiles.readMono(Needs.shared("audio/" + file), rateHz).monoSamples();
            double[] praat = PulseFile.read(Needs.shared("golden/pulses/" + file.replaceAll("\\..*", ".pulses.txt")));
            return new Speech(
                    ReferenceRms.toReference(Arrays.copyOf(all, seconds * rateHz)),
                    Voicing.of(Arrays.stream(praat).filter(t -> t < seconds).toArray(), rateHz, range));
        }

        @Override
        public String toString() {
            return file;
        }
    }

    static List<Talker> talkers() {
        return List.of(
                new Talker(
                        "speech_male_greenman.flac",
                        PitchRange.MALE,
                        63,
                        0.53,
                        125,
                        -4.7,
                        0.96,
                        new Figures(0, 14.2, 27.6, 29.7, 0.3, 0.6, 0.994),
                        new Figures(-0.4, 10.5, 25.0, 12.0, 0.7, 2.4, 0.990)),
                new Talker(
                        "speech_female_lj.wav",
                        PitchRange.FEMALE,
                        88,
                        0.61,
                        200,
                        -2.4,
                        0.98,
                        new Figures(0, 8.9, 21.5, 10.2, 1.0, 2.1, 0.996),
                        new Figures(-0.3, 7.1, 21.1, 8.4, 1.4, 2.4, 0.992)));
    }

    @ParameterizedTest
    @MethodSource("talkers")
    void broadbandPeaksAtItsPulsesAndKeepsSpectrumAndEnvelope(Talker talker) {
        Speech speech = talker.load(RATE, 30);
        PeakySpeech peaky = speech.peaky(Bands.BROADBAND);
        float[] y = peaky.sound().monoSamples();

        assertThat(speech.voicing.stretches()).hasSize(talker.stretches);
        assertThat(speech.voicing.seconds() / 30).isCloseTo(talker.voicedShare, within(0.01));
        assertFigures(speech, y, talker.lowestBandHz, talker.broadband, 1);
        assertThat(peaky.trains()).hasSize(1);
        double[] times = peaky.trains().get(0).seconds();
        assertThat(times).isEqualTo(speech.voicing.pulseSeconds());
        double[] fullyVoiced = speech.voicing.stretches().stream()
                .flatMapToInt(p -> Arrays.stream(p, 1, p.length - 1))
                .mapToDouble(frame -> (double) frame / RATE)
                .toArray();
        double peak = speech.lockedMean(Signals.toDoubles(y), fullyVoiced, 0);
        assertThat(peak).isCloseTo(talker.lockedMean, within(0.15));
        for (int lag : new int[] {-20, -2, -1, 1, 2, 20}) {
            assertThat(speech.lockedMean(Signals.toDoubles(y), fullyVoiced, lag))
                    .isGreaterThan(peak);
        }
        float[] outside = y.clone();
        for (int[] p : speech.voicing.stretches()) {
            int from = Math.max(0, p[0] - RATE / 200);
            System.arraycopy(speech.x, from, outside, from, Math.min(y.length, p[p.length - 1] + RATE / 200) - from);
        }
        assertThat(Arrays.mismatch(outside, speech.x)).isEqualTo(-1);
    }

    @ParameterizedTest
    @MethodSource("talkers")
    void eachOfFourBandsPeaksAtItsOwnTrainOnly(Talker talker) {
        Speech speech = talker.load(RATE, 30);
        PeakySpeech peaky = speech.peaky(Bands.FOUR_BAND);

        // These figures vary with the draw of the shifts.
        assertFigures(speech, peaky.sound().monoSamples(), talker.lowestBandHz, talker.multiband, 4);
        assertThat(peaky.trains())
                .hasSize(10)
                .allSatisfy(train -> assertThat((double) train.seconds().length / speech.voicing.pulseSeconds().length)
                        .isCloseTo(talker.shiftedShare, within(0.01)));
        for (Train own : peaky.trains().subList(0, 4)) {
            assertLocked(speech, peaky, own, 0, 0.2);
        }
    }

    /** With fixed shifts, since two random trains can stay nearly locked for ten seconds. */
    @Test
    void dichoticBandsAndEarsAreIndependent() {
        Speech speech = talkers().get(0).load(48_000, 10);
        PeakySpeech peaky = PeakySpeech.of(
                speech.x,
                speech.voicing,
                new Settings(Bands.AUDIOLOGICAL, true, Shifts.FIXED, 0),
                Progress.Part.SILENT);

        assertThat(peaky.trains()).hasSize(16);
        assertThat(peaky.trains().get(3).facet().condition()).endsWith("1000 Hz right");
        for (int train = 0; train < 10; train++) {
            assertLocked(speech, peaky, peaky.trains().get(train), train % 2, 0.4);
        }
        double[][] ears = Arrays.stream(peaky.sound().channels())
                .map(channel -> speech.voiced(Signals.toDoubles(channel)))
                .toArray(double[][]::new);
        assertThat(Signals.correlation(ears[0], ears[1])).isCloseTo(0, within(0.15));
    }

    @ParameterizedTest
    @MethodSource("talkers")
    void warnsOfARecordingThatLacksTheHighestBand(Talker talker) {
        Speech speech = talker.load(RATE, 5);
        float[] dull =
                Sound.mono(RATE, speech.x).resampled(11_025).resampled(RATE).monoSamples();

        assertThat(Bandwidth.doubt(speech.x, speech.voicing, Bands.AUDIOLOGICAL))
                .isEmpty();
        assertThat(Bandwidth.doubt(dull, speech.voicing, Bands.AUDIOLOGICAL).orElseThrow())
                .contains("8000 Hz");
    }

    @Test
    void twentyEqualHarmonicsGetACrestFactorOfRootForty() {
        double[] phases = new Random(1).doubles(20, 0, 2 * Math.PI).toArray();
        float[] x = new float[RATE];
        for (int n = 0; n < x.length; n++) {
            for (int h = 1; h <= 20; h++) {
                x[n] += (float) (0.003 * Math.cos(2 * Math.PI * 150 * h * n / RATE + phases[h - 1]));
            }
        }
        var speech = new Speech(x, Voicing.find(x, RATE, null, Progress.Part.SILENT));

        float[] y = speech.peaky(Bands.BROADBAND).sound().monoSamples();

        assertThat(crestDb(Arrays.copyOfRange(y, RATE / 4, 3 * RATE / 4))).isCloseTo(16.02, within(0.1));
    }

    private static void assertLocked(Speech speech, PeakySpeech peaky, Train own, int channel, double othersAtMost) {
        double centreHz = Objects.requireNonNull(own.facet().bandHz());
        int rateHz = peaky.sound().rateHz();
        double[] sound = Signals.toDoubles(peaky.sound().channels()[channel]);
        var fft = new Fft(Fft.fastSize(sound.length));
        double[] spectrum = fft.forward(sound);
        // The middle of a band is its flat part, a quarter octave to either side, or all below for the lowest.
        double lowHz = centreHz < 800 ? 0 : centreHz / Math.pow(2, 0.25);
        Arrays.fill(spectrum, 0, 2 * (int) (lowHz * fft.size() / rateHz), 0);
        Arrays.fill(spectrum, 2 * (int) (centreHz * Math.pow(2, 0.25) * fft.size() / rateHz), spectrum.length, 0);
        double[] middle = fft.inverse(spectrum);
        for (Train train : peaky.trains()) {
            double mean = speech.lockedMean(middle, train.seconds(), 0);
            assertThat(mean)
                    .as("%s at %s", own.facet().condition(), train.facet().condition())
                    .isBetween(train.equals(own) ? -5 : -othersAtMost, train.equals(own) ? -1 : othersAtMost);
        }
    }

    private static void assertFigures(Speech speech, float[] y, double lowestBandHz, Figures expected, double slack) {
        assertThat(Signals.decibels(Signals.rms(y) / 0.01)).isCloseTo(expected.rmsDb, within(0.1 * slack));
        assertThat(speech.medianCycleCrestDb(y)).isCloseTo(expected.cycleCrestDb, within(0.2 * slack));
        assertThat(crestDb(y)).isCloseTo(expected.crestDb, within(0.5 * slack));
        double[] voiced = speech.voiced(Signals.toDoubles(y));
        double kurtosis =
                Signals.mean(Arrays.stream(voiced).map(v -> v * v * v * v).toArray())
                        / Math.pow(Signals.variance(voiced), 2);
        assertThat(kurtosis / expected.kurtosis).isCloseTo(1, within(0.05 * slack));
        double[] before = thirdOctavesDb(speech.x, lowestBandHz);
        double[] change = thirdOctavesDb(y, lowestBandHz);
        Arrays.setAll(change, band -> change[band] - before[band]);
        assertThat(Signals.rms(Signals.toFloats(change))).isLessThan(expected.bandRmsDb + 0.15 * slack);
        assertThat(Signals.peak(Signals.toFloats(change))).isLessThan(expected.bandMaxDb + 0.3 * slack);
        assertThat(Signals.correlation(envelope(speech.x), envelope(y))).isGreaterThan(expected.envelope - 0.003);
    }

    private static double crestDb(float[] x) {
        return Signals.decibels(Signals.peak(x) / Signals.rms(x));
    }

    private static double[] envelope(float[] x) {
        double[] power = Arrays.stream(Signals.toDoubles(x)).map(v -> v * v).toArray();
        return Arrays.stream(IirFilter.lowPass(2, 20, RATE).applyZeroPhase(power))
                .map(v -> Math.sqrt(Math.max(0, v)))
                .toArray();
    }

    private static double[] thirdOctavesDb(float[] x, double lowestHz) {
        var fft = new Fft(1 << 21);
        double[] spectrum = fft.forward(Signals.toDoubles(x));
        return IntStream.rangeClosed((int) Math.round(3 * Math.log(lowestHz / 1000) / Math.log(2)), 9)
                .mapToDouble(band -> {
                    int from = (int) (1000 * Math.pow(2, (band - 0.5) / 3) * fft.size() / RATE);
                    int to = (int) (1000 * Math.pow(2, (band + 0.5) / 3) * fft.size() / RATE);
                    return 10
                            * Math.log10(Arrays.stream(spectrum, 2 * from, 2 * to)
                                    .map(v -> v * v)
                                    .sum());
                })
                .toArray();
    }

    record Speech(float[] x, Voicing voicing) {
        PeakySpeech peaky(Bands bands) {
            return PeakySpeech.of(x, voicing, new Settings(bands, false, Shifts.RANDOM, 1), Progress.Part.SILENT);
        }

        double[] voiced(double[] y) {
            var samples = DoubleStream.builder();
            voicing.stretches()
                    .forEach(p -> Arrays.stream(y, p[1], p[p.length - 2]).forEach(samples));
            return samples.build().toArray();
        }

        /** In units of the voiced RMS. */
        double lockedMean(double[] y, double[] seconds, int lag) {
            double[] at = Arrays.stream(seconds)
                    .map(t -> y[Math.floorMod(Math.round(t * voicing.rateHz()) + lag, y.length)])
                    .toArray();
            return Signals.mean(at) / Math.sqrt(Signals.variance(voiced(y)));
        }

        double medianCycleCrestDb(float[] y) {
            var crests = new ArrayList<Double>();
            for (int[] p : voicing.stretches()) {
                for (int i = 1; i < p.length - 1; i++) {
                    crests.add(crestDb(Arrays.copyOfRange(y, (p[i - 1] + p[i]) / 2, (p[i] + p[i + 1]) / 2)));
                }
            }
            return crests.stream().sorted().toList().get(crests.size() / 2);
        }
    }
}
