package wavefive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the public API of docs/library.md. Add lines to the list when the API grows, but never take one out. */
class LibraryApiTest {
    private static final Path LIST = Path.of("src/test/resources/library-api.txt");

    @Test
    void everyPromisedMemberIsStillThere() throws IOException, ClassNotFoundException {
        List<String> promised = Files.readAllLines(LIST);
        List<String> present = new ArrayList<>();
        for (String type : promised.stream()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .distinct()
                .toList()) {
            present.addAll(members(Class.forName(type)));
        }

        assertThat(promised).isNotEmpty().isSubsetOf(present);
    }

    @Test
    void theManualNamesEveryTypeThatTheApiExposes() throws IOException {
        String manual = Files.readString(Path.of("docs/library.md"));
        String table = manual.substring(manual.indexOf("## The public API"));

        assertThat(Pattern.compile("wavefive[.a-z]+\\.[A-Z]\\w*")
                        .matcher(Files.readString(LIST))
                        .results()
                        .map(MatchResult::group)
                        .filter(type -> !type.startsWith("wavefive.analysis.result."))
                        .map(type -> type.substring(type.lastIndexOf('.') + 1))
                        .distinct())
                .isNotEmpty()
                .allSatisfy(name -> assertThat(table).containsPattern("`" + name + "[`.]"));
    }

    /** One line for each public field, constructor and method. */
    static List<String> members(Class<?> type) {
        return Stream.of(
                        Arrays.stream(type.getFields())
                                .map(field -> field.getName() + ": "
                                        + field.getGenericType().getTypeName()),
                        Arrays.stream(type.getConstructors()).map(constructor -> "new" + parameters(constructor)),
                        Arrays.stream(type.getMethods()).map(LibraryApiTest::signature))
                .flatMap(lines -> lines)
                .map(member -> type.getName() + " " + member)
                .toList();
    }

    private static String signature(Method method) {
        return method.getName() + parameters(method) + ": "
                + method.getGenericReturnType().getTypeName();
    }

    private static String parameters(Executable executable) {
        return Arrays.stream(executable.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
