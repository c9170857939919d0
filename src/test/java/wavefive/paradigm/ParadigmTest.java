package wavefive.paradigm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.io.Cache;
import wavefive.io.InputException;
import wavefive.io.Progress;
import wavefive.io.SafeFiles;
import wavefive.io.json.JsonOutput;
import wavefive.io.json.JsonSchema;
import wavefive.paradigm.plan.Planner;
import wavefive.paradigm.prepare.Preparation;
import wavefive.paradigm.schedule.Schedule;

class ParadigmTest {
    private static final Path SHIPPED = Path.of("paradigms");
    private static final Path SCHEMA = SHIPPED.resolve("paradigm.schema.json");

    @TempDir
    Path folder;

    @Test
    void aLevelOfNullDoesNotPassForTheDefault() {
        assertThatThrownBy(() -> Fixtures.read(
                        folder,
                        "'a': { 'files': 'a', 'levelDbSpl': null }, 'b': { 'poissonClicks': {}, 'levelDbPeSpl': null }",
                        "{ 'play': ['a', 'b'] }"))
                .hasMessageContainingAll("\"levelDbSpl\" must be a number", "\"levelDbPeSpl\" must be a number");
    }

    @Test
    void shippedSchemaIsThatOfTheRecords() throws IOException {
        String current = JsonSchema.of(Paradigm.class);
        Path fresh = Path.of("target", "paradigm.schema.json");
        SafeFiles.writeText(fresh, current);
        assertThat(Files.readString(SCHEMA).equals(current))
                .as("copy %s over %s", fresh, SCHEMA)
                .isTrue();
    }

    @Test
    void shippedParadigmsAreValidByReaderAndSchema() throws IOException {
        Schema schema =
                SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(Files.readString(SCHEMA));
        List<String> texts = new ArrayList<>();
        try (Stream<Path> files = Files.list(SHIPPED)) {
            for (Path file : files.filter(f -> f.toString().endsWith(".json") && !f.equals(SCHEMA))
                    .toList()) {
                texts.add(Files.readString(file));
            }
        }
        assertThat(texts).hasSizeGreaterThan(2);
        for (String text : texts) {
            assertThat(schema.validate(text, InputFormat.JSON)).isEmpty();
            assertThat(schema.validate(text.replace("\"sequence\"", "\"seqeunce\""), InputFormat.JSON))
                    .isNotEmpty();
            Path file = Files.writeString(folder.resolve("copy.json"), text);
            Paradigm paradigm = Paradigm.read(file, Map.of());
            assertThat(Paradigm.read(Files.writeString(file, JsonOutput.pretty(paradigm)), Map.of()))
                    .isEqualTo(paradigm);
        }
    }

    @Test
    void publishedStudyHasItsTrialsAndPools() {
        Paradigm study = Paradigm.read(SHIPPED.resolve("music-speech.json"), Map.of());
        Schedule schedule = Planner.plan(study, Fixtures.clips(study, name -> name.equals("click") ? 10 : 40), 1);

        assertThat(schedule.trials()).hasSize(10 + 12 * 40);
        assertThat(schedule.seconds()).isEqualTo(490 * 1.5);
        assertThat(schedule.pools().get("music"))
                .containsExactly("acoustic", "classical", "hiphop", "jazz", "metal", "pop");
        assertThat(schedule.pools().get("speech")).hasSize(6);
        assertThat(study.analysisSettings().comparisons())
                .containsExactly(new AnalysisSettings.Pair("music", "speech"));
    }

    @Test
    void allCrossFaultsAreListedWithTheirLines() {
        assertThatThrownBy(() -> Fixtures.read(folder, """
                { 'name': 'Faulty', 'stimuli': {
                    'jazz': { 'files': 'a', 'tags': ['music'] },
                    'rock': { 'files': 'b', 'tags': ['Music'] },
                    'news': { 'files': 'c', 'tags': ['jazz'] } },
                  'sequence': [ { 'play': ['jaz', 'rock'] },
                    { 'ask': '?', 'choices': ['rock', 'news'], 'correct': 'mostFrequentTag' } ],
                  'analysis': { 'compare': [['rock', 'news'], ['rock']],
                    'regressors': ['pulses'] } }
                """))
                .isInstanceOf(InputException.class)
                .hasMessageFindingMatch("line 3, .*differ only in letter case")
                .hasMessageFindingMatch("line 4, .*also the name of a stimulus")
                .hasMessageFindingMatch("line 5, .*Did you mean \"jazz\"")
                .hasMessageFindingMatch("line 6, .*\"news\" cannot be counted")
                .hasMessageFindingMatch("line 7, .*\"news\" is not a stimulus or tag that is played")
                .hasMessageFindingMatch("line 7, .*two different names")
                .hasMessageFindingMatch("line 8, .*has no pulses");
    }

    @Test
    void faultyValuesAndCrossFaultsComeInOneListWithNoFalseOnes() {
        assertThatThrownBy(() -> Fixtures.read(folder, """
                { 'name': 'Faulty', 'stimuli': {
                    'jazz': { 'file': 'a', 'tags': ['music'] },
                    'news': { 'files': 'c', 'levelDbSpl': 650 } },
                  'sequence': [ { 'block': [
                    { 'play': ['music', 'new'], 'ordre': 'shuffled' },
                    { 'paly': 'news' } ] },
                    { 'play': 'jazz', 'blockSize': 2, 'afterBlock': { 'ask': '?' } } ],
                  'analysis': { 'compare': [['jazz', 'news']] } }
                """))
                .hasMessageFindingMatch("line 2, .*Did you mean \"files\"")
                .hasMessageFindingMatch("line 3, .*not 650")
                .hasMessageFindingMatch("line 5, column 25: .*Did you mean \"news\"")
                .hasMessageFindingMatch("line 5, column 33: .*Did you mean \"order\"")
                .hasMessageFindingMatch("line 6, .*Did you mean \"play\"")
                .hasMessageFindingMatch("line 7, .*\"choices\" is missing")
                .satisfies(e -> assertThat(e.getMessage()).hasLineCount(6));
    }

    @Test
    void blocksMayStandEightDeep() {
        IntFunction<Paradigm> nested = depth -> Fixtures.read(
                folder,
                "'a': { 'files': 'a' }",
                "{ 'block': [".repeat(depth) + "{ 'play': 'a' }" + "] }".repeat(depth));
        assertThat(nested.apply(8).playedStimuli()).containsExactly("a");
        assertThatThrownBy(() -> nested.apply(9)).hasMessageContaining("only 8 deep");
    }

    @Test
    void groupWithoutStimuliPassesOnlyIfNoSlipCanExplainIt() {
        String draft = """
                { 'name': 'Draft', 'stimuli': { 'click': { 'poissonClicks': { 'seconds': 1, 'count': 1 }, 'tags': ['music'] } @ },
                  'sequence': { 'play': ['music', 'speech'],
                    'afterBlock': { 'ask': '?', 'choices': ['music', 'speech'], 'correct': 'mostFrequentTag' } },
                  'analysis': { 'compare': [['music', 'speech']] } }
                """;
        Paradigm paradigm = Fixtures.read(folder, draft.replace("@", ""));
        assertThat(paradigm.analysisSettings().comparisons()).isEmpty();
        assertThat(Preparation.prepare(
                                paradigm, folder, 48_000, Fixtures::referenceLevels, new Cache(folder), Progress.SILENT)
                        .notes())
                .singleElement()
                .asString()
                .contains("No stimulus has the tag \"speech\"");
        for (String slip :
                List.of(", 'news': { 'files': 'a' }", ", 'news': { 'files': 'a', 'tags': ['music', 'speach'] }")) {
            assertThatThrownBy(() -> Fixtures.read(folder, draft.replace("@", slip)))
                    .hasMessageContaining("\"speech\" is neither a stimulus nor a tag");
        }
    }

    @Test
    void contradictorySettingsAreRefused() {
        assertThatThrownBy(() -> Fixtures.read(
                        folder,
                        """
                'a': { 'files': '../a/*' },
                'b': { 'files': 'b', 'steps': ['cut', 'cut'] },
                'c': { 'files': 'c', 'steps': { 'cut': { 'seconds': 1, 'fadeSeconds': 1 } } },
                'd': { 'poissonClicks': {}, 'levelDbPeSpl': 60, 'levelDbPpeSpl': 60 }
                """,
                        "{ 'play': 'a', 'blockSize': 5 }, { 'ask': '?', 'choices': ['yes', 'no'], 'correct': 'yse' }"))
                .hasMessageContainingAll(
                        "outside the stimuli folder",
                        "only one cut",
                        "at most half",
                        "not both",
                        "without \"afterBlock\"",
                        "Did you mean \"yes\"");
    }
}
