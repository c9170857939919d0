package wavefive.analysis.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.input.MarkerScheme;
import wavefive.analysis.input.Measure;
import wavefive.analysis.judge.Judge;
import wavefive.analysis.result.Measured;
import wavefive.analysis.result.Measured.Average;
import wavefive.analysis.section.Plot;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.dsp.Signals;
import wavefive.dsp.Taper;
import wavefive.dsp.Vectors;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.sound.Sound;
import wavefive.stats.Detectors;
import wavefive.stimulus.sweep.SweepFacts;

/** The auditory steady-state response: a test at each rate of modulation, by phase or, where markers may jitter, by power. */
final class AssrAnalysis {
    private static final double LEAST_RATE_HZ = 1000;
    private static final double LONGEST_GUESS_MS = 10_000;

    /** A long sweep is tested in pieces of at least this length. */
    private static final double PIECE_SECONDS = 2;

    /** The taper leaves next to nothing of a sine that is so many bins away. */
    private static final double BINS_APART = 3;

    private static final double NEIGHBOURS_HZ = 5;
    private static final int LEAST_NEIGHBOURS_EACH_SIDE = 4;

    /** Below this the brain has rhythms of its own, which a test of power would find. */
    private static final double LEAST_POWER_HZ = 20;

    private static final double LEAST_LEAK_RADIANS = Math.toRadians(10);

    private final SweepData data;
    private final Measure.Assr assr;
    private final boolean mayJitter;

    AssrAnalysis(SweepData data, Measure.Assr assr) {
        this.data = data;
        this.assr = assr;
        mayJitter = data.fromMarkers()
                || (data.settings().markerScheme() == MarkerScheme.SERIAL
                        && data.settings().audioChannel() == null);
    }

    Measured measure() {
        DoubleSummaryStatistics rates = data.sets().stream()
                .flatMap(set -> ratesOf(set).stream())
                .mapToDouble(hertz -> hertz)
                .summaryStatistics();
        if (rates.getCount() == 0) {
            throw new InputException(
                    "No sound is known to be modulated. Give the rates to test with --modulation-hz, such as 40,45.");
        }
        double rateHz = data.rateUpTo(Math.max(LEAST_RATE_HZ, 5 * rates.getMax()));
        if (rates.getMax() > 0.45 * rateHz) {
            throw new InputException("EEG of " + Text.number(rateHz) + " samples a second cannot hold a response at "
                    + Text.number(rates.getMax()) + " Hz. Test lower rates, or record faster.");
        }
        List<Double> band =
                Objects.requireNonNullElse(assr.bandHz(), List.of(rates.getMin() / 4, Double.POSITIVE_INFINITY));
        var treatment = new SweepReader.Treatment(rateHz, band.get(0), band.get(1), 0, null, 0);
        double guessMs = Math.min(LONGEST_GUESS_MS, SweepSet.shortIntervalMs(data.sets()));
        List<AssrCondition> conditions = data.sets().stream()
                .filter(set -> !ratesOf(set).isEmpty())
                .map(set -> new AssrCondition(set, rateHz, guessMs))
                .toList();
        data.sets().stream()
                .filter(set ->
                        ratesOf(set).isEmpty() && !data.settings().pools().containsKey(set.condition()))
                .forEach(set -> data.warn("\"" + set.condition()
                        + "\" is not modulated, so it is left out. To test it too, give modulationHz."));
        new SweepReader(data, treatment, List.of())
                .fill(conditions.stream().map(condition -> condition.sums).toList());

        var table = ResultTable.shown(
                "assr",
                "Tests",
                "condition",
                "frequency_hz",
                "verdict",
                "p",
                "test",
                "amplitude_uv",
                "noise_uv",
                "phase_degrees",
                "phase_locking",
                "power_ratio",
                "sweeps");
        var spectra = ResultTable.linked(
                "assr-spectrum", "Spectra", "condition", "frequency_hz", "of_average_uv", "of_sweeps_uv");
        List<Average> averages = new ArrayList<>();
        List<Measured.SteadyState> states = new ArrayList<>();
        List<Plot> plots = new ArrayList<>();
        for (AssrCondition condition : conditions) {
            if (condition.sums.kept() > 0) {
                List<Measured.SteadyState> own = condition.rates.stream()
                        .map(rate -> condition.test(rate, table))
                        .toList();
                states.addAll(own);
                averages.add(condition
                        .sums
                        .added()
                        .with(own.stream()
                                .map(state -> amplitude(state.frequencyHz(), state.amplitudeMicrovolts()))
                                .toList()));
                plots.add(condition.spectrum(
                        own.stream().anyMatch(state -> state.test().equals(FrequencyVerdicts.POWER)), spectra));
            }
        }
        List<String> findings =
                new ArrayList<>(states.stream().map(FrequencyVerdicts::sentence).toList());
        List<Double> tested = states.stream()
                .map(Measured.SteadyState::frequencyHz)
                .distinct()
                .toList();
        for (Average difference : data.differences(List.copyOf(averages))) {
            double[] sizes = new Taper(difference.microvolts().length, rateHz)
                    .amplitudes(
                            difference.microvolts(),
                            0,
                            tested.stream().mapToDouble(hertz -> hertz).toArray());
            averages.add(difference.with(IntStream.range(0, sizes.length)
                    .mapToObj(i -> amplitude(tested.get(i), sizes[i]))
                    .toList()));
            for (int i = 0; i < sizes.length; i++) {
                table.row(
                        difference.condition(),
                        tested.get(i),
                        "",
                        null,
                        "",
                        sizes[i],
                        null,
                        null,
                        null,
                        null,
                        difference.sweeps());
            }
        }
        if (states.stream().anyMatch(state -> state.test().equals(FrequencyVerdicts.POWER))) {
            data.warn(
                    "A response shows in the power of the sweeps but not in their phase, so the markers probably jitter. Power was tested, which steady interference at that rate would pass too.");
        }
        String method = treatment.inWords()
                + " The test of phase is Hotelling's T² on each sweep's Fourier coefficient, in which noisy sweeps count less."
                + (mayJitter
                        ? " These markers may jitter, so each sweep's power is also set against that of neighbouring frequencies, and p is twice the smaller of the two."
                        : "")
                + FrequencyVerdicts.RULE;
        return new Measured(
                averages, states, List.of(new Section(assr.title(), method, findings, List.of(table, spectra), plots)));
    }

    private static Measured.Value amplitude(double hertz, double microvolts) {
        return new Measured.Value(
                "amplitude_" + Text.number(hertz) + "_hz",
                "Amplitude at " + Text.number(hertz) + " Hz",
                "µV",
                microvolts);
    }

    private List<Double> ratesOf(SweepSet set) {
        SweepFacts facts = set.facts();
        return !assr.modulationHz().isEmpty()
                ? assr.modulationHz().stream().distinct().toList()
                : facts == null ? List.of() : facts.modulationHz();
    }

    /** What the pieces have shown at one rate. */
    private static final class Rate {
        private final double hertz;
        private final double[] neighboursHz;
        private final List<Complex> weighted = new ArrayList<>();
        private final List<Double> powerPs = new ArrayList<>();
        private double power;
        private double neighbourPower;

        Rate(double hertz, double[] neighboursHz) {
            this.hertz = hertz;
            this.neighboursHz = neighboursHz;
        }
    }

    private final class AssrCondition {
        private final SweepSums sums;
        private final @Nullable Sound sound;
        private final int length;
        private final double seconds;
        private final Taper taper;
        private final List<Rate> rates;
        private final double[] shownHz;
        private final double[] shownPower;
        private double weights;

        AssrCondition(SweepSet set, double rateHz, double guessMs) {
            sound = set.readSound();
            List<Double> windowMs = Objects.requireNonNullElse(
                    assr.windowMs(), List.of(0.0, sound == null ? guessMs : 1000 * sound.seconds()));
            if (assr.windowMs() == null && sound == null) {
                data.warn(Text.format(
                        "The sounds' length is not known, so %.0f ms after each marker were analysed. To change that, give --window-ms.",
                        guessMs));
            }
            sums = new SweepSums(set, rateHz, windowMs.get(0), windowMs.get(1), List.of());
            List<Double> hertz = ratesOf(set);
            double closestHz =
                    hertz.stream().mapToDouble(this::distanceToNext).min().orElseThrow();
            length = sums.count()
                    / Math.max(
                            1, (int) (sums.count() / rateHz / Math.max(PIECE_SECONDS, (BINS_APART + 1) / closestHz)));
            seconds = length / rateHz;
            taper = new Taper(length, rateHz);
            rates = hertz.stream()
                    .map(one ->
                            new Rate(one, mayJitter && one >= LEAST_POWER_HZ ? neighbours(one, rateHz) : new double[0]))
                    .toList();
            shownHz = MeasurePlots.frequencies(
                    Math.max(1, Collections.min(hertz) - 15),
                    Math.min(0.45 * rateHz, Collections.max(hertz) + 15),
                    seconds);
            shownPower = new double[shownHz.length];
            sums.watch((mean, polarity) ->
                    IntStream.range(0, mean.length / length).forEach(piece -> add(mean, piece * length)));
        }

        /** 0 Hz counts too, since the slow waves at a sound's onset lie there. */
        private double distanceToNext(double hertz) {
            return ratesOf(sums.set()).stream()
                    .filter(other -> other != hertz)
                    .mapToDouble(other -> Math.abs(other - hertz))
                    .reduce(hertz, Math::min);
        }

        /** Two bins apart, where the taper leaves them independent, and clear of the other rates and the mains. */
        private double[] neighbours(double hertz, double rateHz) {
            int each = Math.max(LEAST_NEIGHBOURS_EACH_SIDE, (int) (NEIGHBOURS_HZ * seconds / 2));
            return IntStream.rangeClosed(-each, each)
                    .mapToDouble(step -> hertz + 2 * step / seconds)
                    .filter(near -> near > 0 && near < 0.45 * rateHz)
                    .filter(near ->
                            ratesOf(sums.set()).stream().noneMatch(rate -> Math.abs(rate - near) * seconds < 1.99))
                    .filter(near -> SweepSet.humNear(near, BINS_APART / seconds, data.settings())
                            .findAny()
                            .isEmpty())
                    .toArray();
        }

        private void add(double[] sweep, int from) {
            double weight = 1 / Math.max(1e-9, Signals.variance(Arrays.copyOfRange(sweep, from, from + length)));
            double[] tapered = taper.apply(sweep, from);
            DoubleUnaryOperator powerAt =
                    hertz -> Math.pow(taper.coefficient(tapered, from, hertz).norm(), 2);
            weights += weight;
            for (Rate rate : rates) {
                Complex own = taper.coefficient(tapered, from - sums.before(), rate.hertz);
                rate.weighted.add(own.multiply(weight));
                if (rate.neighboursHz.length > 0) {
                    double around = Arrays.stream(rate.neighboursHz)
                            .map(powerAt)
                            .average()
                            .orElseThrow();
                    rate.power += weight * own.norm() * own.norm();
                    rate.neighbourPower += weight * around;
                    rate.powerPs.add(Detectors.powerRatioP(own.norm() * own.norm() / around, rate.neighboursHz.length));
                }
            }
            if (mayJitter) {
                Vectors.add(
                        shownPower, weight, Arrays.stream(shownHz).map(powerAt).toArray());
            }
        }

        Measured.SteadyState test(Rate rate, ResultTable table) {
            SweepSet set = sums.set();
            double scale = rate.weighted.size() / weights;
            Complex mean = Detectors.mean(rate.weighted).multiply(scale);
            double noise = rate.weighted.size() < 2 ? mean.norm() : Detectors.standardError(rate.weighted) * scale;
            boolean byPower = !rate.powerPs.isEmpty()
                    && SweepSet.humNear(rate.hertz, BINS_APART / seconds, data.settings())
                            .findAny()
                            .isEmpty();
            double phaseP = Math.min(1, (byPower ? 2 : 1) * Detectors.hotellingP(rate.weighted));
            double powerP = byPower ? Math.min(1, 2 * Detectors.combined(rate.powerPs)) : 1;
            String obstacle = distanceToNext(rate.hertz) * seconds < BINS_APART
                    ? "The sweeps are too short to tell this rate from its neighbours. Lengthen them, or set the rates further apart."
                    : FrequencyVerdicts.obstacle(
                            set, rate.weighted.size(), rate.hertz, seconds, false, data.settings());
            Measured.SteadyState state = phaseP > Judge.ALPHA && powerP <= Judge.ALPHA
                    ? FrequencyVerdicts.of(
                            set.condition(),
                            rate.hertz,
                            powerP,
                            FrequencyVerdicts.POWER,
                            Math.sqrt(Math.max(0, rate.power - rate.neighbourPower) / weights),
                            Math.sqrt(rate.neighbourPower / weights),
                            obstacle)
                    : FrequencyVerdicts.of(
                            set.condition(),
                            rate.hertz,
                            Math.min(phaseP, powerP),
                            FrequencyVerdicts.PHASE,
                            mean.norm(),
                            noise,
                            obstacle);
            if (state.isPresent()) {
                whyLeak(rate.hertz, mean, noise)
                        .ifPresent(because -> data.warn(FrequencyVerdicts.leakWarning(set.condition(), because)));
            }
            table.row(
                    set.condition(),
                    rate.hertz,
                    state.verdict(),
                    state.p(),
                    state.test(),
                    state.amplitudeMicrovolts(),
                    state.noiseMicrovolts(),
                    Math.toDegrees(mean.getArgument()),
                    Detectors.phaseLocking(rate.weighted),
                    rate.powerPs.isEmpty() ? null : rate.power / rate.neighbourPower,
                    sums.kept());
            return state;
        }

        /** Alternation cancels a plain leak. One that the electrodes rectify has the phase of the sound's envelope, with no latency. */
        private Optional<String> whyLeak(double hertz, Complex response, double noise) {
            if (!sums.hasBothPolarities() || sound == null) {
                return Optional.of(
                        sound == null
                                ? "its sound is not at hand to compare it with"
                                : "its polarity did not alternate");
            }
            double[] envelope = Arrays.stream(Signals.toDoubles(sound.monoSamples()))
                    .map(Math::abs)
                    .toArray();
            var whole = new Taper(envelope.length, sound.rateHz());
            int early = (int) -Math.round(data.settings().earphoneDelayMs() * sound.rateHz() / 1000);
            double apart = Math.IEEEremainder(
                    response.getArgument()
                            - whole.coefficient(whole.apply(envelope, 0), early, hertz)
                                    .getArgument(),
                    Math.PI);
            return Optional.of("it has the phase of the sound's own envelope")
                    .filter(any -> Math.abs(apart) < Math.max(LEAST_LEAK_RADIANS, 2.5 * noise / response.norm()));
        }

        Plot spectrum(boolean ofPower, ResultTable table) {
            double[] average = sums.added().microvolts();
            double[] locked = new Taper(average.length, sums.rateHz()).amplitudes(average, 0, shownHz);
            double[] total = Arrays.stream(shownPower)
                    .map(power -> Math.sqrt(power / weights))
                    .toArray();
            for (int i = 0; i < shownHz.length; i++) {
                table.row(sums.set().condition(), shownHz[i], locked[i], mayJitter ? total[i] : null);
            }
            return MeasurePlots.spectrum(
                    sums.set().condition() + (ofPower ? ": RMS spectrum of the sweeps" : ": spectrum of the average"),
                    List.of(Plot.Line.of("", 0, shownHz, ofPower ? total : locked)),
                    rates.stream().mapToDouble(rate -> rate.hertz));
        }
    }
}
