package wavefive.analysis.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.Measure;
import wavefive.analysis.result.Measured;
import wavefive.analysis.result.Measured.Average;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.dsp.Taper;
import wavefive.dsp.Vectors;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.sound.Sound;
import wavefive.stats.Detectors;

/**
 * The frequency-following response. Adding the two polarities leaves what follows the envelope, and subtracting them
 * what follows the fine structure (Aiken and Picton 2008).
 */
final class FfrAnalysis {
    private static final double RATE_HZ = 10_000;
    private static final double LONGEST_GUESS_MS = 250;
    private static final double BEFORE_MS = 20;
    private static final double AFTER_MS = 30;

    /** The response to the onset is over by then, and the steady one outlasts the sound by its latency. */
    private static final double ONSET_MS = 20;

    private static final double LATENCY_MS = 10;
    private static final int MOST_HARMONICS = 10;
    private static final int PARTS = 32;

    private final SweepData data;
    private final Measure.Ffr ffr;
    private final SweepReader.Treatment treatment;
    private final List<Average> averages = new ArrayList<>();
    private final List<Measured.SteadyState> states = new ArrayList<>();
    private final List<String> findings = new ArrayList<>();
    private final List<Plot> plots = new ArrayList<>();
    private final ResultTable harmonics = ResultTable.shown(
            "ffr",
            "Harmonics",
            "condition",
            "harmonic",
            "frequency_hz",
            "amplitude_uv",
            "noise_uv",
            "phase_locking",
            "p");
    private final ResultTable matches =
            ResultTable.shown("ffr-correlation", "Correlation with the sound", "condition", "with", "r", "lag_ms", "p");
    private final ResultTable spectra =
            ResultTable.linked("ffr-spectrum", "Spectra", "condition", "frequency_hz", "amplitude_uv");

    FfrAnalysis(SweepData data, Measure.Ffr ffr) {
        this.data = data;
        this.ffr = ffr;
        treatment = new SweepReader.Treatment(
                data.rateUpTo(RATE_HZ), ffr.bandHz().get(0), ffr.bandHz().get(1), 0, null, ffr.rejectMicrovolts());
    }

    Measured measure() {
        double guessMs = Math.min(LONGEST_GUESS_MS, SweepSet.shortIntervalMs(data.sets()) - AFTER_MS);
        List<FfrCondition> conditions =
                data.sets().stream().map(set -> new FfrCondition(set, guessMs)).toList();
        new SweepReader(data, treatment, List.of())
                .fill(conditions.stream().map(condition -> condition.sums).toList());
        conditions.stream().filter(condition -> condition.sums.kept() > 0).forEach(FfrCondition::report);
        List<Average> differences = data.differences(averages);
        averages.addAll(differences);
        plots.addAll(MeasurePlots.waveforms("Differences", differences, List.of()));
        String method = treatment.inWords()
                + " The added polarities are tested at F0, and the subtracted ones at their clearest harmonic, allowing for the"
                + " choice: Hotelling's T² over pairs of sweeps. Phase locking is the mean of the sweeps' unit vectors. The correlation is the"
                + " largest from 3 to 15 ms, with a p from flipping signs." + FrequencyVerdicts.RULE;
        return new Measured(
                averages,
                states,
                List.of(new Section(ffr.title(), method, findings, List.of(matches, harmonics, spectra), plots)));
    }

    private final class FfrCondition {
        private final SweepSums sums;
        private final @Nullable Sound sound;
        private final int from;
        private final double seconds;
        private final Taper taper;
        private final double topHz = Math.min(treatment.lowPassHz(), 0.45 * treatment.rateHz());
        private final double[] harmonicsHz;

        /** By polarity: each sweep's coefficient at each harmonic. */
        private final List<List<Complex[]>> coefficients = List.of(new ArrayList<>(), new ArrayList<>());

        /** By polarity: the sums of separate shares of the sweeps. */
        private final double[][][] parts;

        FfrCondition(SweepSet set, double guessMs) {
            sound = set.readSound();
            double soundMs = sound == null ? Math.max(2 * ONSET_MS, guessMs) : 1000 * sound.seconds();
            List<Double> windowMs = Objects.requireNonNullElse(ffr.windowMs(), List.of(-BEFORE_MS, soundMs + AFTER_MS));
            List<Double> steadyMs = Objects.requireNonNullElse(
                    ffr.steadyMs(),
                    List.of(Math.min(ONSET_MS, soundMs / 2), sound == null ? windowMs.get(1) : soundMs + LATENCY_MS));
            sums = new SweepSums(set, treatment.rateHz(), windowMs.get(0), windowMs.get(1), List.of());
            from = sums.indexAt(steadyMs.get(0));
            int length = sums.indexAt(steadyMs.get(1)) - from;
            if (length < 4) {
                throw new InputException("The steady part of \"" + set.condition()
                        + "\" lies outside the window. Give a steadyMs within it.");
            }
            seconds = length / treatment.rateHz();
            taper = new Taper(length, treatment.rateHz());
            harmonicsHz = fundamentalHz(set).stream()
                    .flatMap(hertz -> IntStream.rangeClosed(1, MOST_HARMONICS).mapToDouble(h -> h * hertz))
                    .filter(hertz -> hertz <= topHz)
                    .toArray();
            parts = new double[2][PARTS][sums.count()];
            sums.watch((mean, polarity) -> {
                int side = polarity > 0 ? 0 : 1;
                double[] tapered = taper.apply(mean, from);
                Vectors.add(parts[side][coefficients.get(side).size() % PARTS], 1, mean);
                coefficients
                        .get(side)
                        .add(Arrays.stream(harmonicsHz)
                                .mapToObj(hertz -> taper.coefficient(tapered, from, hertz))
                                .toArray(Complex[]::new));
            });
        }

        private OptionalDouble fundamentalHz(SweepSet set) {
            Double known = ffr.fundamentalHz() != null
                    ? ffr.fundamentalHz()
                    : set.facts() == null ? null : set.facts().fundamentalHz();
            OptionalDouble hertz = known != null
                    ? OptionalDouble.of(known)
                    : sound == null ? OptionalDouble.empty() : SoundMatch.pitchHz(sound);
            if (hertz.isEmpty() || hertz.getAsDouble() > topHz) {
                data.warn(
                        "\"" + set.condition()
                                + "\" has no known pitch within the filter's band, so it is not tested. Give its sound with --sweep-sound, or give fundamentalHz.");
            } else if (known == null) {
                findings.add(Text.format(
                        "The pitch of \"%s\" was found to be %s Hz, and is taken to be steady.",
                        set.condition(), Text.number(hertz.getAsDouble())));
            }
            return hertz;
        }

        void report() {
            double[] hertz = MeasurePlots.frequencies(
                    0,
                    Math.min(
                            topHz,
                            harmonicsHz.length == 0 ? 1500 : harmonicsHz[harmonicsHz.length - 1] + harmonicsHz[0] / 2),
                    seconds);
            List<Plot.Line> amplitudes = new ArrayList<>();
            List<Plot.Line> locking = new ArrayList<>();
            for (int sign : sums.hasBothPolarities() ? new int[] {1, -1} : new int[] {1}) {
                Average average = sign > 0 ? sums.added() : sums.subtracted();
                String label = !sums.hasBothPolarities() ? "one polarity" : sign > 0 ? "added" : "subtracted";
                int colour = sign > 0 ? 0 : 1;
                averages.add(average.with(figures(average, sign)));
                plots.add(new Plot.Lines(
                        sums.set().condition() + ": " + label,
                        Plot.Axis.linear("Time (ms)"),
                        MeasurePlots.MICROVOLTS,
                        List.of(Plot.Line.of("", colour, average.lagsMs(), average.microvolts()))));
                double[] spectrum = taper.amplitudes(average.microvolts(), from, hertz);
                IntStream.range(0, hertz.length).forEach(i -> spectra.row(average.condition(), hertz[i], spectrum[i]));
                amplitudes.add(Plot.Line.of(label, colour, hertz, spectrum));
                locking.add(Plot.Line.of(
                        label,
                        colour,
                        harmonicsHz,
                        IntStream.range(0, harmonicsHz.length)
                                .mapToDouble(h -> Detectors.phaseLocking(single(h, sign)))
                                .toArray()));
            }
            plots.add(MeasurePlots.spectrum(
                    sums.set().condition() + ": spectrum", amplitudes, Arrays.stream(harmonicsHz)));
            if (harmonicsHz.length > 1) {
                double chance = Math.sqrt(Math.PI / 4 / sums.kept());
                locking.add(Plot.Line.of(
                                "noise",
                                2,
                                harmonicsHz,
                                Arrays.stream(harmonicsHz).map(any -> chance).toArray())
                        .styled(Plot.Style.DASHED));
                plots.add(new Plot.Lines(
                        sums.set().condition() + ": phase locking",
                        Plot.Axis.linear("Frequency (Hz)"),
                        Plot.Axis.linear("Phase-locking value"),
                        locking));
            }
        }

        private List<Measured.Value> figures(Average average, int sign) {
            List<Measured.Value> values = new ArrayList<>();
            List<Measured.SteadyState> tests = new ArrayList<>();
            for (int h = 0; h < harmonicsHz.length; h++) {
                List<Complex> pairs = paired(h, sign);
                double p = Detectors.hotellingP(pairs);
                double size = Detectors.mean(pairs).norm();
                double noise = pairs.size() < 2 ? size : Detectors.standardError(pairs);
                harmonics.row(
                        average.condition(),
                        h + 1,
                        harmonicsHz[h],
                        size,
                        noise,
                        Detectors.phaseLocking(single(h, sign)),
                        p);
                if (h == 0 || sign < 0) {
                    tests.add(FrequencyVerdicts.of(
                            average.condition(),
                            harmonicsHz[h],
                            Math.min(1, sign > 0 ? p : p * harmonicsHz.length),
                            FrequencyVerdicts.PHASE,
                            size,
                            noise,
                            FrequencyVerdicts.obstacle(
                                    sums.set(), pairs.size(), harmonicsHz[h], seconds, sign < 0, data.settings())));
                }
                if (h == 0) {
                    values.add(new Measured.Value("f0_amplitude", "Amplitude at F0", "µV", size));
                    values.add(new Measured.Value(
                            "f0_phase_locking", "Phase locking at F0", "", Detectors.phaseLocking(single(h, sign))));
                }
            }
            Optional<Measured.SteadyState> state = tests.stream()
                    .min(Comparator.comparing((Measured.SteadyState test) -> !test.isPresent())
                            .thenComparingDouble(Measured.SteadyState::p));
            state.ifPresent(states::add);
            state.map(FrequencyVerdicts::sentence).ifPresent(findings::add);
            String leak = !sums.hasBothPolarities()
                    ? "its polarity is not known to alternate"
                    : sound == null ? "its sound is not at hand to compare it with" : null;
            if (sound != null) {
                var match = new SoundMatch(sound, sign > 0 && sums.hasBothPolarities(), sums, treatment);
                SoundMatch.BestMatch bestMatch = match.best(average.microvolts());
                matches.row(
                        average.condition(),
                        sign > 0 && sums.hasBothPolarities() ? "envelope" : "waveform",
                        bestMatch.r(),
                        bestMatch.lagMs(),
                        match.p(parts(sign)));
                values.add(new Measured.Value("sound_r", "Correlation with the sound", "r", bestMatch.r()));
                values.add(new Measured.Value("sound_lag", "Lag behind the sound", "ms", bestMatch.lagMs()));
                if (leak == null && match.mayBeLeak(parts(sign), data.settings().earphoneDelayMs())) {
                    leak = "it does not match the sound clearly better at a neural latency than at none";
                }
            }
            if (leak != null && state.map(Measured.SteadyState::isPresent).orElse(true)) {
                data.warn(FrequencyVerdicts.leakWarning(average.condition(), leak));
            }
            return values;
        }

        /** Each sweep's coefficient, with that of an inverted sweep times the sign. */
        private List<Complex> single(int harmonic, int sign) {
            return Stream.concat(
                            coefficients.get(0).stream().map(all -> all[harmonic]),
                            coefficients.get(1).stream().map(all -> all[harmonic].multiply(sign)))
                    .toList();
        }

        /** The mean of one sweep of each polarity, so that the other kind of response is no part of the noise. */
        private List<Complex> paired(int harmonic, int sign) {
            return !sums.hasBothPolarities()
                    ? single(harmonic, 1)
                    : IntStream.range(
                                    0,
                                    Math.min(
                                            coefficients.get(0).size(),
                                            coefficients.get(1).size()))
                            .mapToObj(k -> coefficients
                                    .get(0)
                                    .get(k)[harmonic]
                                    .add(coefficients.get(1).get(k)[harmonic].multiply(sign))
                                    .divide(2))
                            .toList();
        }

        private List<double[]> parts(int sign) {
            return IntStream.range(0, PARTS)
                    .mapToObj(k -> {
                        double[] part = parts[0][k].clone();
                        Vectors.add(part, sign, parts[1][k]);
                        return part;
                    })
                    .toList();
        }
    }
}
