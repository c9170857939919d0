package wavefive.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.estimate.Estimate;
import wavefive.analysis.estimate.Estimator;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.estimate.TrialEeg;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.Traits;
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
import wavefive.regressor.Regressors;

/** Takes trials one at a time, and can tell the responses after any of them. */
final class Accumulator {
    /** Each trial is transformed whole, which at this length takes about a gigabyte. */
    private static final int MAX_TRIAL_MINUTES = 15;

    record Summary(List<Response> responses, List<AbrResult.Comparison> comparisons, List<String> warnings) {}

    /** Sets a stream beside one trial's EEG, which is transformed once for all of them. */
    private interface Observer {
        Observation observe(PlayedTrial.Stream stream, RegressorKind kind, Fft fft);
    }

    private final AnalysisSettings settings;
    private final Regressors regressors;
    private final Map<Tally.Key, Tally> tallies = new LinkedHashMap<>();
    /** The first stream of each condition, in the order of playing. */
    private final Map<String, PlayedTrial.Stream> conditions = new LinkedHashMap<>();
    /** Under what the bands of a sound share. */
    private final Map<Traits, CommonComponent> commons = new HashMap<>();

    /** @param expected every trial that may be added, since a condition's longest sets the size of its transforms */
    Accumulator(List<PlayedTrial> expected, AnalysisSettings settings, Regressors regressors) {
        this.settings = settings;
        this.regressors = regressors;
        Map<Tally.Key, Integer> lengths = new LinkedHashMap<>();
        Map<Traits, Integer> fakeLengths = new HashMap<>();
        for (PlayedTrial trial : expected) {
            if (trial.seconds() > 60 * MAX_TRIAL_MINUTES) {
                throw new InputException("Trial " + trial.number() + " is over the limit of " + MAX_TRIAL_MINUTES
                        + " minutes for one trial. Play long sounds in pieces.");
            }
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
        lengths.forEach((key, length) -> {
            Fft fft = transforms.computeIfAbsent(Fft.fastSize(length), Fft::new);
            PlayedTrial.Stream first = Objects.requireNonNull(conditions.get(key.condition()));
            Estimator estimator = key.regressor().needsPulses() && first.periodic()
                    ? Estimator.average(settings.estimator())
                    : deconvolution(fft);
            tallies.put(key, new Tally(key, first.traits(), fft, estimator, settings));
        });
        fakeLengths.forEach((whole, length) -> {
            Fft fft = transforms.computeIfAbsent(Fft.fastSize(length), Fft::new);
            commons.put(whole, new CommonComponent(fft, () -> deconvolution(fft)));
        });
    }

    private Estimator deconvolution(Fft fft) {
        return Estimator.deconvolution(settings.estimator(), fft);
    }

    /** The regressors that a trial will ask for. */
    List<Regressors.Request> requests(PlayedTrial trial) {
        return trial.streams().stream()
                .flatMap(stream -> settings.regressorsFor(stream).stream()
                        .map(kind -> new Regressors.Request(kind, stream.input())))
                .toList();
    }

    /** Does the heavy work on any thread. Running the result adds the trial: do that on one thread, in order. */
    Runnable prepare(PlayedTrial trial, Epoch epoch) {
        var eeg = new TrialEeg(epoch);
        Observer observer = (stream, kind, fft) ->
                Observation.of(stream, regressors.get(kind, stream.input()), kind.needsPulses(), eeg, fft);
        List<Runnable> additions = new ArrayList<>();
        Map<Traits, List<Segments>> fakes = new HashMap<>();
        trial.streams().stream()
                .filter(PlayedTrial.Stream::isFake)
                .collect(Collectors.groupingBy(stream -> stream.traits().whole()))
                .forEach((whole, trains) -> {
                    CommonComponent common = Objects.requireNonNull(commons.get(whole));
                    CommonComponent.Share share = common.prepare(
                            Parallel.map(trains, train -> observer.observe(train, RegressorKind.PULSES, common.fft())));
                    fakes.put(whole, share.segments());
                    additions.add(share.addition());
                });
        List<PlayedTrial.Stream> real =
                trial.streams().stream().filter(stream -> !stream.isFake()).toList();
        Parallel.map(
                        real,
                        stream -> settings.regressorsFor(stream).stream()
                                .map(kind -> {
                                    Tally tally = Objects.requireNonNull(
                                            tallies.get(new Tally.Key(stream.condition(), kind)));
                                    return tally.prepare(
                                            observer.observe(stream, kind, tally.fft()),
                                            toSubtract(fakes, stream, kind),
                                            real.size() > 1);
                                })
                                .toList())
                .forEach(additions::addAll);
        return () -> additions.forEach(Runnable::run);
    }

    private static <T> List<T> toSubtract(Map<Traits, List<T>> fakes, PlayedTrial.Stream stream, RegressorKind kind) {
        return kind.needsPulses() && stream.traits().isBandOrEar()
                ? fakes.getOrDefault(stream.traits().whole(), List.of())
                : List.of();
    }

    /** What is summed, in order, and in transforms of which size. */
    List<Map.Entry<Tally.Key, Integer>> layout() {
        return tallies.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), entry.getValue().fft().size()))
                .toList();
    }

    /** As {@link Totals#leadingResponses}. */
    List<Response> leadingResponses(Collection<String> wanted, Map<String, Integer> looks) {
        Map<String, Tally.Key> leading = new LinkedHashMap<>();
        tallies.keySet().stream()
                .filter(key -> wanted.contains(key.condition()))
                .forEach(key -> leading.merge(
                        key.condition(),
                        key,
                        (first, later) -> later.regressor().needsPulses() ? later : first));
        return leading.isEmpty() ? List.of() : Judge.judge(findings(leading.values(), Progress.SILENT), looks);
    }

    private List<Finding> findings(Collection<Tally.Key> keys, Progress progress) {
        Map<Traits, List<Estimate>> fakes = new HashMap<>();
        commons.forEach((whole, common) -> fakes.put(whole, common.estimates()));
        try (Progress.Task task = progress.begin("Responses", keys.size())) {
            List<Optional<Finding>> found = Parallel.map(List.copyOf(keys), key -> {
                PlayedTrial.Stream first = Objects.requireNonNull(conditions.get(key.condition()));
                Optional<Finding> finding =
                        Objects.requireNonNull(tallies.get(key)).finding(toSubtract(fakes, first, key.regressor()));
                task.advance(1);
                return finding;
            });
            return found.stream().flatMap(Optional::stream).toList();
        }
    }

    /** Call it between additions. */
    Summary summary(Map<String, Integer> looks, Progress progress) {
        List<Finding> single = findings(tallies.keySet(), progress);
        List<Finding> findings = new ArrayList<>(single);
        settings.pools().forEach((name, members) -> {
            for (RegressorKind kind :
                    single.stream().map(Finding::regressor).distinct().toList()) {
                List<Finding> found = single.stream()
                        .filter(finding -> finding.regressor() == kind && members.contains(finding.condition()))
                        .toList();
                if (!found.isEmpty() && !conditions.containsKey(name)) {
                    findings.add(Finding.pooled(name, found));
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
        List<Response> responses = Judge.judge(findings, looks);
        warnings.addAll(Judge.warnings(responses));
        return new Summary(responses, comparisons, warnings);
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
