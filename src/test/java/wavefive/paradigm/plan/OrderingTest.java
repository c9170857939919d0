package wavefive.paradigm.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import wavefive.io.InputException;
import wavefive.io.json.JsonFile;
import wavefive.io.json.JsonOutput;
import wavefive.paradigm.Fixtures;
import wavefive.paradigm.Paradigm;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.ClipPart;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.paradigm.schedule.Step.Trial;
import wavefive.stimulus.Facet;

/** The stimuli are called a, b, c and so on, and all have the tag "all". */
class OrderingTest {
    private static Paradigm paradigm(int stimuli, String sequence) {
        String definitions = IntStream.range(0, stimuli)
                .mapToObj(i -> "'" + (char) ('a' + i) + "': { 'files': 'x', 'tags': 'all' }")
                .collect(Collectors.joining(", "));
        String json = "{ 'name': 'Test', 'stimuli': {" + definitions + "}, 'sequence': [" + sequence + "] }";
        return JsonFile.of(Path.of("test.json"), json.replace('\'', '"')).bind(Paradigm.class);
    }

    private static Schedule plan(String sequence, List<Integer> sounds, Randomisation randomisation) {
        Paradigm paradigm = paradigm(sounds.size(), sequence);
        return Planner.plan(
                paradigm,
                Fixtures.clips(paradigm, name -> sounds.get(name.charAt(0) - 'a')),
                randomisation,
                Path.of(""));
    }

    private static Schedule plan(String sequence, List<Integer> sounds, long seed) {
        return plan(sequence, sounds, new Randomisation(seed, "1"));
    }

    private static String conditions(Schedule schedule) {
        return schedule.trials().stream().map(Trial::condition).collect(Collectors.joining());
    }

    private static void assertApart(List<Trial> trials, Function<Trial, String> key) {
        for (int i = 1; i < trials.size(); i++) {
            assertThat(key.apply(trials.get(i))).isNotEqualTo(key.apply(trials.get(i - 1)));
        }
    }

    @Test
    void aBreakStaysBetweenCounterbalancedEntries() {
        String block = "{ 'block': [{ 'play': 'a' }, { 'play': 'b' }], 'order': 'counterbalanced', 'repeats': 2,"
                + " 'betweenEntries': { 'text': '-' }, 'betweenRepeats': { 'text': '|' } }";
        assertThat(List.of("1", "2"))
                .map(subject -> plan(block, List.of(1, 1), new Randomisation(1, subject)).steps().stream()
                        .map(step -> step instanceof Trial trial ? trial.condition() : ((Step.Show) step).text())
                        .collect(Collectors.joining()))
                .containsExactly("a-b|a-b", "b-a|b-a");
    }

    @Property(seed = "1", tries = 150)
    void noConditionComesTwiceInARowUnlessThatCannotBeAvoided(
            @ForAll @Size(min = 1, max = 4) List<@IntRange(min = 1, max = 7) Integer> sounds,
            @ForAll @IntRange(min = 1, max = 3) int repeats,
            @ForAll long seed) {
        String play = "{ 'play': 'all', 'order': 'shuffled', 'noRepeats': 'condition', 'repeats': " + repeats + " }";
        int total = repeats * sounds.stream().mapToInt(n -> n).sum();
        // The commonest needs another trial between each two of its own.
        if (2 * repeats * Collections.max(sounds) - 1 > total) {
            assertThatThrownBy(() -> plan(play, sounds, seed))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("twice in a row");
            return;
        }
        List<Trial> trials = plan(play, sounds, seed).trials();
        assertApart(trials, Trial::condition);
        assertThat(trials).hasSize(total);
        assertThat(trials.stream()
                        .collect(Collectors.groupingBy(Trial::clip, Collectors.counting()))
                        .values())
                .containsOnly((long) repeats);
    }

    @Property(seed = "2", tries = 50)
    void interleavedConditionsTakeTurnsUntilTheyRunOut(
            @ForAll @Size(min = 1, max = 5) List<@IntRange(min = 1, max = 6) Integer> sounds) {
        List<String> expected = new ArrayList<>();
        for (int turn = 1; turn <= 6; turn++) {
            for (int i = 0; i < sounds.size(); i++) {
                if (turn <= sounds.get(i)) {
                    expected.add((char) ('a' + i) + "-00" + turn);
                }
            }
        }
        assertThat(plan("{ 'play': 'all', 'order': 'interleaved' }", sounds, 0).trials())
                .map(Trial::clip)
                .isEqualTo(expected);
    }

    @Property(seed = "3", tries = 50)
    void attentionAlternatesAndNoPieceComesTwiceInARow(
            @ForAll @IntRange(min = 3, max = 8) int pieces, @ForAll long seed) {
        List<Trial> trials = plan(
                        "{ 'play': 'a', 'attend': ['x', 'y'], 'order': 'shuffledInterleaved', 'noRepeats': 'sound', 'repeats': 2 }",
                        List.of(pieces),
                        seed)
                .trials();
        assertApart(trials, Trial::attended);
        assertApart(trials, trial -> trial.clip().substring(trial.clip().indexOf('-')));
        assertThat(trials.subList(0, 2 * pieces)).map(Trial::clip).doesNotHaveDuplicates();
    }

    @Test
    void chanceDecidesWhoTakesTheFirstTurn() {
        assertThat(IntStream.range(0, 20)
                        .mapToObj(seed -> conditions(
                                plan("{ 'play': 'all', 'order': 'shuffledInterleaved' }", List.of(2, 2), seed))))
                .containsOnly("abab", "baba");
    }

    @Property(seed = "4", tries = 24)
    void overAFullSetOfSubjectsEachPlaceAndEachSuccessionIsEquallyCommon(
            @ForAll @IntRange(min = 2, max = 7) int n,
            @ForAll @IntRange(min = 0, max = 50) int first,
            @ForAll boolean asBlock) {
        String sequence = asBlock
                ? IntStream.range(0, n)
                        .mapToObj(i -> "{ 'play': '" + (char) ('a' + i) + "' }")
                        .collect(Collectors.joining(", ", "{ 'order': 'counterbalanced', 'block': [", "] }"))
                : "{ 'play': 'all', 'order': 'counterbalanced' }";
        int subjects = n % 2 == 0 ? n : 2 * n;
        Map<String, Integer> counts = new HashMap<>();
        for (int subject = first; subject < first + subjects; subject++) {
            String order = conditions(
                    plan(sequence, Collections.nCopies(n, 1), new Randomisation(subject, "exp2-P0" + subject + "b")));
            for (int place = 0; place < n; place++) {
                counts.merge(order.charAt(place) + " at " + place, 1, Integer::sum);
                if (place > 0) {
                    counts.merge(order.substring(place - 1, place + 1), 1, Integer::sum);
                }
            }
        }
        assertThat(counts).hasSize(n * n + n * (n - 1));
        assertThat(counts.values()).containsOnly(subjects / n);
    }

    @Test
    void aCodeWithoutANumberIsRefusedOnlyWhereItMatters() {
        var randomisation = new Randomisation(1, "pilot");
        assertThat(conditions(plan("{ 'play': 'all' }", List.of(1, 1), randomisation)))
                .isEqualTo("ab");
        assertThatThrownBy(() -> plan("{ 'play': 'all', 'order': 'counterbalanced' }", List.of(1, 1), randomisation))
                .hasMessageContaining("pilot01");
    }

    @Property(seed = "5", tries = 30)
    void shuffledBlocksStayWholeAndApartWithBreaksBetweenRounds(@ForAll long seed) {
        Schedule schedule = plan("""
                { 'block': [{ 'play': 'a' }, { 'block': [{ 'play': 'b' }, { 'play': 'c' }], 'repeats': 2 }, { 'play': 'd' }],
                  'order': 'shuffled', 'noRepeats': true, 'repeats': 4, 'betweenRepeats': { 'seconds': 10 } }""", List.of(1, 1, 1, 1), seed);
        String order = conditions(schedule).replace("bcbc", "B");
        assertThat(order).matches("([aBd]{3}){4}").doesNotContainPattern("(.)\\1");
        assertThat(schedule.seconds()).isEqualTo(24 * 1.5 + 3 * 10);
    }

    @Property(seed = "6", tries = 50)
    void eachLevelIsAConditionWithBalancedSignsWhateverWasPractised(
            @ForAll @IntRange(min = 1, max = 5) int sounds,
            @ForAll @IntRange(min = 1, max = 3) int repeats,
            @ForAll long seed) {
        Schedule schedule = plan(
                "{ 'block': { 'play': 'a', 'levelsDb': 40 }, 'practice': true },"
                        + "{ 'play': 'a', 'levelsDb': [40, 52.5, 70], 'order': 'shuffled', 'repeats': " + repeats
                        + " }",
                List.of(sounds),
                seed);
        var byLevel = schedule.trials().stream()
                .filter(trial -> !trial.practice())
                .collect(Collectors.groupingBy(trial -> schedule.clipOf(trial).levelDb()));
        assertThat(byLevel).containsOnlyKeys(40.0, 52.5, 70.0).allSatisfy((level, trials) -> {
            assertThat(trials).hasSize(sounds * repeats);
            assertThat(trials.stream().mapToInt(Trial::polarity).sum()).isBetween(-1, 1);
            assertThat(schedule.clipOf(trials.get(0)).tracks().get(0).levelDb()).isEqualTo(level);
        });
        assertThat(schedule.pools())
                .containsEntry("all 52.5 dB", List.of("a 52.5 dB"))
                .hasSize(3);
    }

    @Property(seed = "7", tries = 20)
    void theSeedDecidesAllThatIsRandomAndTheScheduleSurvivesJson(@ForAll long seed) {
        String sequence = """
                { 'order': 'shuffled', 'repeats': 2, 'block': [{ 'break': { 'seconds': 1 } }, 'break',
                  { 'play': 'all', 'order': 'shuffledInterleaved', 'gapSeconds': 1, 'gapJitterSeconds': 0.25, 'leadTriggerSeconds': 0.5,
                    'afterTrial': { 'ask': '?', 'choices': ['x', 'y'], 'correct': 'x', 'feedback': {} } }] }""";
        Schedule schedule = plan(sequence, List.of(4, 4), seed);
        assertThat(plan(sequence, List.of(4, 4), seed)).isEqualTo(schedule);
        assertThat(plan(sequence, List.of(4, 4), seed + 1).steps()).isNotEqualTo(schedule.steps());
        assertThat(schedule.trials())
                .map(Trial::gapSeconds)
                .doesNotHaveDuplicates()
                .allMatch(gap -> gap >= 1 && gap <= 1.25);
        assertThat(JsonFile.of(Path.of("s.json"), JsonOutput.pretty(schedule)).bind(Schedule.class))
                .isEqualTo(schedule);
    }

    @Test
    void theAttendedStreamNamesResponsesTargetsPromptsAndAnswers() {
        Paradigm paradigm = paradigm(2, """
                { 'play': 'a', 'attend': ['x', 'y'], 'prompt': 'Follow {attend}', 'precededBy': { 'y': 'b' }, 'detect': {},
                  'afterTrial': { 'ask': '?', 'choices': ['1', '2'], 'correctFor': { 'y': '2', 'all': '1' } } }""");
        Clip plain = Fixtures.clips(paradigm, name -> 1).clipsOf("b").get(0);
        Facet facet = Facet.WHOLE.withStimulus("a");
        ClipPart clipPart = plain.tracks().get(0);
        var mixed = new Clip(
                plain.file(),
                "0",
                48_000,
                plain.loudness(),
                65,
                plain.levelKind(),
                List.of(clipPart.as(facet.withStream("x"), 65), clipPart.as(facet.withStream("y"), 65)),
                Map.of("x", List.of(0.25), "y", List.of(0.75)));
        Schedule schedule =
                Planner.plan(paradigm, Fixtures.prepared(Map.of("a", List.of(mixed), "b", List.of(plain))), 1);

        assertThat(schedule.trials()).map(Trial::condition).containsExactly("a attend x", "b", "a attend y");
        assertThat(schedule.trials()).map(Trial::prompt).containsExactly("Follow x", "Follow y", null);
        Trial last = schedule.trials().get(2);
        assertThat(last.detection()).isEqualTo(new Step.Detection(2, List.of(0.75), List.of(0.25)));
        assertThat(last.gapSeconds())
                .as("the last window closes 1.75 s after the sound")
                .isEqualTo(1.75);
        assertThat(schedule.pools())
                .containsEntry("attended", List.of("a x attended", "a y attended"))
                .containsEntry("ignored", List.of("a y ignored", "a x ignored"));
        assertThat(schedule.steps())
                .filteredOn(Step.Ask.class::isInstance)
                .map(step -> ((Step.Ask) step).correct())
                .containsExactly("1", "2");
    }

    @Test
    void whatCannotWorkIsRefusedBeforeItIsLaidOut() {
        String endless = "{ 'repeats': 10000, 'block': ".repeat(8) + "{ 'show': 'x' }" + "}".repeat(8);
        Map.of(
                        endless,
                        "a session may have",
                        "{ 'play': 'a', 'noRepeats': 'condition' }",
                        "puts two of them together",
                        "{ 'play': 'a', 'detect': {} }",
                        "have no targets",
                        "{ 'play': 'a', 'leadTriggerSeconds': 0.98 }",
                        "could be taken for the onset")
                .forEach((sequence, cause) -> assertThatThrownBy(() -> plan(sequence, List.of(2), 0))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }
}
