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
import wavefive.analysis.clean.Line;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.TrialEeg;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
import wavefive.analysis.judge.Circumstances;
import wavefive.analysis.judge.Finding;
import wavefive.analysis.judge.Judge;
import wavefive.analysis.judge.Segments;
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

    record Summary(
            List<Response> responses,
            List<AbrResult.Comparison> comparisons,
            List<String> warnings,
            List<AbrResult.Interference> interference) {}

    private final AnalysisSettings settings;
    private final Twins twins;
    private final InterferenceLog interference = new InterferenceLog();
    private final boolean ofSweeps;

    /** The transform of each response that is expected, in the order of playing. */
    private final Map<Tally.Key, Fft> expectedKeys = new LinkedHashMap<>();

    /** Made with their first trial, since a threshold search plays few of the levels that it could. */
    private final Map<Tally.Key, Tally> tallies = new ConcurrentHashMap<>();

    /** The first stream of each condition, in the order of playing. */
    private final Map<String, PlayedTrial.Stream> conditions = new LinkedHashMap<>();
    /** Under what the bands of a sound share. */
    private final Map<Traits, CommonComponent> commons = new HashMap<>();

    /** @param expected every trial that may be added, since a condition's longest sets the size of its transforms */
    Accumulator(List<PlayedTrial> expected, AnalysisSettings settings) {
        this.settings = settings;
        this.ofSweeps = expected.stream().anyMatch(PlayedTrial::isSweeps);
        this.twins = new Twins(settings, ofSweeps);
        requireModest(expected);
        Map<Tally.Key, Integer> lengths = new LinkedHashMap<>();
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
                    lengths.merge(new Tally.Key(stream.condition(), kind), length, Math::max);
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

    /** Does the heavy work on any thread. Running the result adds the trial: do that on one thread, in order. */
    Runnable prepare(TrialRegressors regressors, Epoch epoch) {
        PlayedTrial trial = regressors.trial();
        var eeg = new TrialEeg(epoch);
        List<Line> lines = epoch.lines();
        List<Runnable> additions = new ArrayList<>(List.of(twins.prepare(regressors), () -> interference.add(lines)));
        Map<Traits, List<Segments>> fakes = new HashMap<>();
        trial.streams().stream()
                .filter(PlayedTrial.Stream::isFake)
                .collect(Collectors.groupingBy(stream -> stream.traits().whole()))
                .forEach((whole, trains) -> {
                    CommonComponent common = Objects.requireNonNull(commons.get(whole));
                    CommonComponent.Share share = common.prepare(Parallel.map(
                            trains,
                            train -> Observation.of(
                                    train, regressors.get(train, RegressorKind.PULSES), true, eeg, common.fft())));
                    fakes.put(whole, share.segments());
                    additions.add(share.addition());
                });
        List<PlayedTrial.Stream> real =
                trial.streams().stream().filter(stream -> !stream.isFake()).toList();
        Parallel.map(
                        real,
                        stream -> settings.regressorsFor(stream).stream()
                                .map(kind -> {
                                    Tally tally = tallies.computeIfAbsent(
                                            new Tally.Key(stream.condition(), kind),
                                            key -> new Tally(
                                                    key,
                                                    Objects.requireNonNull(conditions.get(key.condition())),
                                                    Objects.requireNonNull(expectedKeys.get(key)),
                                                    settings));
                                    return tally.prepare(
                                            Observation.of(
                                                    stream,
                                                    regressors.get(stream, kind),
                                                    kind.needsPulses(),
                                                    eeg,
                                                    tally.fft()),
                                            regressors.stimulation(stream, kind).pulseSamples(),
                                            toSubtract(fakes, stream, kind).orElse(List.of()),
                                            real.size() > 1);
                                })
                                .toList())
                .forEach(additions::addAll);
        return () -> additions.forEach(Runnable::run);
    }

    private static <T> Optional<T> toSubtract(Map<Traits, T> fakes, PlayedTrial.Stream stream, RegressorKind kind) {
        return Optional.ofNullable(fakes.get(stream.traits().whole()))
                .filter(any -> kind.needsPulses() && stream.traits().isBandOrEar());
    }

    /** What is summed, in order, and in transforms of which size. */
    List<Map.Entry<Tally.Key, Integer>> layout() {
        return expectedKeys.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), entry.getValue().size()))
                .toList();
    }

    private List<Tally.Key> begun() {
        return expectedKeys.keySet().stream()
                .filter(tallies::containsKey)
                .sorted(Comparator.comparing(
                        key -> Objects.requireNonNull(conditions.get(key.condition())), settings.reportOrder()))
                .toList();
    }

    /** As {@link Totals#leadingResponses}. */
    List<Response> leadingResponses(Collection<String> wanted) {
        Map<String, Tally.Key> leading = new LinkedHashMap<>();
        begun().stream()
                .filter(key -> wanted.contains(key.condition()))
                .forEach(key -> leading.merge(
                        key.condition(),
                        key,
                        (first, later) -> later.regressor().needsPulses() ? later : first));
        return leading.isEmpty()
                ? List.of()
                : Judge.judge(findings(leading.values(), false, Progress.SILENT), circumstances(settings, List.of()))
                        .responses();
    }

    private Circumstances circumstances(AnalysisSettings judged, List<String> doubts) {
        return new Circumstances(judged, doubts, twins.found(), interference.microvoltsAt(settings.mainsHz()));
    }

    private List<Finding> findings(Collection<Tally.Key> keys, boolean byChannel, Progress progress) {
        Map<Traits, CommonComponent.Responses> fakes = new HashMap<>();
        commons.forEach((whole, common) -> fakes.put(whole, common.responses(byChannel)));
        try (Progress.Task task = progress.begin("Responses", keys.size())) {
            List<Optional<Finding>> found = Parallel.map(List.copyOf(keys), key -> {
                PlayedTrial.Stream first = Objects.requireNonNull(conditions.get(key.condition()));
                Optional<Finding> finding = Objects.requireNonNull(tallies.get(key))
                        .finding(toSubtract(fakes, first, key.regressor()).orElse(null), byChannel, ofSweeps);
                task.advance(1);
                return finding;
            });
            return found.stream().flatMap(Optional::stream).toList();
        }
    }

    /**
     * Call it between additions.
     *
     * @param doubts as in {@link Circumstances}
     */
    Summary summary(Map<String, Integer> looks, List<String> doubts, Progress progress) {
        List<Finding> single = findings(begun(), true, progress);
        List<Finding> findings = new ArrayList<>(single);
        settings.pools().forEach((name, members) -> {
            for (RegressorKind kind :
                    single.stream().map(Finding::regressor).distinct().toList()) {
                List<Finding> found = single.stream()
                        .filter(finding -> finding.regressor() == kind && members.contains(finding.condition()))
                        .toList();
                if (!found.isEmpty() && !conditions.containsKey(name)) {
                    findings.add(Finding.pooled(name, found, settings));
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
        Judge.Outcome judged = Judge.judge(
                findings, circumstances(settings.toBuilder().looks(looks).build(), doubts));
        warnings.addAll(0, judged.warnings());
        twinWarning().ifPresent(warnings::add);
        warnings.addAll(interference.warnings(judged.lockedLines(), settings));
        return new Summary(judged.responses(), comparisons, warnings, interference.all(judged.lockedLines()));
    }

    private Optional<String> twinWarning() {
        String names =
                twins.found().keySet().stream().map(name -> '"' + name + '"').collect(Collectors.joining(", "));
        return Optional.of(
                        "The responses of " + names
                                + " cannot be separated from those of another stream whose timing is tied to theirs, so they have no verdict of their own. Give each stream its own random times or sound.")
                .filter(any -> !names.isEmpty());
    }

    private Optional<String> artefactWarning(List<Finding> findings) {
        String spoilt = findings.stream()
                .filter(finding -> StimulusArtefact.showsIn(finding.estimate(), settings.earphoneDelayMs()))
                .map(finding -> '"' + finding.condition() + '"')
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

    private static List<AbrResult.Comparison> compare(List<Finding> firsts, List<Finding> seconds) {
        return firsts.stream()
                .flatMap(first -> seconds.stream()
                        .filter(second -> second.regressor() == first.regressor())
                        .flatMap(second -> Judge.compare(first, second).stream()))
                .toList();
    }

    private static List<Finding> named(List<Finding> findings, String condition) {
        return findings.stream()
                .filter(finding -> finding.condition().equals(condition))
                .toList();
    }
}
