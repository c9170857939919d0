package wavefive.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class KnownHashesTest {
    private static final String PLANTED = "0".repeat(64);

    @TempDir
    private Path folder;

    @Test
    void anUnchangedFileIsNotReadAgainUnlessItsEntryIsTorn() throws IOException {
        Path file = Files.writeString(folder.resolve("sound"), "abc");
        assertThat(hashLater(file)).isEqualTo(Hashes.ofFile(file));
        Files.writeString(entries().get(0), PLANTED);
        assertThat(hashLater(file)).isEqualTo(PLANTED);
        Files.writeString(entries().get(0), PLANTED.substring(1));
        assertThat(hashLater(file)).isEqualTo(Hashes.ofFile(file));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anEditThatKeepsSizeAndDateIsSeen() throws Exception {
        Path file = Files.writeString(folder.resolve("sound"), "abc");
        FileTime date = Files.getLastModifiedTime(file);
        Object changed = Files.getAttribute(file, "unix:ctime");
        String before = hashLater(file);
        do {
            Files.setLastModifiedTime(Files.writeString(file, "abd"), date);
        } while (Files.getAttribute(file, "unix:ctime").equals(changed));
        assertThat(hashLater(file)).isEqualTo(Hashes.ofFile(file)).isNotEqualTo(before);
    }

    @Test
    void aFileThatCouldStillChangeWithinItsTimeIsNotRemembered() throws IOException {
        Instant start = Instant.now();
        new KnownHashes(cache()).hashOf(Files.writeString(folder.resolve("sound"), "abc"), start);
        assertThat(entries()).isEmpty();
    }

    @Test
    void linkingToAnEntryOfTheCacheKeepsItsHashKnown() throws IOException {
        Path entry = cache().put(Hashes.of(1), ".wav", file -> Files.writeString(file, "abc"));
        cache().hashOf(entry);
        Files.writeString(entries().get(0), PLANTED);
        Files.createLink(folder.resolve("link"), entry);
        assertThat(cache().hashOf(entry)).isEqualTo(PLANTED);
    }

    private Cache cache() {
        return new Cache(folder.resolve("cache"));
    }

    private String hashLater(Path file) {
        return new KnownHashes(cache()).hashOf(file, Instant.now().plus(KnownHashes.SETTLING.multipliedBy(2)));
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".sha256")).toList();
        }
    }
}
