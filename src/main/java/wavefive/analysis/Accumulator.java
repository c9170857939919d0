package wavefive.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.clean.InterferenceLine;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.PendingSums;
import wavefive.analysis.estimate.TrialEeg;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.analysis.judge.ConditionEstimate;
import wavefive.analysis.judge.Judge;
import wavefive.analysis.judge.Segments;
import wavefive.analysis.judge.VerdictContext;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.dsp.Fft;
import wavefive.io.InputException;
import wavefive.io.Parallel;
import wavefive.io.Progress;
import wavefive.regressor.RegressorKind;

/** Takes trials one at a time, and can tell the responses after any of them. */
final class Accumulator {
    /** Each trial is transformed whole, which at this length takes about a gigabyte. */
    private static final int MAX_TRIAL_MINUTES = 15;

    record Output(
            List<Response> responses,
            List<AbrResult.Comparison> comparisons,
            List<String> warnings,
            List<AbrResult.Interference> interference) {}

    private final AnalysisSettings settings;
    private final ConfoundedStreams confoundedStreams;
    private final InterferenceLog interference = new InterferenceLog();
    private final boolean ofSweeps;

    /** The transform of each response that is expected, in the order of playing. */
    private final Map<ConditionSums.ResponseKey, Fft> expectedKeys = new LinkedHashMap<>();

    /** Made with their first trial, since a threshold search plays few of the levels that it could. */
    private final Map<ConditionSums.ResponseKey, ConditionSums> conditionSums = new ConcurrentHashMap<>();

    /** The first stream of each condition, in the order of playing. */
    private final Map<String, PlayedTrial.Stream> conditions = new LinkedHashMap<>();
    /** Keyed by the sound, without its band and ear. */
    private final Map<Traits, CommonComponent> commons = new HashMap<>();

    /** @param expected every trial that may be added, since a condition's longest sets the size of its transforms */
    Accumulator(List<PlayedTrial> expected, AnalysisSettings settings) {
        this.settings = settings;
        this.ofSweeps = expected.stream().anyMatch(PlayedTrial::isSweeps);
        this.confoundedStreams = new ConfoundedStreams(settings, ofSweeps);
        requireModest(expected);
        Map<ConditionSums.ResponseKey, Integer> lengths = new LinkedHashMap<>();
        Map<Traits, Integer> fakeLengths = new HashMap<>();
        for (PlayedTrial trial : expected) {

            int length = Epoch.samplesFor(trial.seconds());
            for (PlayedTrial.Stream stream : trial.streams()) {
                if (stream.isFake()) {
                    fakeLengths.merge(stream.traits().whole(), length, Math::max);
                    continue;
                }
                if (conditions
                                .computeIfAbsent(stream.condition(), first -> stream)
                                .periodic()
                        != stream.periodic()) {
                    throw new InputException("Condition \"" + stream.condition()
                            + "\" mixes periodic clicks with other sounds. Give them a condition of their own.");
                }
                for (RegressorKind kind : settings.regressorsFor(stream)) {
                    lengths.merge(new ConditionSums.ResponseKey(stream.condition(), kind), length, Math::max);
                }
            }
        }
        Map<Integer, Fft> transforms = new HashMap<>();
        lengths.forEach(
                (key, length) -> expectedKeys.put(key, transforms.computeIfAbsent(Fft.fastSize(length), Fft::new)));
        fakeLengths.forEach((whole, length) -> {
            Fft fft = transforms.computeIfAbsent(Fft.fastSize(length), Fft::new);
            commons.put(whole, new CommonComponent(fft, settings));
        });
    }

    static void requireModest(List<PlayedTrial> trials) {
        for (PlayedTrial trial : trials) {
            if (trial.seconds() > 60 * MAX_TRIAL_MINUTES) {
                throw new InputException("Trial " + trial.number() + " is over the limit of " + MAX_TRIAL_MINUTES
                        + " minutes for one trial. Play long sounds in pieces.");
            }
        }
    }

    /** Works out what a trial adds to every sum, on any thread. */
    PendingSums sumsOf(TrialRegressors regressors, Epoch epoch) {
        var eeg = new TrialEeg(epoch);
        var pending = new PendingSums();
        confoundedStreams.add(regressors, pending);
        List<InterferenceLine> lines = epoch.lines();
        pending.add(() -> interference.add(lines));
        Map<Traits, List<Segments>> fakes = addFakeTrains(regressors, eeg, pending);
        List<PlayedTrial.Stream> real = regressors.trial().streams().stream()
                .filter(stream -> !stream.isFake())
                .toList();
        Parallel.map(real, stream -> sumsOf(stream, regressors, eeg, fakes, real.size() > 1))
                .forEach(pending::addAll);
        return pending;
    }

    /** Returns their segments, keyed as {@link #commons} is. */
    private Map<Traits, List<Segments>> addFakeTrains(TrialRegressors regressors, TrialEeg eeg, PendingSums pending) {
        Map<Traits, List<Segments>> segments = new HashMap<>();
        regressors.trial().streams().stream()
                .filter(PlayedTrial.Stream::isFake)
                .collect(Collectors.groupingBy(stream -> stream.traits().whole()))
                .forEach((whole, trains) -> {
                    CommonComponent common = Objects.requireNonNull(commons.get(whole));
                    List<Observation> observations = Parallel.map(
                            trains,
                            train -> Observation.of(
                                    train, regressors.get(train, RegressorKind.PULSES), true, eeg, common.fft()));
                    segments.put(whole, common.add(observations, pending));
                });
        return segments;
    }

    private PendingSums sumsOf(
            PlayedTrial.Stream stream,
            TrialRegressors regressors,
            TrialEeg eeg,
            Map<Traits, List<Segments>> fakes,
            boolean crowded) {
        var pending = new PendingSums();
        for (RegressorKind kind : settings.regressorsFor(stream)) {
            ConditionSums sums = conditionSums.computeIfAbsent(
                    new ConditionSums.ResponseKey(stream.condition(), kind), this::newSums);
            sums.add(
                    Observation.of(stream, regressors.get(stream, kind), kind.needsPulses(), eeg, sums.fft()),
                    regressors.stimulation(stream, kind).pulseSamples(),
                    toSubtract(fakes, stream, kind).orElse(List.of()),
                    crowded,
                    pending);
        }
        return pending;
    }

    private ConditionSums newSums(ConditionSums.ResponseKey key) {
        return new ConditionSums(
                key,
                Objects.requireNonNull(conditions.get(key.condition())),
                Objects.requireNonNull(expectedKeys.get(key)),
                settings);
    }

    private static <T> Optional<T> toSubtract(Map<Traits, T> fakes, PlayedTrial.Stream stream, RegressorKind kind) {
        return Optional.ofNullable(fakes.get(stream.traits().whole()))
                .filter(any -> kind.needsPulses() && stream.traits().isBandOrEar());
    }

    /** What is summed, in order, and in transforms of which size. */
    List<Map.Entry<ConditionSums.ResponseKey, Integer>> layout() {
        return expectedKeys.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), entry.getValue().size()))
                .toList();
    }

    private List<ConditionSums.ResponseKey> begun() {
        return expectedKeys.keySet().stream()
                .filter(conditionSums::containsKey)
                .sorted(Comparator.comparing(
                        key -> Objects.requireNonNull(conditions.get(key.condition())), settings.reportOrder()))
                .toList();
    }

    /** As {@link SessionSums#leadingResponses}. */
    List<Response> leadingResponses(Collection<String> wanted) {
        Map<String, ConditionSums.ResponseKey> leading = new LinkedHashMap<>();
        begun().stream()
                .filter(key -> wanted.contains(key.condition()))
                .forEach(key -> leading.merge(
                        key.condition(),
                        key,
                        (first, later) -> later.regressor().needsPulses() ? later : first));
        return leading.isEmpty()
                ? List.of()
                : Judge.judge(estimates(leading.values(), false, Progress.SILENT), context(settings, List.of()))
                        .responses();
    }

    private VerdictContext context(AnalysisSettings judged, List<String> doubts) {
        return new VerdictContext(
                judged, doubts, confoundedStreams.found(), interference.microvoltsAt(settings.mainsHz()));
    }

    private List<ConditionEstimate> estimates(
            Collection<ConditionSums.ResponseKey> keys, boolean byChannel, Progress progress) {
        Map<Traits, CommonComponent.Responses> fakes = new HashMap<>();
        commons.forEach((whole, common) -> fakes.put(whole, common.responses(byChannel)));
        try (Progress.Task task = progress.begin("Responses", keys.size())) {
            List<Optional<ConditionEstimate>> found = Parallel.map(List.copyOf(keys), key -> {
                PlayedTrial.Stream first = Objects.requireNonNull(conditions.get(key.condition()));
                Optional<ConditionEstimate> finding = Objects.requireNonNull(conditionSums.get(key))
                        .estimate(toSubtract(fakes, first, key.regressor()).orElse(null), byChannel, ofSweeps);
                task.advance(1);
                return finding;
            });
            return found.stream().flatMap(Optional::stream).toList();
        }
    }

    /**
     * Call it between additions.
     *
     * @param doubts as in {@link VerdictContext}
     */
    Output summary(Map<String, Integer> looks, List<String> doubts, Progress progress) {
        List<ConditionEstimate> single = estimates(begun(), true, progress);
        List<ConditionEstimate> findings = new ArrayList<>(single);
        settings.pools().forEach((name, members) -> {
            for (RegressorKind kind :
                    single.stream().map(ConditionEstimate::regressor).distinct().toList()) {
                List<ConditionEstimate> found = single.stream()
                        .filter(conditionEstimate -> conditionEstimate.regressor() == kind
                                && members.contains(conditionEstimate.condition()))
                        .toList();
                if (!found.isEmpty() && !conditions.containsKey(name)) {
                    findings.add(ConditionEstimate.pooled(name, found, settings));
                }
            }
        });
        List<String> warnings = new ArrayList<>();
        for (String condition : conditions.keySet()) {
            if (named(findings, condition).isEmpty()) {
                warnings.add("Condition \"" + condition + "\" has no response: none of its trials could be used, its"
                        + " sounds are silent, or the regressors asked for need pulse times that it lacks.");
            }
        }
        artefactWarning(single).ifPresent(warnings::add);
        List<AbrResult.Comparison> comparisons = new ArrayList<>();
        for (AnalysisSettings.Pair pair : settings.comparisons()) {
            List<AbrResult.Comparison> made = compare(named(findings, pair.first()), named(findings, pair.second()));
            comparisons.addAll(made);
            if (made.isEmpty()) {
                warnings.add("\"" + pair.first() + "\" and \"" + pair.second() + "\" were not compared: that needs"
                        + " a regressor in common and two usable trials of every condition in them.");
            }
        }
        Judge.Judged judged =
                Judge.judge(findings, context(settings.toBuilder().looks(looks).build(), doubts));
        warnings.addAll(0, judged.warnings());
        confoundWarning().ifPresent(warnings::add);
        warnings.addAll(interference.warnings(judged.lockedLines(), settings));
        return new Output(judged.responses(), comparisons, warnings, interference.all(judged.lockedLines()));
    }

    private Optional<String> confoundWarning() {
        String names = confoundedStreams.found().keySet().stream()
                .map(name -> '"' + name + '"')
                .collect(Collectors.joining(", "));
        return Optional.of(
                        "The responses of " + names
                                + " cannot be separated from those of another stream whose timing is tied to theirs, so they have no verdict of their own. Give each stream its own random times or sound.")
                .filter(any -> !names.isEmpty());
    }

    private Optional<String> artefactWarning(List<ConditionEstimate> findings) {
        String spoilt = findings.stream()
                .filter(conditionEstimate ->
                        StimulusArtefact.showsIn(conditionEstimate.estimate(), settings.earphoneDelayMs()))
                .map(conditionEstimate -> '"' + conditionEstimate.condition() + '"')
                .distinct()
                .collect(Collectors.joining(", "));
        return spoilt.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "A stimulus artefact shows in " + spoilt + ": the earphones leak into the electrodes, which"
                                + " can distort wave I. Alternate the polarity, and keep earphones and electrode leads apart."
                                + (settings.subtractArtefact()
                                        ? ""
                                        : " For speech and music, --subtract-artefact removes it."));
    }

    private static List<AbrResult.Comparison> compare(List<ConditionEstimate> firsts, List<ConditionEstimate> seconds) {
        return firsts.stream()
                .flatMap(first -> seconds.stream()
                        .filter(second -> second.regressor() == first.regressor())
                        .flatMap(second -> Judge.compare(first, second).stream()))
                .toList();
    }

    private static List<ConditionEstimate> named(List<ConditionEstimate> findings, String condition) {
        return findings.stream()
                .filter(conditionEstimate -> conditionEstimate.condition().equals(condition))
                .toList();
    }
}
