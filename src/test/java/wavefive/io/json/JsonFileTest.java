package wavefive.io.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.io.InputException;

class JsonFileTest {
    enum Order {
        FIXED,
        NO_REPEATS
    }

    sealed interface Step {}

    @Kind("cut")
    record Cut(@Default("12") @Range(min = 1, max = 60) double seconds) implements Step {}

    @Kind("show")
    record Show(String show, @Nullable Integer times) implements Step {}

    @FormatVersion(1)
    record Plan(
            @Default("1") int formatVersion,
            @Default("{}") Map<String, JsonNode> parameters,
            @Default("\"fixed\"") Order order,
            @Size(min = 1) List<Step> steps) {}

    private static Plan read(String text, Map<String, String> overrides) {
        return JsonFile.of(Path.of("p.json"), text).withParameters(overrides).bind(Plan.class);
    }

    @Test
    void readsEveryFormOfKindAndWritesItBack() {
        Plan plan = read("""
                { // a comment
                  "parameters": { "long": 30 }, "order": "noRepeats",
                  "steps": [ "cut", { "cut": { "seconds": "$long" } }, { "show": "Hi", "times": 2 }, ] }
                """, Map.of("long", "45.5"));

        assertThat(plan.order()).isEqualTo(Order.NO_REPEATS);
        assertThat(plan.steps()).containsExactly(new Cut(12), new Cut(45.5), new Show("Hi", 2));
        assertThat(read(JsonOutput.pretty(plan), Map.of())).isEqualTo(plan);
    }

    @Test
    void listsEveryFaultWithItsPlace() {
        assertThatThrownBy(() -> read("""
                { "oder": "fixed",
                  "steps": [ { "cut": { "seconds": 99 } }, "cutt", { "show": "$nothing" } ] }
                """, Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "line 1, column 3: \"oder\" is not a key here. Did you mean \"order\"?",
                        "line 2, column 25: \"seconds\" must be from 1 to 60, not 99.",
                        "Did you mean \"cut\"?",
                        "\"nothing\" is not among the parameters");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"steps": [{"cut": {"seconds": 1,5}}]}   | decimal point
            {“steps”: []}                            | straight double quotation
            {"steps": [{"show": "a\\music"}]}        | backslash
            {"steps": ["cut"]                        | ends too early
            {"steps": ["cut"], "steps": ["cut"]}     | given twice
            {"steps": []}                            | at least 1 item
            {"steps": [{"show": "a", "times": 1.5}]} | whole number
            {"formatVersion": 2, "newKey": 1}        | newer WaveFive
            [1]                                      | must be an object
            """)
    void namesTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text, Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesDeepNestingAndUnknownOverrides() {
        assertThatThrownBy(() -> read("[".repeat(100_000), Map.of())).hasMessageContaining("64 brackets deep");
        assertThatThrownBy(() -> read("{\"parameters\": {\"count\": 1}, \"steps\": \"cut\"}", Map.of("cont", "2")))
                .hasMessageContaining("Did you mean \"count\"?");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void readsAnyEncoding(String charset, boolean marked, @TempDir Path folder) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "{\r\n\"Steps\": {\"show\": \"Écoutez\"}}";
        Path file = Files.write(folder.resolve("p.json"), text.getBytes(Charset.forName(charset)));

        assertThat(JsonFile.read(file, Plan.class).steps()).containsExactly(new Show("Écoutez", null));
    }
}
