package wavefive.paradigm.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleTest {
    private static List<Boolean> answers(String digits) {
        return digits.chars().mapToObj(digit -> digit == '1').toList();
    }

    /** As expyfun's TrackerUD gives them. */
    @Test
    void aStaircaseTakesItsPublishedCourse() {
        Rule.Course course = new Rule.UpDown(2, 1, List.of(8.0, 4.0, 2.0), List.of(2, 4), 1, 6, 2)
                .follow(answers("11110110011011"), 60, 0, 100);
        assertThat(course.levelsDb())
                .startsWith(60.0, 60.0, 52.0, 52.0, 44.0, 52.0, 52.0, 48.0, 52.0, 56.0, 56.0, 54.0, 56.0, 56.0);
        assertThat(course.reversalsDb()).containsExactly(44.0, 52.0, 48.0, 56.0, 54.0, 56.0);
        assertThat(course.thresholdDb()).isEqualTo(53.5);
    }

    private static Rule.Course observe(
            Rule rule, DoublePredicate correctAt, double startDb, double lowestDb, double highestDb) {
        List<Boolean> answers = new ArrayList<>();
        Rule.Course course = rule.follow(answers, startDb, lowestDb, highestDb);
        while (course.end() == Rule.End.NOT_YET) {
            answers.add(correctAt.test(course.nextDb()));
            course = rule.follow(answers, startDb, lowestDb, highestDb);
        }
        return course;
    }

    @Test
    void anAudiometerGoesDownTenAndUpFive() {
        Rule.Course course = observe(new Rule.HughsonWestlake(), db -> db >= 25, 40, -10, 80);
        assertThat(course.levelsDb())
                .startsWith(40.0, 30.0, 20.0, 25.0, 15.0, 20.0, 25.0)
                .hasSize(8);
        assertThat(course.thresholdDb()).isEqualTo(25);
        assertThat(observe(new Rule.HughsonWestlake(), db -> false, 40, -10, 70).levelsDb())
                .startsWith(40.0, 60.0, 70.0)
                .hasSize(4);
    }

    @Test
    void aTrackThatMeetsItsLimitsGivesNoThreshold() {
        for (Rule rule : List.of(new Rule.HughsonWestlake(), new Rule.UpDown(2, 1, List.of(4.0), null, 1, 6, 2))) {
            assertThat(observe(rule, db -> false, 40, -10, 70))
                    .extracting(Rule.Course::end, Rule.Course::thresholdDb)
                    .containsExactly(Rule.End.AT_HIGHEST, null);
            assertThat(observe(rule, db -> true, 40, -10, 70))
                    .extracting(Rule.Course::end, Rule.Course::thresholdDb)
                    .containsExactly(Rule.End.AT_LOWEST, null);
        }
    }

    /** Levitt (1971) and Kaernbach (1991). The observer's curve is logistic, and the last steps are small against its width. */
    @ParameterizedTest
    @CsvSource({"1, 1, 0.5", "2, 1, 0.707", "3, 1, 0.794", "4, 1, 0.841", "1, 3, 0.75"})
    void tracksConvergeOnTheirShareOfRightAnswers(int down, double upFactor, double share) {
        var random = new SplittableRandom(7);
        DoubleUnaryOperator chance = db -> 1 / (1 + Math.exp(-(db - 30) / 4));
        var rule = new Rule.UpDown(down, 1, List.of(4.0, 2.0, 1.0, 0.5), null, upFactor, 60, 20);
        double meanDb = IntStream.range(0, 60)
                .mapToDouble(run -> observe(rule, db -> random.nextDouble() < chance.applyAsDouble(db), 45, -100, 200)
                        .thresholdDb())
                .average()
                .orElseThrow();
        assertThat(chance.applyAsDouble(meanDb)).isCloseTo(share, within(0.02));
    }
}
