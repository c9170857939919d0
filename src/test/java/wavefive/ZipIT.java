package wavefive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class ZipIT {
    @Test
    void everyLibraryInTheZipHasItsLicenceListed() throws IOException {
        Path newest;
        try (Stream<Path> files = Files.list(Path.of("target"))) {
            newest = files.filter(file -> file.toString().endsWith(".zip"))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow();
        }
        try (var zip = new ZipFile(newest.toFile())) {
            ZipEntry list = zip.stream()
                    .filter(entry -> entry.getName().endsWith("/THIRD-PARTY.md"))
                    .findFirst()
                    .orElseThrow();
            String text = new String(zip.getInputStream(list).readAllBytes(), StandardCharsets.UTF_8);

            assertThat(zip.stream().map(ZipEntry::getName).filter(name -> name.matches(".*/lib/.*\\.jar")))
                    .isNotEmpty()
                    .allSatisfy(jar -> assertThat(text).contains("`" + jar.replaceAll(".*/|-\\d.*", "") + "`"));
        }
    }
}
