package wavefive.analysis.input;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import wavefive.io.InputException;
import wavefive.recording.TriggerDecoding;
import wavefive.regressor.RegressorKind;

/**
 * The choices of one analysis. Start from {@link #DEFAULTS} and alter them with {@link #toBuilder()}.
 *
 * @param regressors those asked for; {@link #regressorsFor} tells which a stream gets
 * @param channels averaged; empty for the ABR channels, or all where there are at most two
 * @param mainsHarmonics the multiples of the mains frequency that are notched out
 * @param audioChannel the channel that recorded the sound, which then times the trials
 * @param zeroExcursions whether a second of EEG is zeroed around each sample beyond ±100 µV
 * @param subtractArtefact whether the earphones' leak into the EEG is estimated and subtracted
 * @param pools each pooled condition with the conditions whose responses it averages
 * @param looks for each condition that a stopping rule has tested, how many looks share the error rate
 * @param plannedTrials 0 if the trials played are all that were planned
 * @param reference the channels whose mean is subtracted from each ABR channel; empty if the amplifier has done that
 * @param findMains whether {@code mainsHz} is only a stand-in, until a sidecar or the EEG tells the frequency
 * @param window the lags that are tested; null for those that suit the species and the sound
 * @param band the filter of the response; null for the one that suits the species and the sound
 * @param differences by name, a condition and then those that are subtracted from it
 * @param toHearingLevelDb by frequency, what is added to an ABR threshold in dB nHL to estimate the hearing level
 * @param stimulusOrder the order in which conditions are reported; others follow as they were first played
 */
public record AnalysisSettings(
        List<RegressorKind> regressors,
        EstimatorKind estimator,
        List<String> channels,
        double mainsHz,
        List<Integer> mainsHarmonics,
        boolean zeroExcursions,
        boolean subtractArtefact,
        double earphoneDelayMs,
        MarkerScheme markerScheme,
        TriggerDecoding triggers,
        int onsetCode,
        int driftCode,
        boolean correctDrift,
        @Nullable String audioChannel,
        Map<String, List<String>> pools,
        List<Pair> comparisons,
        Map<String, Integer> looks,
        int plannedTrials,
        List<String> reference,
        boolean findMains,
        Species species,
        @Nullable LagWindow window,
        @Nullable FilterBand band,
        Measure measure,
        Map<String, List<String>> differences,
        Map<String, Double> toHearingLevelDb,
        List<String> stimulusOrder) {
    public static final AnalysisSettings DEFAULTS = new AnalysisSettings(
            List.of(RegressorKind.ANM),
            EstimatorKind.WEIGHTED,
            List.of(),
            60,
            List.of(1, 3, 5),
            false,
            false,
            0,
            MarkerScheme.CODES,
            TriggerDecoding.DEFAULT,
            1,
            2,
            true,
            null,
            Map.of(),
            List.of(),
            Map.of(),
            0,
            List.of(),
            true,
            Species.HUMAN,
            null,
            null,
            Measure.ABR,
            Map.of(),
            Map.of("500", -15.0, "1000", -10.0, "2000", -5.0, "4000", 0.0),
            List.of());

    /** The delay also takes up a recording that lags or leads its markers. */
    private static final int MAX_DELAY_MS = 1000;

    /** Two conditions, pooled or not, whose responses are to be compared. */
    public record Pair(String first, String second) {}

    public AnalysisSettings {
        if (!(mainsHz >= 10 && mainsHz <= 400) || mainsHarmonics.stream().anyMatch(harmonic -> harmonic < 1)) {
            throw new InputException("Mains of " + mainsHz + " Hz with harmonics " + mainsHarmonics
                    + " cannot be filtered. Give 50 or 60 Hz, and harmonics from 1 up.");
        }
        if (!(Math.abs(earphoneDelayMs) <= MAX_DELAY_MS)) {
            throw new InputException("The earphone delay must be within ±" + MAX_DELAY_MS + " ms, not "
                    + earphoneDelayMs + ". Insert earphones have about 1 ms.");
        }
        if (markerScheme == MarkerScheme.PULSES) {
            driftCode = onsetCode;
        } else if (onsetCode == driftCode) {
            throw new InputException("The onset and drift codes are both " + onsetCode + ". Give each its own code.");
        }
        // An empty name overrules a rig's channel that was not recorded.
        audioChannel = audioChannel == null || audioChannel.isBlank() ? null : audioChannel;
        regressors = regressors.stream().distinct().toList();
        channels = List.copyOf(channels);
        // Likewise, so that an option can take back a rig's reference.
        reference = reference.stream().filter(name -> !name.isBlank()).toList();
        mainsHarmonics = List.copyOf(mainsHarmonics);
        pools = Collections.unmodifiableMap(new LinkedHashMap<>(pools));
        comparisons = List.copyOf(comparisons);
        looks = Map.copyOf(looks);
        stimulusOrder = List.copyOf(stimulusOrder);
        toHearingLevelDb = Map.copyOf(toHearingLevelDb);
        differences = Collections.unmodifiableMap(new LinkedHashMap<>(differences));
    }

    /** A stream with pulses always gets them, and gets its waveform's regressors too if pulses are listed beside them. */
    public List<RegressorKind> regressorsFor(PlayedTrial.Stream stream) {
        if (!stream.input().hasPulses()) {
            return regressors.stream().filter(kind -> !kind.needsPulses()).toList();
        }
        return !stream.pulsesOnly() && regressors.contains(RegressorKind.PULSES)
                ? regressors
                : List.of(RegressorKind.PULSES);
    }

    /** For a stable sort of streams that are in the order of playing. Within a stimulus, attended ones come first. */
    public Comparator<PlayedTrial.Stream> reportOrder() {
        return Comparator.comparingInt((PlayedTrial.Stream stream) -> {
                    int place = stimulusOrder.indexOf(stream.traits().facet().stimulus());
                    return place < 0 ? stimulusOrder.size() : place;
                })
                .thenComparing(
                        stream -> stream.traits().facet().attended(), Comparator.nullsFirst(Comparator.reverseOrder()))
                .thenComparing(stream -> stream.traits().facet().attended() == null ? "" : stream.condition());
    }

    public boolean measuresAbr() {
        return measure instanceof Measure.Abr;
    }

    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Settings being altered. */
    public static final class Builder {
        private List<RegressorKind> regressors;
        private EstimatorKind estimator;
        private List<String> channels;
        private double mainsHz;
        private List<Integer> mainsHarmonics;
        private boolean zeroExcursions;
        private boolean subtractArtefact;
        private double earphoneDelayMs;
        private MarkerScheme markerScheme;
        private TriggerDecoding triggers;
        private int onsetCode;
        private int driftCode;
        private boolean correctDrift;
        private @Nullable String audioChannel;
        private Map<String, List<String>> pools;
        private List<Pair> comparisons;
        private Map<String, Integer> looks;
        private int plannedTrials;
        private List<String> reference;
        private boolean findMains;
        private Species species;
        private @Nullable LagWindow window;
        private @Nullable FilterBand band;
        private Measure measure;
        private Map<String, Double> toHearingLevelDb;
        private Map<String, List<String>> differences;
        private List<String> stimulusOrder;

        private Builder(AnalysisSettings from) {
            regressors = from.regressors;
            estimator = from.estimator;
            channels = from.channels;
            mainsHz = from.mainsHz;
            mainsHarmonics = from.mainsHarmonics;
            zeroExcursions = from.zeroExcursions;
            subtractArtefact = from.subtractArtefact;
            earphoneDelayMs = from.earphoneDelayMs;
            markerScheme = from.markerScheme;
            triggers = from.triggers;
            onsetCode = from.onsetCode;
            driftCode = from.driftCode;
            correctDrift = from.correctDrift;
            audioChannel = from.audioChannel;
            pools = from.pools;
            comparisons = from.comparisons;
            looks = from.looks;
            plannedTrials = from.plannedTrials;
            reference = from.reference;
            findMains = from.findMains;
            species = from.species;
            window = from.window;
            band = from.band;
            measure = from.measure;
            toHearingLevelDb = from.toHearingLevelDb;
            differences = from.differences;
            stimulusOrder = from.stimulusOrder;
        }

        public Builder regressors(List<RegressorKind> value) {
            regressors = value;
            return this;
        }

        public Builder estimator(EstimatorKind value) {
            estimator = value;
            return this;
        }

        public Builder channels(List<String> value) {
            channels = value;
            return this;
        }

        public Builder mainsHz(double value) {
            mainsHz = value;
            findMains = false;
            return this;
        }

        public Builder mainsHarmonics(List<Integer> value) {
            mainsHarmonics = value;
            return this;
        }

        public Builder zeroExcursions(boolean value) {
            zeroExcursions = value;
            return this;
        }

        public Builder subtractArtefact(boolean value) {
            subtractArtefact = value;
            return this;
        }

        public Builder earphoneDelayMs(double value) {
            earphoneDelayMs = value;
            return this;
        }

        public Builder markerScheme(MarkerScheme value) {
            markerScheme = value;
            return this;
        }

        public Builder triggers(TriggerDecoding value) {
            triggers = value;
            return this;
        }

        public Builder onsetCode(int value) {
            onsetCode = value;
            return this;
        }

        public Builder driftCode(int value) {
            driftCode = value;
            return this;
        }

        public Builder correctDrift(boolean value) {
            correctDrift = value;
            return this;
        }

        public Builder audioChannel(@Nullable String value) {
            audioChannel = value;
            return this;
        }

        public Builder pools(Map<String, List<String>> value) {
            pools = value;
            return this;
        }

        public Builder comparisons(List<Pair> value) {
            comparisons = value;
            return this;
        }

        public Builder looks(Map<String, Integer> value) {
            looks = value;
            return this;
        }

        public Builder plannedTrials(int value) {
            plannedTrials = value;
            return this;
        }

        public Builder reference(List<String> value) {
            reference = value;
            return this;
        }

        public Builder findMains(boolean value) {
            findMains = value;
            return this;
        }

        public Builder species(Species value) {
            species = value;
            return this;
        }

        public Builder window(@Nullable LagWindow value) {
            window = value;
            return this;
        }

        public Builder band(@Nullable FilterBand value) {
            band = value;
            return this;
        }

        public Builder measure(Measure value) {
            measure = value;
            return this;
        }

        public Builder differences(Map<String, List<String>> value) {
            differences = value;
            return this;
        }

        public Builder toHearingLevelDb(Map<String, Double> value) {
            toHearingLevelDb = value;
            return this;
        }

        public Builder stimulusOrder(List<String> value) {
            stimulusOrder = value;
            return this;
        }

        public AnalysisSettings build() {
            return new AnalysisSettings(
                    regressors,
                    estimator,
                    channels,
                    mainsHz,
                    mainsHarmonics,
                    zeroExcursions,
                    subtractArtefact,
                    earphoneDelayMs,
                    markerScheme,
                    triggers,
                    onsetCode,
                    driftCode,
                    correctDrift,
                    audioChannel,
                    pools,
                    comparisons,
                    looks,
                    plannedTrials,
                    reference,
                    findMains,
                    species,
                    window,
                    band,
                    measure,
                    differences,
                    toHearingLevelDb,
                    stimulusOrder);
        }
    }
}
