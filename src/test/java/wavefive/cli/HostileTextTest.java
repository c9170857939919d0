package wavefive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.io.SafeFiles;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;
import wavefive.testing.Cli;

class HostileTextTest {
    /** A formula, markup, quotes, separators, a way out of the folder, a format and another script. */
    private static final String NAME = "=1<zz a='\"'>&{{x}},;/../../%s$1 听";
    /** With what no name may hold: controls, a line break, a change of direction, and half a character. */
    private static final String TEXT = NAME + "\u001B[2J\u0007\0\r\n=2\t=3\u202E\uD800";

    private static final String FILE_NAME = "=1<zz a='\"'>&%s\u001B[2J";
    private static final Pattern PLOT = Pattern.compile("(?<=data:image/svg\\+xml;base64,)[^\"]+");

    @TempDir
    Path folder;

    @Test
    void namesAndNotesStayTextFromTheRunToTheExport() throws Exception {
        Path paradigm = paradigm(NAME);
        Path sound = folder.resolve("sounds/" + FILE_NAME + ".wav");
        Path rig = Files.writeString(
                folder.resolve("rig.json"),
                Files.readString(Path.of("hardware/virtual-deaf.json"))
                        .replace("\"EP1\"", json(NAME))
                        .replace("\"Virtual booth, deaf listener\"", json(TEXT))
                        .replace("\"listener\":", "\"amplifier\": { \"clockPpm\": 0 }, \"listener\":"));
        Path out = folder.resolve("a/b/out");
        Path first = Session.nextFolder(out, NAME + 1);
        Path second = Session.nextFolder(out, NAME + 2);

        expectText("prepare", paradigm, "--rig", rig, "--out", out.resolve("preview.html"));
        expectText("run", paradigm, "--rig", rig, "--subject", NAME + 1, "--out", first, "--seed", 1);
        expectText("run", paradigm, "--rig", rig, "--subject", NAME + 2, "--out", second, "--seed", 2);
        try (Journal journal = Journal.open(Session.journalIn(first))) {
            journal.append(new Event.Note(TEXT + "long".repeat(5000)));
        }
        expectText("analyze", first);
        expectText("group", first, second, "--out", out.resolve("study"));
        expectText("export", first, second, "--bids", out.resolve("bids"));

        assertThat(Cli.summary(first).get("subject").asText()).isEqualTo(NAME + 1);
        assertThat(Cli.summary(first).at("/analysis/channels/0").asText()).isEqualTo(NAME);
        assertThat(Cli.summary(first).at("/notes/0").asText()).contains(NAME);
        assertThat(Cli.summary(first).get("clockDriftPpm").asText()).isEqualTo("0.0");
        assertThat(filesIn(folder, ""))
                .filteredOn(file -> !file.startsWith(out))
                .containsOnly(paradigm, rig, sound);
        assertThat(filesIn(out, ".html")).hasSize(4).allSatisfy(HostileTextTest::assertNoMarkup);
        assertThat(filesIn(out, ".csv")).isNotEmpty().allSatisfy(HostileTextTest::assertNoFormula);
        // Tables for programs hold every name exactly.
        assertThat(filesIn(out, "events.tsv"))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(file).content().doesNotContain("'="));
    }

    @Test
    void differentSubjectsNeverShareAFolder() {
        String stem = "x".repeat(60);
        assertThat(Stream.of("张三", "李四", "Иван", "a b", "a_b", "a/b", "a.b", "..", ".", "_", stem, stem + 1, stem + 2)
                        .map(subject -> Session.nextFolder(folder, subject)))
                .allMatch(session -> session.normalize().getParent().getParent().equals(folder))
                .map(session -> session.toString().toLowerCase(Locale.ROOT))
                .doesNotHaveDuplicates();
        assertThat(Session.nextFolder(folder, "P-07_b")).isEqualTo(folder.resolve("sub-P-07_b/ses-1"));
        assertThat(Session.nextFolder(folder, "Zoe\u0308")).isEqualTo(Session.nextFolder(folder, "Zo\u00EB"));
    }

    @Test
    void namesThatWouldNotComeBackFromATableAreRefusedBeforeTheRun() throws IOException {
        for (String name : List.of("a\u001B[2J", "a\nb", "N/A", "a\u00A0", "a\uD800", "x".repeat(61))) {
            assertThat(Cli.refusal("check", paradigm(name)))
                    .contains("A name or tag needs")
                    .doesNotContain("\u001B");
            assertThat(Cli.refusal("run", paradigm("a"), "--subject", name, "--out", folder.resolve("out")))
                    .contains("The subject's code needs");
        }
    }

    private Path paradigm(String condition) throws IOException {
        float[] hum = new float[4800];
        for (int i = 0; i < hum.length; i++) {
            hum[i] = (float) (0.1 * Math.sin(i / 10.0));
        }
        SafeFiles.write(
                folder.resolve("sounds/" + FILE_NAME + ".wav"), file -> WavWriter.write(file, Sound.mono(48_000, hum)));
        return Files.writeString(folder.resolve(FILE_NAME + ".json"), """
                { "name": %1$s, "stimuliFolder": ".",
                  "stimuli": { %2$s: { "poissonClicks": { "seconds": 1, "count": 2 } }, "../x": { "files": "sounds" } },
                  "sequence": [{ "play": [%2$s], "gapSeconds": 0.1 }, { "ask": %1$s, "choices": [%1$s, "+A1"] }] }
                """.formatted(json(TEXT), json(condition)));
    }

    private static String json(String text) {
        return TextNode.valueOf(text).toString().replace("\uD800", "\\uD800");
    }

    private static void expectText(Object... args) {
        Cli result = Cli.succeeds(args);
        assertThat(result.out() + result.err()).doesNotContain("\u001B", "\u0007", "\0", "\u202E");
    }

    private static void assertNoMarkup(Path page) throws Exception {
        String html = Files.readString(page);
        assertThat(html).contains("&lt;zz").doesNotContain("<zz", "a='\"");
        List<String> plots =
                PLOT.matcher(html).results().map(MatchResult::group).toList();
        assertThat(plots).isNotEmpty();
        for (String plot : plots) {
            var svg = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(Base64.getDecoder().decode(plot)));
            assertThat(svg.getElementsByTagName("zz").getLength()).isZero();
        }
    }

    private static void assertNoFormula(Path table) throws IOException {
        try (CSVParser rows = CSVParser.parse(table, UTF_8, CSVFormat.DEFAULT)) {
            assertThat(rows.stream().flatMap(row -> row.stream()))
                    .as(table.toString())
                    .noneMatch(cell -> cell.startsWith("=") || cell.startsWith("+") || cell.contains("\0"));
        }
    }

    private static List<Path> filesIn(Path root, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(
                            file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
                    .toList();
        }
    }
}
