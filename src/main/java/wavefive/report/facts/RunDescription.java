package wavefive.report.facts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.io.Text;
import wavefive.report.facts.RunFacts.Session;
import wavefive.report.facts.RunFacts.Setting;
import wavefive.report.facts.RunFacts.TaskScore;
import wavefive.stats.Medians;

/** The run in words: what became of trials and triggers, how the listener did, and how the analysis was set. */
public final class RunDescription {
    /** @param doubtful whether the reader should look twice */
    public record Fact(String label, String value, boolean doubtful) {
        Fact(String label, String value) {
            this(label, value, false);
        }
    }

    private RunDescription() {}

    public static @Nullable Integer planned(@Nullable Session session, @Nullable AbrResult result) {
        if (session != null) {
            return session.trialsPlanned();
        }
        return result == null ? null : result.trials().planned();
    }

    public static boolean driftCorrected(AbrResult result) {
        return result.settings().correctDrift() && result.drift().ppm() != null;
    }

    public static List<String> warnings(@Nullable Session session, @Nullable AbrResult result) {
        List<String> warnings = new ArrayList<>();
        boolean timedBySound = result != null && result.settings().audioChannel() != null;
        if (session != null
                && session.timingNotice() != null
                && !session.behaviour().isAll()
                && !timedBySound) {
            warnings.add(session.timingNotice());
        }
        if (session != null && session.trialsCompleted() < session.trialsNeeded()) {
            warnings.add("The session is incomplete: it got through "
                    + FigureText.outOf(session.trialsCompleted(), session.trialsNeeded()) + " trials.");
        }
        if (result != null) {
            warnings.addAll(warnings(result));
        }
        if (session != null) {
            warnings.addAll(session.behaviour().warnings());
            warnings.addAll(session.faults());
        }
        return warnings;
    }

    /** Those of the analysis alone. */
    public static List<String> warnings(AbrResult result) {
        List<String> warnings = new ArrayList<>(result.warnings());
        int excluded = result.trials().excluded().size();
        // An interrupted trial that was played again is listed among the trials, but nothing was lost.
        if (excluded > 0 && result.trials().used() < result.trials().planned()) {
            warnings.add("The analysis left out " + Text.count(excluded, FigureText.trial(result.ofSweeps())) + ".");
        }
        return warnings;
    }

    /** The few figures that tell whether the run can be trusted. */
    public static List<Fact> keyFigures(@Nullable Session session, @Nullable AbrResult result) {
        List<Fact> lines = new ArrayList<>();
        Integer planned = planned(session, result);
        if (result != null && planned != null) {
            lines.add(count(
                    units(result) + " used",
                    result.trials().used(),
                    planned - result.trials().practice() - (session == null ? 0 : session.trialsSkipped())));
            addIfExpected("Onset triggers found", result.markers().onset(), lines);
            if (!result.ofSweeps()) {
                lines.add(drift(result));
            }
            lines.add(earphoneDelay(result));
        } else if (session != null) {
            lines.add(count("Trials completed", session.trialsCompleted(), session.trialsNeeded()));
        }
        if (session != null) {
            if (session.trialsSkipped() > 0) {
                lines.add(new Fact(
                        session.looks().isEmpty() ? "Finished early" : "Finished early by the stopping rule",
                        FigureText.outOf(session.trialsSkipped(), session.trialsPlanned()) + " trials skipped"));
            }
            lines.add(faults(session));
            if (session.task() != null) {
                lines.add(score(session.task()));
            }
        }
        return lines;
    }

    public static List<Fact> trials(@Nullable Session session, @Nullable AbrResult result) {
        List<Fact> lines = new ArrayList<>();
        Integer planned = planned(session, result);
        if (planned != null) {
            lines.add(new Fact(
                    result != null && result.ofSweeps() ? "Sweeps listed" : "Trials planned", planned.toString()));
        }
        if (session != null) {
            lines.add(count("Trials completed", session.trialsCompleted(), session.trialsNeeded()));
            session.looks()
                    .forEach(look -> lines.add(new Fact(
                            Text.format("Look %d of %d at %s", look.look(), look.looks(), look.condition()),
                            look.outcome(),
                            look.responses().isEmpty())));
            lines.add(faults(session));
        }
        if (result != null) {
            int excluded = result.trials().excluded().size();
            lines.add(new Fact(
                    units(result) + " used", String.valueOf(result.trials().used())));
            if (result.trials().practice() > 0) {
                lines.add(new Fact(
                        session == null || session.behaviour().tracks().isEmpty()
                                ? "Practice trials, not analysed"
                                : "Trials of tracks and practice",
                        String.valueOf(result.trials().practice())));
            }
            lines.add(new Fact(units(result) + " left out", String.valueOf(excluded), excluded > 0));
            result.responses().stream()
                    .filter(response -> response.members().isEmpty())
                    .flatMap(response -> Stream.ofNullable(response.sweeps()))
                    .reduce(Response.Sweeps::plus)
                    .filter(sweeps -> sweeps.spoilt() > 0)
                    .ifPresent(sweeps -> lines.add(new Fact(
                            "Sweeps dropped for a spike", FigureText.outOf(sweeps.spoilt(), sweeps.played()))));
            addIfExpected("Onset triggers found", result.markers().onset(), lines);
            addIfExpected("Identity triggers found", result.markers().identity(), lines);
            addIfExpected("Drift triggers found", result.markers().drift(), lines);
        }
        return lines;
    }

    private static String units(AbrResult result) {
        return result.ofSweeps() ? "Sweeps" : "Trials";
    }

    private static void addIfExpected(String label, AbrResult.Count count, List<Fact> lines) {
        if (count.expected() > 0) {
            lines.add(count(label, count));
        }
    }

    public static List<Fact> task(TaskScore task) {
        List<Fact> lines = new ArrayList<>();
        lines.add(new Fact("Questions asked", String.valueOf(task.asked())));
        lines.add(score(task));
        lines.add(new Fact("Not scored (a tie, or no right answer)", String.valueOf(task.unscored())));
        List<Double> times = task.reactionSeconds().stream().sorted().toList();
        if (!times.isEmpty()) {
            lines.add(new Fact("Median reaction time", FigureText.figure(median(times), 2, " s")));
            lines.add(new Fact(
                    "Fastest to slowest", Text.format("%.2f to %.2f s", times.get(0), times.get(times.size() - 1))));
        }
        return lines;
    }

    static @Nullable Double median(List<Double> values) {
        return values.isEmpty() ? null : Medians.of(values);
    }

    public static List<Fact> settings(List<Setting> given, @Nullable AbrResult result) {
        List<Fact> lines = new ArrayList<>();
        given.forEach(setting -> lines.add(new Fact(setting.label(), setting.value())));
        if (result != null) {
            var settings = result.settings();

            lines.add(new Fact("EEG channels averaged", String.join(", ", result.channels())));
            if (!settings.reference().isEmpty()) {
                lines.add(new Fact("Reference subtracted", String.join(", ", settings.reference())));
            }
            if (settings.measuresAbr()) {
                addAbrSettings(result, lines);
            }
            lines.add(earphoneDelay(result));
            if (!result.ofSweeps()) {
                lines.add(new Fact("Onset and drift codes", settings.onsetCode() + " and " + settings.driftCode()));
            }
            result.notes().forEach(note -> lines.add(new Fact("Note", note)));
        }
        return lines;
    }

    private static void addAbrSettings(AbrResult result, List<Fact> lines) {
        var settings = result.settings();
        String notches = settings.mainsHarmonics().stream()
                .map(harmonic -> Text.number(harmonic * settings.mainsHz()))
                .collect(Collectors.joining(", "));
        lines.add(new Fact("Species", settings.species().id()));
        lines.add(new Fact("Estimator", settings.estimator().id()));
        if (!settings.looks().isEmpty()) {
            lines.add(new Fact("Stopping rule", "each p is multiplied by its condition's number of looks"));
        }
        lines.add(new Fact("Mains notches", notches.isEmpty() ? "none" : notches + " Hz"));
        lines.add(new Fact(
                "Steady lines found and removed",
                result.interference().isEmpty()
                        ? "none"
                        : result.interference().stream()
                                .map(AbrResult.Interference::label)
                                .collect(Collectors.joining(", "))));
        lines.add(new Fact("Excursions zeroed", settings.zeroExcursions() ? "yes" : "no"));
        lines.add(new Fact("Stimulus artefact subtracted", settings.subtractArtefact() ? "yes" : "no"));
        lines.add(new Fact("Display filter", filters(result)));
        lines.add(new Fact(
                "Latencies tested",
                distinct(result, response -> response.window().label())));
    }

    /** Such as "150–1500 Hz or 30–1500 Hz, zero phase". */
    public static String filters(AbrResult result) {
        return distinct(result, response -> response.filter().label()) + ", zero phase";
    }

    private static String distinct(AbrResult result, Function<Response, String> label) {
        return result.responses().stream().map(label).distinct().collect(Collectors.joining(" or "));
    }

    public static Fact drift(AbrResult result) {
        Double ppm = result.drift().ppm();
        if (ppm == null) {
            return new Fact("Clock drift", "not measured", true);
        }
        boolean corrected = driftCorrected(result);
        return new Fact(
                corrected ? "Clock drift, corrected" : "Clock drift, not corrected",
                (ppm > 0 ? "+" : "") + FigureText.figure(ppm, 1, " ppm"),
                !corrected);
    }

    private static Fact earphoneDelay(AbrResult result) {
        return new Fact("Earphone delay removed", Text.number(result.settings().earphoneDelayMs()) + " ms");
    }

    /** A sound device may drop samples without telling, so the absence of faults is never claimed. */
    private static Fact faults(Session session) {
        int faults = session.faults().size();
        return new Fact(
                "Player's dropouts and faults", faults == 0 ? "none detected" : faults + " detected", faults > 0);
    }

    private static Fact score(TaskScore task) {
        int scored = task.asked() - task.unscored();
        return new Fact(
                "Answers correct",
                scored == 0
                        ? "none scored"
                        : Text.format(
                                "%s (%.0f%%)",
                                FigureText.outOf(task.correct(), scored), 100.0 * task.correct() / scored));
    }

    private static Fact count(String label, AbrResult.Count count) {
        return count(label, count.found(), count.expected());
    }

    private static Fact count(String label, int found, int expected) {
        return new Fact(label, FigureText.outOf(found, expected), found != expected);
    }
}
