package wavefive.analysis.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import wavefive.analysis.SyntheticNoise;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.Traits;
import wavefive.analysis.judge.DisplayFilters;
import wavefive.analysis.result.Waveform;
import wavefive.dsp.Signals;
import wavefive.dsp.Vectors;
import wavefive.sound.Ear;
import wavefive.stimulus.Facet;

/**
 * A simulated listener whose averages follow the published human norms, with no nerve model and no EEG. Its shape and
 * growth are of other forms than those that the fit assumes.
 */
final class NormListener {
    static final int[] HERTZ = {500, 1000, 2000, 4000};
    static final double PER_SECOND = 40;

    /** ER-3A pips: dB ppeSPL at 0 dB nHL, and what an ABR threshold lies above the hearing level (McCreery and others 2015). */
    private static final double[] ZERO_DB = {23.5, 21.5, 28.5, 32.5};

    private static final double[] ABOVE_HL_DB = {15, 10, 5, 0};
    private static final FilterBand FILTER = new FilterBand(30, 1500);

    enum Loss {
        NORMAL,
        FLAT,
        SLOPING,
        NOTCHED,
        ONE_SIDED
    }

    /** Averages of noise from 100 to 3000 Hz of 1 µV, in which the sweeps' own are found at random places. */
    private static final double[] NOISE = noise();

    private final SplittableRandom random;
    private final double sweepMicrovolts;
    final List<Band> bands = new ArrayList<>();

    NormListener(Loss loss, long seed, double sweepMicrovolts) {
        random = new SplittableRandom(seed);
        this.sweepMicrovolts = sweepMicrovolts;
        double size = Math.exp(0.25 * random.nextGaussian());
        double lateMs = 0.4 * random.nextGaussian();
        double depthDb = random.nextDouble(25, 50);
        boolean conductive = random.nextInt(4) == 0;
        for (Ear ear : Ear.values()) {
            for (int f = 0; f < HERTZ.length; f++) {
                double share =
                        switch (loss) {
                            case NORMAL -> 0;
                            case FLAT -> 0.9;
                            case SLOPING -> f / 3.0;
                            case NOTCHED -> f == 3 ? 1 : 0.1;
                            case ONE_SIDED -> ear == Ear.LEFT ? 0.9 : 0;
                        };
                bands.add(new Band(
                        ear,
                        f,
                        5 + share * depthDb + random.nextDouble(-5, 5),
                        share * depthDb,
                        conductive,
                        size * Math.exp(0.15 * random.nextGaussian()),
                        lateMs + 0.3 * random.nextGaussian()));
            }
        }
    }

    private static double[] noise() {
        double[] eeg = SyntheticNoise.cleaned(60, false, new SplittableRandom(1));
        double scale = Math.sqrt(Signals.variance(DisplayFilters.abr(new Waveform(0, eeg), new FilterBand(100, 3000))
                .values()));
        return Arrays.stream(DisplayFilters.abr(new Waveform(0, eeg), FILTER).values())
                .map(value -> value / scale)
                .toArray();
    }

    /** One ear at one frequency, with the sums of what it has been played. */
    final class Band {
        final Traits traits;
        private final List<WaveModel> models;
        final double thresholdDbNhl;
        private final int f;
        private final double lossDb;
        private final boolean conductive;
        private double size;
        private final double lateMs;
        private final Map<Double, Double> seconds = new TreeMap<>();
        private final Map<Double, double[]> noiseSums = new TreeMap<>();
        private final Map<Double, List<LevelEvidence>> evidence = new TreeMap<>();

        Band(Ear ear, int f, double hearingDbHl, double lossDb, boolean conductive, double size, double lateMs) {
            this.f = f;
            this.lossDb = lossDb;
            this.conductive = conductive;
            this.size = size;
            this.lateMs = lateMs;
            thresholdDbNhl = hearingDbHl + ABOVE_HL_DB[f];
            traits = new Traits(
                    Facet.WHOLE.withStimulus("pips").withBand(HERTZ[f]).withEar(ear), 0, "dB nHL", ZERO_DB[f]);
            models = WaveModel.human(traits);
        }

        /** From the 40 nV of a just clear response at threshold, as a power of the decibels above it; steeper in a cochlear loss. */
        private double microvolts(double levelDb) {
            double above = levelDb - thresholdDbNhl;
            double grown = 0.04
                    + 0.17 * Math.pow(Math.min(70, Math.max(0, above) * (conductive ? 1 : 1 + lossDb / 50)) / 40, 0.75);
            return size * (f == 0 ? 0.75 : 1) * (above < 0 ? 0.04 * Math.max(0, 1 + above / 5) : grown);
        }

        private Waveform wave(double levelDb) {
            // Neely and others (1988).
            double peakMs = lateMs
                    + 5
                    + 12.9
                            * Math.pow(5, -(levelDb + ZERO_DB[f] - (conductive ? lossDb : 0)) / 100)
                            * Math.pow(HERTZ[f] / 1000.0, -0.413);
            double periodMs = 4.2 + 1.1 * (3 - f);
            double[] x = IntStream.range(-500, 700)
                    .mapToDouble(i -> (i / 10.0 - peakMs) / periodMs)
                    .map(t -> Math.cos(2 * Math.PI * t) * Math.exp(-Math.pow((t - 0.15) / 0.42, 2)))
                    .toArray();
            DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
            return DisplayFilters.abr(
                    new Waveform(
                            -500,
                            Arrays.stream(x)
                                    .map(value -> value * microvolts(levelDb) / (range.getMax() - range.getMin()))
                                    .toArray()),
                    FILTER);
        }

        void deafen() {
            size = 0;
        }

        void play(double levelDb, double moreSeconds) {
            double total = seconds.merge(levelDb, moreSeconds, Double::sum);
            double[] sum = noiseSums.computeIfAbsent(levelDb, first -> new double[1200 + 7600]);
            int from = random.nextInt(10_000, NOISE.length - 20_000);
            Vectors.add(
                    sum,
                    (random.nextBoolean() ? 1 : -1) * sweepMicrovolts * Math.sqrt(moreSeconds * PER_SECOND),
                    Arrays.copyOfRange(NOISE, from, from + sum.length));
            double[] noise = Arrays.stream(sum)
                    .map(value -> value / (total * PER_SECOND))
                    .toArray();
            Waveform wave = wave(levelDb);
            Vectors.add(wave.values(), 1, noise);
            var trace = new LevelTrace(
                    levelDb, wave, new Waveform(0, Arrays.copyOfRange(noise, 1200, noise.length)), FILTER);
            evidence.put(
                    levelDb,
                    models.stream().map(model -> LevelEvidence.of(trace, model)).toList());
        }

        ThresholdFit fit(double lowestDb, double highestDb) {
            return ThresholdFit.likeliest(IntStream.range(0, models.size())
                    .mapToObj(m -> new ThresholdFit(
                            evidence.values().stream().map(each -> each.get(m)).toList(),
                            models.get(m),
                            lowestDb,
                            highestDb))
                    .toList());
        }

        double[] shares(double nextSeconds) {
            return seconds.values().stream()
                    .mapToDouble(own -> own / nextSeconds)
                    .toArray();
        }
    }
}
