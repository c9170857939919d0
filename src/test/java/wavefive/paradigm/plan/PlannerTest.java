package wavefive.paradigm.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import wavefive.io.InputException;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;
import wavefive.paradigm.Fixtures;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.paradigm.schedule.Step.Trial;

class PlannerTest {
    private static final String STIMULI = """
            'jazz': { 'files': 'a', 'tags': 'music' }, 'rock': { 'files': 'b', 'tags': 'music' }, 'speech': { 'files': 'c' }
            """;
    private static final String QUESTION =
            "{ 'ask': '?', 'choices': ['music', 'speech'], 'correct': 'mostFrequentTag' }";

    /** In memory, since the properties plan hundreds of paradigms. */
    private static Paradigm paradigm(String sequence) {
        String json = "{ 'name': 'Test', 'stimuli': {" + STIMULI + "}, 'sequence': [" + sequence + "] }";
        return JsonFile.of(Path.of("test.json"), json.replace('\'', '"')).bind(Paradigm.class);
    }

    private static Schedule plan(String sequence, int perGenre, int speech, long seed) {
        Paradigm paradigm = paradigm(sequence);
        return Planner.plan(
                paradigm, Fixtures.clips(paradigm, name -> name.equals("speech") ? speech : perGenre), seed);
    }

    private static String blocks(int repeats) {
        return "{ 'play': ['music', 'speech'], 'order': 'shuffled', 'repeats': " + repeats
                + ", 'blockSize': [5, 6, 7], 'afterBlock': " + QUESTION + " }";
    }

    @Property(seed = "1", tries = 200)
    void everyClipIsPlayedAsOftenAsAskedWithBalancedSigns(
            @ForAll @IntRange(min = 1, max = 12) int perGenre,
            @ForAll @IntRange(min = 1, max = 12) int speech,
            @ForAll @IntRange(min = 1, max = 4) int repeats,
            @ForAll long seed) {
        List<Trial> trials = plan("{ 'play': 'rock' }, " + blocks(repeats), perGenre, speech, seed)
                .trials();

        var byClip = trials.stream().collect(Collectors.groupingBy(Trial::clip));
        assertThat(byClip)
                .hasSize(2 * perGenre + speech)
                .allSatisfy(
                        (clip, plays) -> assertThat(plays).hasSize(clip.startsWith("rock") ? repeats + 1 : repeats));
        for (var group : List.<Function<Trial, Object>>of(
                Trial::clip, Trial::condition, trial -> trial.condition().equals("speech"), trial -> "all")) {
            assertThat(trials.stream()
                            .collect(Collectors.groupingBy(group, Collectors.summingInt(Trial::polarity)))
                            .values())
                    .allSatisfy(sum -> assertThat(sum).isBetween(-1, 1));
        }
    }

    @Property(seed = "2", tries = 300)
    void blocksHaveAllowedSizesAndAnUntiedRightAnswer(
            @ForAll @IntRange(min = 1, max = 20) int perGenre,
            @ForAll @IntRange(min = 1, max = 40) int speech,
            @ForAll long seed) {
        int total = 2 * perGenre + speech;
        List<Integer> sizes = new ArrayList<>();
        int size = 0;
        int musicLead = 0;
        for (Step step : plan(blocks(1), perGenre, speech, seed).steps()) {
            if (step instanceof Trial trial) {
                size++;
                musicLead += trial.condition().equals("speech") ? -1 : 1;
            } else if (step instanceof Step.Ask ask) {
                assertThat(ask.correct()).isEqualTo(musicLead > 0 ? "music" : musicLead < 0 ? "speech" : null);
                assertThat(musicLead != 0 || total <= 7)
                        .as("only a lone block may be tied")
                        .isTrue();
                sizes.add(size);
                size = 0;
                musicLead = 0;
            }
        }
        assertThat(size).as("trials after the last question").isZero();
        // Sums of 5, 6 and 7 reach every number but 1 to 4, 8 and 9.
        if (total < 5 || total == 8 || total == 9) {
            assertThat(sizes).isEqualTo(total < 5 ? List.of(total) : List.of(7, total - 7));
        } else {
            assertThat(sizes).isSubsetOf(5, 6, 7);
        }
    }

    @Property(seed = "3", tries = 30)
    void seedAloneDecidesTheOrder(@ForAll long seed) {
        Schedule schedule = plan(blocks(1), 10, 20, seed);
        assertThat(plan(blocks(1), 10, 20, seed)).isEqualTo(schedule);
        assertThat(plan(blocks(1), 10, 20, seed + 1).steps()).isNotEqualTo(schedule.steps());
        assertThat(plan("{ 'show': 'Hello' }, " + blocks(1), 10, 20, seed).trials())
                .isEqualTo(schedule.trials());
    }

    /** The order was computed in Python from SHA-256 and the specification of java.util.Random. */
    @Test
    void orderFollowsFromPublishedAlgorithmsOnly() {
        assertThat(plan("{ 'play': 'speech', 'order': 'shuffled' }", 1, 8, 42).trials())
                .map(trial -> trial.clip().substring("speech-00".length()))
                .containsExactly("6", "7", "1", "4", "3", "8", "2", "5");
    }

    @Test
    void neitherAnswerIsFavoured() {
        Map<Boolean, Long> isMusic = plan(blocks(100), 15, 30, 1).steps().stream()
                .filter(Step.Ask.class::isInstance)
                .collect(Collectors.partitioningBy(
                        step -> "music".equals(((Step.Ask) step).correct()), Collectors.counting()));
        // About 1000 questions: three standard deviations of the difference of a fair coin's counts are 95.
        assertThat(isMusic.getOrDefault(true, 0L)).isCloseTo(isMusic.getOrDefault(false, 0L), within(95L));
    }

    @Test
    void fixedOrderIsKeptAndItsTieIsNotScored() {
        Schedule schedule =
                plan("{ 'play': ['speech', 'jazz'], 'polarity': 'inverted', 'gapSeconds': 2 }, " + QUESTION, 1, 1, 0);
        assertThat(schedule.steps())
                .containsExactly(
                        new Trial(1, "speech-001", "speech", -1, 2),
                        new Trial(2, "jazz-001", "jazz", -1, 2),
                        new Step.Ask("?", List.of("music", "speech"), null, null, false));
    }

    @Test
    void scheduleSurvivesJson() {
        Schedule schedule = plan("{ 'show': 'Hello' }, " + blocks(2), 2, 3, Long.MIN_VALUE + 1);
        assertThat(JsonFile.of(Path.of("s.json"), JsonOutput.pretty(schedule)).bind(Schedule.class))
                .isEqualTo(schedule);
    }

    @Test
    void endlessSessionIsRefused() {
        assertThatThrownBy(() -> plan(blocks(10_000), 5, 5, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("150000 trials");
    }
}
