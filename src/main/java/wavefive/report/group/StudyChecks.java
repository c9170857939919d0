package wavefive.report.group;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Wave;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.report.group.data.Listener;
import wavefive.report.group.data.Metric;
import wavefive.report.group.data.ResponseName;
import wavefive.report.group.data.SavedSummary;
import wavefive.report.group.data.SavedSummary.SavedFacet;
import wavefive.report.group.data.SavedSummary.SavedResponse;
import wavefive.report.group.data.SessionResults;
import wavefive.report.group.data.Study;
import wavefive.report.group.data.StudyFolders;

/** Refuses sessions that must not be averaged, and warns of what a reader of the averages has to know. */
final class StudyChecks {
    private final Study study;
    private final GroupReport.Request request;
    private final List<String> warnings = new ArrayList<>();

    private StudyChecks(Study study, GroupReport.Request request) {
        this.study = study;
        this.request = request;
    }

    static List<String> warnings(Study study, GroupReport.Request request) {
        var studyChecks = new StudyChecks(study, request);
        studyChecks.independence();
        studyChecks.settings();
        study.responses().forEach(studyChecks::checkAlike);
        studyChecks.gaps();
        return studyChecks.warnings.stream().distinct().toList();
    }

    private void independence() {
        Map<Object, SessionResults> seen = new HashMap<>();
        for (SessionResults session : study.sessions()) {
            SessionResults twin = seen.put(session.fingerprint(), session);
            String date = session.summary().date();
            if (twin == null && date != null) {
                twin = seen.put(List.of(session.person(), date), session);
            }
            if (twin != null) {
                throw new InputException(
                        session.folder(),
                        "holds the same session as " + twin.folder() + ". Leave one out with --exclude.");
            }
        }
        for (Listener listener : study.listeners()) {
            if (listener.sessions().size() > 1 && !request.averageSessions()) {
                throw new InputException("Subject " + listener.name() + " has several sessions, which are not"
                        + " independent listeners: "
                        + listener.sessions().stream()
                                .map(one -> one.folder().toString())
                                .collect(Collectors.joining(", "))
                        + ". Keep one with --exclude, or add --average-sessions.");
            }
        }
        if (study.listeners().size() < 2) {
            throw new InputException("A study needs at least two listeners, but this one has "
                    + study.listeners().size() + ". Give more sessions.");
        }
        warnOf(
                "No subject is recorded, so the folder's name stands in",
                one -> one.sessions().stream()
                        .anyMatch(session -> session.summary().subject() == null));
    }

    private void settings() {
        if (differing(session ->
                        String.valueOf(session.summary().analysis().measure().equals(SavedSummary.NO_EEG)))
                .isPresent()) {
            throw StudyFolders.unanalysed(study.sessions().stream()
                    .filter(session -> session.summary().analysis().measure().equals(SavedSummary.NO_EEG))
                    .findFirst()
                    .orElseThrow()
                    .folder());
        }
        differing(session -> session.summary().analysis().estimator()).ifPresent(which -> {
            throw new InputException(
                    "The sessions differ in their estimator: " + which + ". Analyse all with the same --estimator.");
        });
        differing(session -> session.summary().analysis().measure()).ifPresent(which -> {
            throw new InputException(
                    "The sessions differ in their measure: " + which + ". Analyse all with the same --measure.");
        });
        warnIfDiffering(
                "The settings of the measure differ",
                summary -> summary.analysis().measureSettings().toString());
        warnIfDiffering(
                "Simulated and real data are mixed, so the whole study is marked as simulated",
                summary -> summary.simulated() ? "simulated" : "real");
        warnIfDiffering("The paradigms differ", summary -> summary.subject() == null ? null : summary.title());
        warnIfDiffering(
                "The ABR channels differ",
                summary -> String.join(" + ", summary.analysis().channels())
                        + (summary.analysis().reference().isEmpty()
                                ? ""
                                : " against "
                                        + String.join(" + ", summary.analysis().reference())));
        warnIfDiffering(
                "The earphone delays that were subtracted differ",
                summary -> Text.number(summary.analysis().earphoneDelayMs()) + " ms");
        warnIfDiffering(
                "Drift correction differs", summary -> onOff(summary.analysis().driftCorrected()));
        warnIfDiffering(
                "Zeroing of excursions differs",
                summary -> onOff(summary.analysis().excursionsZeroed()));
        warnIfDiffering(
                "Artefact subtraction differs",
                summary -> onOff(summary.analysis().artefactSubtracted()));
        warnIfDiffering("The versions of WaveFive differ", SavedSummary::programVersion);
    }

    private void checkAlike(ResponseName responseName) {
        differing(responseName, SavedResponse::unit).ifPresent(which -> {
            throw new InputException(
                    "The units of " + responseName.label() + " differ: " + which + ". Analyse all with this WaveFive.");
        });
        differing(responseName, savedResponse -> level(savedResponse.facet())).ifPresent(which -> {
            String fault = "The levels of " + responseName.condition() + " differ: " + which + ".";
            if (!request.allowDifferentLevels()) {
                throw new InputException(fault + " If that is by design, add --allow-different-levels.");
            }
            warnings.add(fault);
        });
        differing(responseName, savedResponse -> savedResponse.filter().label())
                .ifPresent(which -> warnings.add("The filters of " + responseName.label() + " differ: " + which + "."));
        differing(
                        responseName,
                        savedResponse ->
                                savedResponse.members().stream().sorted().collect(Collectors.joining(" + ", "[", "]")))
                .ifPresent(which ->
                        warnings.add("The members of " + responseName.condition() + " differ: " + which + "."));
    }

    private void gaps() {
        warnByResponse(
                "Missing, and so not in the mean",
                (one, responseName) -> one.findings(responseName).isEmpty());
        warnByResponse(
                "Looks inverted, and is averaged as it is",
                (one, responseName) -> one.findings(responseName).stream().anyMatch(SavedResponse::inverted));
        warnByResponse(
                "No wave V, so in the grand average but not in that wave's means and tests",
                (one, responseName) -> !one.findings(responseName).isEmpty()
                        && one.value(responseName, Metric.WAVE_V).isEmpty());
        warnByResponse(
                "Wave V is doubtful, but counted", (one, responseName) -> one.isDoubtful(responseName, Wave.Name.V));
        for (ResponseName responseName : study.keys()) {
            for (Metric measure : study.measures(responseName)) {
                if (measure.isFurther()) {
                    warnOf(
                            responseName.regressor().equals("threshold")
                                    ? "Some thresholds are only bounds or missing, and so not in the means"
                                    : "Some figures of further analyses are missing",
                            one -> one.value(responseName, measure).isEmpty());
                }
            }
        }
        warnOf(
                "Sessions have warnings of their own, listed under Listeners",
                one -> one.sessions().stream()
                        .anyMatch(session -> !session.summary().warnings().isEmpty()));
    }

    private void warnByResponse(String what, BiPredicate<Listener, ResponseName> applies) {
        Map<String, List<String>> byNames = new LinkedHashMap<>();
        for (ResponseName responseName : study.responses()) {
            String names = names(one -> applies.test(one, responseName));
            if (!names.isEmpty()) {
                byNames.computeIfAbsent(names, first -> new ArrayList<>()).add(responseName.label());
            }
        }
        if (!byNames.isEmpty()) {
            warnings.add(byNames.entrySet().stream()
                    .map(entry -> String.join(", ", entry.getValue()) + " in " + entry.getKey())
                    .collect(Collectors.joining("; ", what + ": ", ".")));
        }
    }

    private void warnOf(String what, Predicate<Listener> applies) {
        String names = names(applies);
        if (!names.isEmpty()) {
            warnings.add(what + ": " + names + ".");
        }
    }

    private String names(Predicate<Listener> applies) {
        return study.listeners().stream().filter(applies).map(Listener::name).collect(Collectors.joining(", "));
    }

    private void warnIfDiffering(String what, Function<SavedSummary, @Nullable String> trait) {
        differing(session -> trait.apply(session.summary()))
                .ifPresent(which -> warnings.add(what + ": " + which + "."));
    }

    private Optional<String> differing(ResponseName responseName, Function<SavedResponse, @Nullable String> trait) {
        return differing(session -> session.finding(responseName).map(trait).orElse(null));
    }

    /** Who has which value, if there is more than one. */
    private Optional<String> differing(Function<SessionResults, @Nullable String> trait) {
        Map<String, List<String>> subjects = new LinkedHashMap<>();
        for (SessionResults session : study.sessions()) {
            String value = trait.apply(session);
            if (value != null) {
                subjects.computeIfAbsent(value, first -> new ArrayList<>()).add(session.subject());
            }
        }
        return subjects.size() < 2
                ? Optional.empty()
                : Optional.of(subjects.entrySet().stream()
                        .map(entry -> entry.getKey() + " in " + String.join(", ", entry.getValue()))
                        .collect(Collectors.joining("; ")));
    }

    private static @Nullable String level(@Nullable SavedFacet savedFacet) {
        return savedFacet == null ? null : Text.format("%.1f %s", savedFacet.levelDb(), savedFacet.levelUnit());
    }

    private static String onOff(boolean on) {
        return on ? "on" : "off";
    }
}
