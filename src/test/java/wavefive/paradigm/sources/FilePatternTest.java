package wavefive.paradigm.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.SafeFiles;

class FilePatternTest {
    @TempDir
    Path root;

    private List<String> find(String pattern) {
        return new FilePattern(pattern)
                .find(root).stream()
                        .map(file -> root.relativize(file).toString().replace('\\', '/'))
                        .toList();
    }

    @Test
    void findsVisibleFilesInOrderWhateverTheirCase() {
        for (String name : List.of("b.MIDI", "a [live].midi", "._a.midi", "c.txt", "old/d.midi", ".trash/e.midi")) {
            SafeFiles.writeText(root.resolve("Indie").resolve(name), "");
        }
        assertThat(find("indie\\*.midi")).containsExactly("Indie/a [live].midi", "Indie/b.MIDI");
        assertThat(find("Indie/*"))
                .containsExactly("Indie/a [live].midi", "Indie/b.MIDI", "Indie/c.txt")
                .isEqualTo(find("./Indie/"));
        assertThat(find("**/?.midi")).containsExactly("Indie/b.MIDI", "Indie/old/d.midi");
        assertThat(find("Indie/**")).hasSize(4);
        assertThat(find("Indie/a [live].midi")).hasSize(1);
        assertThat(find("Pop/*")).isEmpty();
    }
}
