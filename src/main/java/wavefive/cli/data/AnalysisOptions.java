package wavefive.cli.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.input.Measure;
import wavefive.analysis.input.Species;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;
import wavefive.regressor.RegressorKind;

/** The analyst's choices. Each one that is given replaces what the paradigm and the rig say. */
final class AnalysisOptions {
    private static final Pattern RANGE = Pattern.compile("\\s*(-?\\d+(?:\\.\\d+)?)\\s*,\\s*(-?\\d+(?:\\.\\d+)?)\\s*");

    @Option(
            names = "--regressor",
            paramLabel = "anm|hwr|pulses",
            split = ",",
            description =
                    "May be repeated. Sounds with pulse times get the pulses regressor, and the others only if it is named too.")
    private @Nullable List<RegressorKind> regressors;

    @Option(
            names = "--estimator",
            paramLabel = "weighted|published",
            description = "How trials are combined. Default: weighted, in which noisy moments count less.")
    private @Nullable EstimatorKind estimator;

    @Option(
            names = "--channels",
            paramLabel = "A,B",
            split = ",",
            description = "The channels to average. Default: the ABR channels, or all where there are at most two.")
    private @Nullable List<String> channels;

    @Option(
            names = "--reference",
            paramLabel = "A,B",
            split = ",",
            description = "The channels whose mean is subtracted from each ABR channel, as BioSemi's files need.")
    private @Nullable List<String> reference;

    @Option(
            names = "--measure",
            paramLabel = "abr|erp|ffr|assr",
            description = "The response to derive, by name or as JSON with its settings. Default: abr.")
    private @Nullable String measure;

    @Option(
            names = "--modulation-hz",
            paramLabel = "F,F",
            split = ",",
            description = "For assr: the rates to test in each condition.")
    private @Nullable List<Double> modulationHz;

    @Option(
            names = "--difference",
            paramLabel = "NAME=A,B",
            description = "A waveform that is condition A less B and any further ones. May be repeated.")
    private @Nullable List<String> differences;

    @Option(
            names = "--species",
            paramLabel = "human|mouse",
            description = "Sets the windows and filters. Default: human.")
    private @Nullable Species species;

    @Option(
            names = "--window-ms",
            paramLabel = "FROM,TO",
            description = "The latencies at which a response is sought. Default: by species, band and level.")
    private @Nullable String window;

    @Option(
            names = "--band-hz",
            paramLabel = "FROM,TO",
            description = "The filter of the response. Default: by species, band and level.")
    private @Nullable String band;

    @Option(
            names = "--mains",
            paramLabel = "50|60",
            description = "The mains frequency in Hz. Default without a rig: as the recording states or shows it.")
    private @Nullable Integer mainsHz;

    @Option(
            names = "--mains-harmonics",
            paramLabel = "1,3,5",
            split = ",",
            description = "The multiples of it to notch out.")
    private @Nullable List<Integer> mainsHarmonics;

    @Option(
            names = "--zero-excursions",
            negatable = true,
            description = "Zeroes a second of EEG around each sample beyond 100 microvolts.")
    private @Nullable Boolean zeroExcursions;

    @Option(
            names = "--subtract-artefact",
            negatable = true,
            description = "Estimates the earphones' leak into the EEG and subtracts it. Not for clicks or tone bursts.")
    private @Nullable Boolean subtractArtefact;

    @Option(
            names = "--earphone-delay-ms",
            paramLabel = "X",
            description = "Taken off every latency. Default without a rig: 0.")
    private @Nullable Double earphoneDelayMs;

    @Option(
            names = "--audio-channel",
            paramLabel = "NAME",
            description = "The channel that recorded the sound. It then times the trials.")
    private @Nullable String audioChannel;

    @Option(names = "--onset-code", paramLabel = "1", description = "The marker at the start of each sound.")
    private @Nullable Integer onsetCode;

    @Option(names = "--drift-code", paramLabel = "2", description = "The marker 20 ms before the end of each sound.")
    private @Nullable Integer driftCode;

    @Option(
            names = "--compare",
            paramLabel = "A,B",
            description = "Two conditions whose responses are to be compared. May be repeated.")
    private @Nullable List<String> pairs;

    @Mixin
    private TriggerOptions triggers;

    @Option(
            names = "--no-drift-correction",
            description = "Takes the EEG's nominal rate as true, to see what drift does.")
    private boolean ignoresDrift;

    AnalysisSettings over(AnalysisSettings defaults) {
        AnalysisSettings.Builder settings = defaults.toBuilder().correctDrift(!ignoresDrift);
        Optional.ofNullable(regressors).ifPresent(settings::regressors);
        Optional.ofNullable(estimator).ifPresent(settings::estimator);
        Optional.ofNullable(channels).ifPresent(settings::channels);
        Optional.ofNullable(reference).ifPresent(settings::reference);
        Optional.ofNullable(species).ifPresent(settings::species);
        Measure chosen = measure(defaults.measure());
        settings.measure(chosen);
        if (chosen instanceof Measure.Abr) {
            Optional.ofNullable(window)
                    .map(text -> range("--window-ms", text, LagWindow::new))
                    .ifPresent(settings::window);
            Optional.ofNullable(band)
                    .map(text -> range("--band-hz", text, FilterBand::new))
                    .ifPresent(settings::band);
        } else if (regressors != null
                || estimator != null
                || species != null
                || mainsHarmonics != null
                || pairs != null
                || zeroExcursions != null
                || subtractArtefact != null) {
            throw new InputException(
                    "--regressor, --estimator, --species, --mains-harmonics, --compare, --zero-excursions and --subtract-artefact are for the ABR. Leave them out with --measure "
                            + chosen.id() + ".");
        }
        Optional.ofNullable(differences).map(AnalysisOptions::differences).ifPresent(settings::differences);
        Optional.ofNullable(mainsHz).ifPresent(settings::mainsHz);
        Optional.ofNullable(mainsHarmonics).ifPresent(settings::mainsHarmonics);
        Optional.ofNullable(zeroExcursions).ifPresent(settings::zeroExcursions);
        Optional.ofNullable(subtractArtefact).ifPresent(settings::subtractArtefact);
        Optional.ofNullable(earphoneDelayMs).ifPresent(settings::earphoneDelayMs);
        Optional.ofNullable(audioChannel).ifPresent(settings::audioChannel);
        Optional.ofNullable(onsetCode).ifPresent(settings::onsetCode);
        Optional.ofNullable(driftCode).ifPresent(settings::driftCode);
        Optional.ofNullable(pairs)
                .ifPresent(all -> settings.comparisons(
                        all.stream().map(AnalysisOptions::pair).toList()));
        return settings.triggers(triggers.over(defaults.triggers())).build();
    }

    /** Naming the paradigm's own measure keeps its settings. */
    private Measure measure(Measure planned) {
        Measure chosen = measure == null || measure.strip().equalsIgnoreCase(planned.id())
                ? planned
                : JsonFile.of(
                                Path.of("--measure"),
                                measure.contains("{") ? measure : JsonOutput.compact(measure.strip()))
                        .bind(Measure.class);
        try {
            if (modulationHz != null) {
                if (!(chosen instanceof Measure.Assr assr)) {
                    throw new InputException("--modulation-hz needs --measure assr.");
                }
                chosen = new Measure.Assr(modulationHz, assr.windowMs(), assr.bandHz());
            }
            chosen = chosen.with(
                    window == null ? null : range("--window-ms", window, List::of),
                    band == null ? null : range("--band-hz", band, List::of));
        } catch (IllegalArgumentException e) {
            throw new InputException("The options do not fit --measure " + chosen.id() + ". " + e.getMessage(), e);
        }
        // Read again, so that the options keep the limits of a paradigm.
        return JsonFile.of(Path.of("--measure"), JsonOutput.compact(chosen)).bind(Measure.class);
    }

    private static Map<String, List<String>> differences(List<String> texts) {
        Map<String, List<String>> named = new LinkedHashMap<>();
        for (String text : texts) {
            String[] sides = text.split("=", 2);
            List<String> terms = Stream.of(sides[sides.length - 1].split(",", -1))
                    .map(String::strip)
                    .toList();
            if (sides.length < 2
                    || terms.size() < 2
                    || !Text.isName(sides[0].strip())
                    || named.put(sides[0].strip(), terms) != null) {
                throw new InputException(
                        "--difference takes a new name and two or more conditions, such as mismatch=deviant,standard, not \""
                                + text + "\".");
            }
        }
        return named;
    }

    private static <T> T range(String option, String text, BiFunction<Double, Double, T> make) {
        Matcher ends = RANGE.matcher(text);
        if (!ends.matches()) {
            throw new InputException(option
                    + " takes two numbers with a comma between them, and a point for decimals, not \"" + text + "\".");
        }
        return make.apply(Double.valueOf(ends.group(1)), Double.valueOf(ends.group(2)));
    }

    private static AnalysisSettings.Pair pair(String text) {
        String[] names = text.split(",", -1);
        if (names.length != 2 || names[0].strip().equals(names[1].strip())) {
            throw new InputException(
                    "--compare takes two different conditions, such as music,speech, not \"" + text + "\".");
        }
        return new AnalysisSettings.Pair(names[0].strip(), names[1].strip());
    }
}
