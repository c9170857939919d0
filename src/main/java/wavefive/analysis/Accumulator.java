package wavefive.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import wavefive.analysis.clean.Epoch;
import wavefive.analysis.estimate.Observation;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.judge.Finding;
import wavefive.analysis.judge.Judge;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.dsp.Fft;
import wavefive.io.InputException;
import wavefive.io.Parallel;
import wavefive.regressor.RegressorKind;
import wavefive.regressor.Regressors;

/** Takes trials one at a time, and can tell the responses after any of them. */
final class Accumulator {
    /** Each trial is transformed whole, which at this length takes about a gigabyte. */
    private static final int MAX_TRIAL_MINUTES = 15;

    record Summary(List<Response> responses, List<AbrResult.Comparison> comparisons, List<String> warnings) {}

    private final AnalysisSettings settings;
    private final Regressors regressors;
    private final Map<Tally.Key, Tally> tallies = new LinkedHashMap<>();
    private final List<String> conditions;

    /** @param expected every trial that may be added, since a condition's longest sets the size of its transforms */
    Accumulator(List<PlayedTrial> expected, AnalysisSettings settings, Regressors regressors) {
        this.settings = settings;
        this.regressors = regressors;
        Map<Tally.Key, Integer> lengths = new LinkedHashMap<>();
        Map<String, Boolean> periodic = new LinkedHashMap<>();
        for (PlayedTrial trial : expected) {
            if (trial.seconds() > 60 * MAX_TRIAL_MINUTES) {
                throw new InputException("Trial " + trial.number() + " is over the limit of " + MAX_TRIAL_MINUTES
                        + " minutes for one trial. Play long sounds in pieces.");
            }
            for (PlayedTrial.Stream stream : trial.streams()) {
                if (periodic.computeIfAbsent(stream.condition(), first -> stream.periodic()) != stream.periodic()) {
                    throw new InputException("Condition \"" + stream.condition()
                            + "\" mixes periodic clicks with other sounds. Give them a condition of their own.");
                }
                for (RegressorKind kind : kinds(stream)) {
                    lengths.merge(
                            new Tally.Key(stream.condition(), kind), Epoch.samplesFor(trial.seconds()), Math::max);
                }
            }
        }
        conditions = List.copyOf(periodic.keySet());
        Map<Integer, Fft> transforms = new HashMap<>();
        lengths.forEach((key, length) -> {
            Fft fft = transforms.computeIfAbsent(Fft.fastSize(length), Fft::new);
            boolean average = key.regressor().needsPulses() && periodic.getOrDefault(key.condition(), false);
            tallies.put(key, new Tally(key, fft, average, settings));
        });
    }

    /** The regressors that a trial will ask for. */
    List<Regressors.Request> requests(PlayedTrial trial) {
        return trial.streams().stream()
                .flatMap(stream -> kinds(stream).stream().map(kind -> new Regressors.Request(kind, stream.input())))
                .toList();
    }

    /** Does the heavy work on any thread. Running the result adds the trial: do that on one thread, in order. */
    Runnable prepare(PlayedTrial trial, Epoch epoch) {
        Map<Fft, double[]> eegSpectra = new HashMap<>();
        List<Runnable> additions = new ArrayList<>();
        for (PlayedTrial.Stream stream : trial.streams()) {
            for (RegressorKind kind : kinds(stream)) {
                Tally tally = Objects.requireNonNull(tallies.get(new Tally.Key(stream.condition(), kind)));
                double[] spectrum = eegSpectra.computeIfAbsent(tally.fft(), fft -> fft.forward(epoch.microvolts()));
                additions.add(tally.prepare(Observation.of(
                        stream,
                        regressors.get(kind, stream.input()),
                        kind.needsPulses(),
                        epoch,
                        tally.fft(),
                        spectrum)));
            }
        }
        return () -> additions.forEach(Runnable::run);
    }

    /** Call it between additions. */
    Summary summary() {
        List<Finding> single = Parallel.map(List.copyOf(tallies.values()), Tally::finding).stream()
                .flatMap(Optional::stream)
                .toList();
        List<Finding> findings = new ArrayList<>(single);
        settings.pools().forEach((name, members) -> {
            for (RegressorKind kind :
                    single.stream().map(Finding::regressor).distinct().toList()) {
                List<Finding> found = single.stream()
                        .filter(finding -> finding.regressor() == kind && members.contains(finding.condition()))
                        .toList();
                if (!found.isEmpty() && !conditions.contains(name)) {
                    findings.add(Finding.pooled(name, found));
                }
            }
        });
        List<String> warnings = new ArrayList<>();
        for (String condition : conditions) {
            if (named(findings, condition).isEmpty()) {
                warnings.add("Condition \"" + condition + "\" has no response: none of its trials could be used, its"
                        + " sounds are silent, or the regressors asked for need pulse times that it lacks.");
            }
        }
        List<AbrResult.Comparison> comparisons = new ArrayList<>();
        for (AnalysisSettings.Pair pair : settings.comparisons()) {
            List<AbrResult.Comparison> made = compare(named(findings, pair.first()), named(findings, pair.second()));
            comparisons.addAll(made);
            if (made.isEmpty()) {
                warnings.add("\"" + pair.first() + "\" and \"" + pair.second() + "\" were not compared: that needs"
                        + " a regressor in common and two usable trials of every condition in them.");
            }
        }
        return new Summary(Parallel.map(findings, Judge::judge), comparisons, warnings);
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

    private List<RegressorKind> kinds(PlayedTrial.Stream stream) {
        return stream.input().pulses() != null
                ? List.of(RegressorKind.PULSES)
                : settings.regressors().stream()
                        .filter(kind -> !kind.needsPulses())
                        .toList();
    }
}
