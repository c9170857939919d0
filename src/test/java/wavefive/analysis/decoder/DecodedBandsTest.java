package wavefive.analysis.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import wavefive.dsp.Signals;
import wavefive.io.Npy;
import wavefive.testing.Needs;

class DecodedBandsTest {
    private static final List<DecoderBand> BANDS =
            List.of(new DecoderBand(0.0625), new DecoderBand(1), new DecoderBand(2), new DecoderBand(4));
    private static final int RATE_HZ = 64;
    private static final int LAG = 8;
    private static final int NULL_CASES = Integer.getInteger("wavefive.nullCases", 20);

    @Test
    void realSpeechIsDecodedAboveItsNull() {
        DecodedBands decodedBands = DecodedBands.of(audiobook(false), BANDS, 32);

        assertThat(decodedBands.decodings()).hasSize(2).allSatisfy(decoding -> {
            assertThat(decoding.isAboveNull()).isTrue();
            assertThat(decoding.z()).isGreaterThan(4);
        });
        assertThat(decodedBands.leftOut())
                .containsExactly(
                        "4–32 Hz is left out: the EEG is sampled too slowly for it.",
                        "0.0625–0.5 Hz is left out: it needs two trials of at least 160 s in a condition.");
    }

    @Test
    void theReversedEnvelopeIsNot() {
        assertThat(DecodedBands.of(audiobook(true), BANDS, 32).decodings())
                .hasSize(2)
                .allSatisfy(decoding -> {
                    assertThat(decoding.isAboveNull()).isFalse();
                    // Not zero: by chance this envelope resembles its reverse, and mTRFpy too finds 0.046.
                    assertThat(decoding.r()).isLessThan(0.08);
                });
    }

    @Test
    void opposedResponsesDefeatTheGeneralModelAndShowInPatternAndSpectrum() {
        var random = new Random(1);
        List<DecoderTrial> trials = IntStream.range(0, 8)
                .mapToObj(number -> beating(number, number < 4 ? 1 : -1, random))
                .toList();

        assertThat(DecodedBands.of(trials, List.of(new DecoderBand(2)), 2).decodings())
                .hasSize(2)
                .allSatisfy(decoding -> {
                    assertThat(decoding.r()).isGreaterThan(0.5);
                    assertThat(decoding.generalR()).isLessThan(0.1);
                    double[] pattern = decoding.pattern()[0];
                    int peak = IntStream.range(0, pattern.length)
                            .boxed()
                            .max(Comparator.comparingDouble(i -> Math.abs(pattern[i])))
                            .orElseThrow();
                    assertThat(peak).isEqualTo(LAG);
                    assertThat(Math.signum(pattern[peak])).isEqualTo(Double.parseDouble(decoding.condition()));
                    assertThat(IntStream.rangeClosed(1, 4)
                                    .filter(multiple -> TempoPeak.of(decoding.spectra(), multiple)
                                            .standsOut()))
                            .containsExactly(2);
                    assertThat(decoding.spectra()).hasSize(4).allSatisfy(spectrum -> {
                        assertThat(spectrum.peakDb(2)).isGreaterThan(8);
                        assertThat(spectrum.peakDb(3)).isLessThan(5);
                    });
                });
    }

    /** The EEG has the beat's frequency too, but at phases of its own, so that the decoder's output has a peak there. */
    @Test
    void aRhythmOfTheBrainsOwnIsNoResponseToTheTempo() {
        List<TempoPeak> peaks = IntStream.range(0, NULL_CASES)
                .mapToObj(seed -> {
                    var random = new Random(seed);
                    List<DecoderTrial> trials = IntStream.range(0, 4)
                            .mapToObj(number -> beating(number, 0, random))
                            .toList();
                    for (DecoderTrial trial : trials) {
                        double phase = 0;
                        for (int t = 0; t < trial.envelope().length; t++) {
                            phase += 2 * Math.PI * 5 / RATE_HZ + 0.2 * random.nextGaussian();
                            trial.eeg()[0][t] += (float) Math.sin(phase);
                        }
                    }
                    return TempoPeak.of(
                            DecodedBands.of(trials, List.of(new DecoderBand(2)), 2)
                                    .decodings()
                                    .get(0)
                                    .spectra(),
                            2);
                })
                .toList();
        assertThat(peaks.stream().filter(peak -> peak.decibels() > 3)).hasSizeGreaterThan(NULL_CASES / 2);
        assertThat(peaks.stream().filter(TempoPeak::standsOut)).hasSizeLessThanOrEqualTo(NULL_CASES / 100);
    }

    @Test
    void aLaterAndLargerResponseIsFittedWithItsShiftAndScale() {
        List<ShiftAndScale> fits = fits(1, 0.5, 1);
        assertThat(fits).hasSize(2).allMatch(ShiftAndScale::fits);
        assertThat(fits).extracting(ShiftAndScale::shiftMs).containsExactly(-3000.0 / RATE_HZ, 3000.0 / RATE_HZ);
        assertThat(fits.get(0).scale()).isCloseTo(0.5, within(0.08));
        assertThat(fits.get(1).scale()).isCloseTo(2, within(0.3));
        assertThat(fits.get(1).channelScales()[0]).isCloseTo(2, within(0.2));
    }

    @Test
    void aConditionWithNoResponseIsNotFitted() {
        double[] p = IntStream.range(0, NULL_CASES)
                .mapToDouble(seed -> fits(seed, 0.5, 0).get(1).p())
                .toArray();
        assertThat(Arrays.stream(p).filter(value -> value <= 0.005).count())
                .isLessThanOrEqualTo(Math.max(1, NULL_CASES / 50));
        assertThat(Arrays.stream(p).average().orElseThrow()).isBetween(0.3, 0.7);
    }

    /** The first channel follows a noisy envelope with these gains, in the second condition three samples later. */
    private static List<ShiftAndScale> fits(int seed, double... gains) {
        var random = new Random(seed);
        Map<String, List<DecoderTrial>> trials = new TreeMap<>();
        for (int number = 0; number < 6; number++) {
            int condition = number % 2;
            int lag = LAG + 3 * condition;
            float[] envelope = new float[40 * RATE_HZ];
            float[][] eeg = new float[2][envelope.length];
            for (int t = 0; t < envelope.length; t++) {
                envelope[t] = (float) random.nextGaussian();
                eeg[0][t] = (float) (random.nextGaussian() + (t < lag ? 0 : gains[condition] * envelope[t - lag]));
                eeg[1][t] = (float) random.nextGaussian();
            }
            trials.computeIfAbsent("c" + condition, first -> new ArrayList<>())
                    .add(new DecoderTrial(number, "c" + condition, RATE_HZ, eeg, envelope, OptionalDouble.empty()));
        }
        return ShiftAndScale.allOf(trials, new DecoderBand(2));
    }

    @Test
    void splinesSumToOneAndHaveTheCubicsHeights() {
        double[][] basis = Splines.basis(19, 33);

        IntStream.range(0, 33)
                .forEach(lag -> assertThat(Arrays.stream(basis)
                                .mapToDouble(spline -> spline[lag])
                                .sum())
                        .isCloseTo(1, within(1e-12)));
        assertThat(Arrays.copyOfRange(basis[9], 12, 17))
                .containsExactly(new double[] {0, 1 / 48.0, 1 / 6.0, 23 / 48.0, 2 / 3.0}, within(1e-12));
    }

    /** An envelope of noise and twice a tempo of 2.5 Hz, which the first channel follows. */
    private static DecoderTrial beating(int number, int sign, Random random) {
        float[] envelope = new float[40 * RATE_HZ];
        float[][] eeg = new float[2][envelope.length];
        for (int t = 0; t < envelope.length; t++) {
            envelope[t] = (float) (random.nextGaussian() + 0.6 * Math.sin(2 * Math.PI * 5 * t / RATE_HZ));
            eeg[0][t] = (float) (0.3 * random.nextGaussian() + (t < LAG ? 0 : sign * envelope[t - LAG]));
            eeg[1][t] = (float) random.nextGaussian();
        }
        return new DecoderTrial(number, String.valueOf(sign), RATE_HZ, eeg, envelope, OptionalDouble.of(2.5));
    }

    private static List<DecoderTrial> audiobook(boolean reversed) {
        Path folder = Needs.shared("eeg/trf");
        List<DecoderTrial> trials = new ArrayList<>();
        for (int part = 1; part <= 4; part++) {
            float[][] samples = Npy.read(folder.resolve("eeg_part" + part + ".npy"));
            float[] linear = Npy.read(folder.resolve("envelope_part" + part + ".npy"))[0];
            float[][] eeg = new float[samples[0].length][samples.length];
            float[] envelope = new float[samples.length];
            // This envelope was filtered, and rings below zero in the pauses: its floor is 40 dB down.
            double floor = Signals.peak(linear) / 100;
            for (int t = 0; t < samples.length; t++) {
                envelope[reversed ? samples.length - 1 - t : t] = (float) Signals.decibels(Math.max(floor, linear[t]));
                for (int c = 0; c < eeg.length; c++) {
                    eeg[c][t] = samples[t][c];
                }
            }
            trials.add(new DecoderTrial(part, "speech", 50, eeg, envelope, OptionalDouble.empty()));
        }
        return trials;
    }
}
