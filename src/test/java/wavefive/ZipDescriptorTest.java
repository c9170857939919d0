package wavefive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ZipDescriptorTest {
    /** Maven passes over a name that matches nothing, and a pattern would take a laboratory's own sounds along. */
    @Test
    void eachShippedStimulusIsNamedInFullAndExists() throws IOException {
        List<String> shipped = Pattern.compile("<include>(stimuli[^<]*)</include>")
                .matcher(Files.readString(Path.of("src/assembly/zip.xml")))
                .results()
                .map(include -> include.group(1))
                .toList();

        assertThat(shipped)
                .isNotEmpty()
                .allSatisfy(name -> assertThat(Path.of(name)).isRegularFile());
    }
}
