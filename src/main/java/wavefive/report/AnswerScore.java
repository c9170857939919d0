package wavefive.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.section.ResultTable;
import wavefive.analysis.section.Section;
import wavefive.report.facts.RunFacts;
import wavefive.session.task.GivenAnswer;
import wavefive.stats.Medians;

/**
 * The answers to one question after one condition. The questions of a trial list, each asked once, count as one.
 *
 * @param scored those that could be right or wrong
 */
record AnswerScore(
        String condition,
        String question,
        int answers,
        int scored,
        @Nullable Double shareCorrect,
        @Nullable Double meanRating,
        double medianReactionSeconds) {
    private static final String VARIOUS = "(various)";

    static List<AnswerScore> allOf(RunFacts facts) {
        List<GivenAnswer> replies = replies(facts);
        Map<String, Long> asked =
                replies.stream().collect(Collectors.groupingBy(GivenAnswer::question, Collectors.counting()));
        Function<GivenAnswer, String> question = givenAnswer ->
                asked.size() > 1 && asked.getOrDefault(givenAnswer.question(), 0L) == 1 && givenAnswer.correct() != null
                        ? VARIOUS
                        : givenAnswer.question();
        return replies.stream()
                .collect(Collectors.groupingBy(
                        givenAnswer -> List.of(givenAnswer.condition(), question.apply(givenAnswer)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> {
                    List<GivenAnswer> own = group.getValue();
                    List<Boolean> scored = own.stream()
                            .map(GivenAnswer::correct)
                            .filter(Objects::nonNull)
                            .toList();
                    OptionalDouble rating = own.stream()
                            .map(GivenAnswer::rating)
                            .filter(Objects::nonNull)
                            .mapToDouble(value -> value)
                            .average();
                    return new AnswerScore(
                            group.getKey().get(0),
                            group.getKey().get(1),
                            own.size(),
                            scored.size(),
                            scored.isEmpty() ? null : (double) Collections.frequency(scored, true) / scored.size(),
                            rating.isPresent() ? rating.getAsDouble() : null,
                            Medians.of(own.stream().mapToDouble(GivenAnswer::reactionSeconds)));
                })
                .toList();
    }

    private static List<GivenAnswer> replies(RunFacts facts) {
        RunFacts.Session session = facts.session();
        return session == null ? List.of() : session.behaviour().replies();
    }

    /** Empty if nothing was asked. */
    static List<Section> sections(RunFacts facts) {
        var scores = ResultTable.shown(
                "answers",
                "By condition",
                "condition",
                "question",
                "answers",
                "scored",
                "share_correct",
                "mean_rating",
                "median_reaction_s");
        allOf(facts)
                .forEach(one -> scores.row(
                        one.condition,
                        one.question,
                        one.answers,
                        one.scored,
                        one.shareCorrect,
                        one.meanRating,
                        one.medianReactionSeconds));
        var each = ResultTable.linked(
                "each-answer", "Each answer", "condition", "question", "answer", "correct", "rating", "reaction_s");
        replies(facts)
                .forEach(one -> each.row(
                        one.condition(),
                        one.question(),
                        one.answer(),
                        one.correct(),
                        one.rating(),
                        one.reactionSeconds()));
        return each.rows().isEmpty()
                ? List.of()
                : List.of(new Section(
                        "Answers",
                        "An answer belongs to the condition of the trials before it, or to \"all\" if they had several."
                                + " It is a rating if it has no right answer and every choice begins with a number. Practice is left out.",
                        List.of(),
                        List.of(scores, each),
                        List.of()));
    }
}
