package wavefive.cli.data;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.EstimatorKind;
import wavefive.analysis.input.FilterBand;
import wavefive.analysis.input.LagWindow;
import wavefive.analysis.input.Species;
import wavefive.io.InputException;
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
        Optional.ofNullable(window)
                .map(text -> range("--window-ms", text, LagWindow::new))
                .ifPresent(settings::window);
        Optional.ofNullable(band)
                .map(text -> range("--band-hz", text, FilterBand::new))
                .ifPresent(settings::band);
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
