package wavefive.paradigm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.paradigm.plan.Planner;
import wavefive.paradigm.plan.Randomisation;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;

class TrialListTest {
    private static final String CLEAN = """
            stimulus,item,levelDb,polarity,question,choice1,choice2,correct
            news,2,52.5,inverted,Où?,here,there,there
            jazz,1,60,original,,,,
            """;

    @TempDir
    Path folder;

    private Schedule plan(byte[] list) throws IOException {
        return plan(list, "");
    }

    private Schedule plan(byte[] list, String furtherKeys) throws IOException {
        Files.write(folder.resolve("list.csv"), list);
        Paradigm paradigm = Fixtures.read(
                folder,
                "'jazz': { 'files': 'a' }, 'news': { 'files': 'b' }",
                "{ 'play': ['jazz', 'news'], 'trialList': 'list.csv'" + furtherKeys + " }");
        return Planner.plan(paradigm, Fixtures.clips(paradigm, name -> 2), new Randomisation(1, "1"), folder);
    }

    private Schedule plan(String list) throws IOException {
        return plan(list.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void eachRowIsATrialWithItsOwnQuestion() throws IOException {
        assertThat(plan(CLEAN).steps())
                .containsExactly(
                        new Step.Trial(1, "news 52.5 dB-002", "news 52.5 dB", -1, 0.5),
                        new Step.Ask("Où?", List.of("here", "there"), "there", null, false),
                        new Step.Trial(2, "jazz 60 dB-001", "jazz 60 dB", 1, 0.5));
    }

    @Test
    void theListsQuestionsGetFeedbackWithoutAQuestionInTheEntry() throws IOException {
        String feedback = ", 'feedback': { 'right': 'Oui.' }";
        assertThat(plan(CLEAN.getBytes(StandardCharsets.UTF_8), feedback).steps())
                .contains(new Step.Ask(
                        "Où?", List.of("here", "there"), "there", new Step.Feedback("Oui.", "Wrong.", 1), false));
        assertThatThrownBy(() -> plan("stimulus\njazz\n".getBytes(StandardCharsets.UTF_8), feedback))
                .hasMessageContaining("no row has a right answer");
    }

    @Test
    void aGermanSpreadsheetGivesTheSameSchedule() throws IOException {
        String saved = "My trials\r\n"
                + CLEAN.replace(',', ';')
                        .replace('.', ',')
                        .replace("news", " NEWS ")
                        .replace("levelDb", "Level dB")
                        .replace("\n", "\r\n;;;\r\n");
        assertThat(plan(saved.getBytes(StandardCharsets.UTF_16))).isEqualTo(plan(CLEAN));
    }

    @Test
    void anAccentMatchesHoweverItWasSaved() throws IOException {
        assertThat(plan("stimulus,question,choice1,choice2,correct\njazz,Où?,l\u00E0,ici,la\u0300\n")
                        .steps())
                .contains(new Step.Ask("Où?", List.of("l\u00E0", "ici"), "l\u00E0", null, false));
    }

    @Test
    void withoutItemsTheSoundsAreTakenInTurn() throws IOException {
        assertThat(plan("stimulus\njazz\nnews\njazz\njazz\n").trials())
                .map(Step.Trial::clip)
                .containsExactly("jazz-001", "news-001", "jazz-002", "jazz-001");
    }

    @Test
    void everyFaultyCellIsNamedByRowAndColumn() {
        assertThatThrownBy(() -> plan("stimulus,item,levelDb,gap\njaz,8:12,60,1\nnews,1.5,,1\n,1,600,1\n"))
                .hasMessageContainingAll(
                        "Did you mean \"gapSeconds\"",
                        "row 2, column \"stimulus\": cannot be \"jaz\"",
                        "row 2, column \"item\": \"8:12\" is not a number",
                        "row 3, column \"item\": must be a whole number",
                        "row 3, column \"levelDb\": has no value",
                        "row 4, column \"stimulus\": has no value",
                        "row 4, column \"levelDb\": must be from");
        assertThatThrownBy(() -> plan("stimulus,item\njazz,3\n"))
                .hasMessageContaining("row 2, column \"item\": \"jazz\" has only 2 sounds");
    }
}
