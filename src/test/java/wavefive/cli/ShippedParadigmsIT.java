package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import wavefive.testing.Cli;
import wavefive.testing.Needs;

/** Runs each file in paradigms/, shortened, to its report. PARADIGM=NAME in the environment picks one row. */
class ShippedParadigmsIT {
    private static final List<Row> ROWS = List.of(
            new Row("demo")
                    .set("trialsPerType=1", "trialSeconds=3", "repeats=1", "clickTrials=1", "clickSeconds=3")
                    .expect(3, "click", "speech", "music"),
            new Row("continuous-speech")
                    .set("epochsPerStory=1", "epochSeconds=4", "overlapSeconds=1", "clickSeconds=3", "clickRepeats=1")
                    .clip("speech_female_lj.wav", "speech/female-audiobook")
                    .clip("speech_male_greenman.flac", "speech/male-audiobook")
                    .expect(4, "female", "male", "speech", "poisson left", "poisson right", "periodic"),
            new Row("competing-instruments")
                    .set("share=0.08", "soloShare=0.02", "vibratos=1")
                    .expect(
                            4,
                            "duet guitar attended",
                            "duet piano ignored",
                            "guitar alone",
                            "piano alone",
                            "attended",
                            "ignored"),
            new Row("parallel-abr")
                    .set("trials=1", "trialSeconds=2")
                    .expect(2, "bursts 500 Hz left", "bursts 8000 Hz right"),
            new Row("click-level-series")
                    .set("levelsDb=[40, 70]", "trialsPerLevel=2", "trialSeconds=1.5")
                    .expect(4, "click 40 dB", "click 70 dB"),
            new Row("click-rate-series").set("sweeps=60").expect(4, "11.3 a second", "91.1 a second"),
            new Row("oddball")
                    .set("sweeps=14")
                    .expect(1)
                    .then(out -> assertThat(Cli.summary(out).get("averages").findValuesAsText("condition"))
                            .containsExactly("tone standard", "tone deviant", "mismatch")),
            new Row("ffr")
                    .set("sweeps=40")
                    .expect(1)
                    .then(out -> assertThat(Cli.summary(out).get("steadyState").findValuesAsText("verdict"))
                            .containsExactly("present", "present")),
            new Row("assr")
                    .set("sweeps=2")
                    .expect(2)
                    .then(out -> assertThat(Cli.summary(out).get("steadyState").findValuesAsText("frequencyHz"))
                            .containsExactly("40.0", "77.0", "83.0", "89.0", "95.0")),
            new Row("abr-audiogram")
                    .set("sweeps=480", "lookSeconds=6")
                    .expect(2, "pips 500 Hz left 50 dB")
                    .then(out -> {
                        assertThat(out.resolve("journal.jsonl")).content().contains("searched");
                        assertThat(out.resolve("report.html"))
                                .content()
                                .doesNotContain(": the lowest level with a response is");
                    }),
            new Row("pure-tone-audiogram")
                    .set("tones=[\"4000 Hz left\"]")
                    .expect(0)
                    .then(out -> assertThat(Cli.summary(out)
                                    .at("/thresholds/0/thresholdDbHl")
                                    .asDouble(99))
                            .isBetween(-5.0, 5.0)),
            new Row("speech-in-noise")
                    .set("sounds=3", "reversals=4")
                    .expect(0)
                    .then(out -> assertThat(Cli.summary(out)
                                    .at("/thresholds/0/thresholdDb")
                                    .asDouble(99))
                            .isBetween(-30.0, 0.0)),
            new Row("control-run").set("trials=1", "trialSeconds=2").expect(1, "click"),
            new Row("click-screening").set("trials=1", "trialSeconds=2").expect(1, "click"),
            new Row("passive-listening")
                    .set("trialsPerType=1", "trialSeconds=2")
                    .clip("speech_male_low_comira.ogg", "passive/speech", "passive/vocals")
                    .clip("music_jazz_vibeace_24bit.flac", "passive/rock", "passive/orchestral")
                    .expect(4, "speech", "rock", "orchestral", "vocals", "music"),
            new Row("peaky-speech")
                    .set("trials=1", "trialSeconds=8")
                    .clip("speech_male_greenman.flac", "speech/audiobook")
                    .expect(2, "unaltered", "peaky")
                    .then(out -> {
                        for (String regressor : List.of("anm", "pulses", "hwr")) {
                            assertThat(Cli.response(out, "unaltered", regressor).has("verdict"))
                                    .isTrue();
                            assertThat(Cli.response(out, "peaky", regressor).has("verdict"))
                                    .isTrue();
                        }
                    }),
            new Row("multiband-peaky-speech")
                    .set("trials=1", "trialSeconds=8")
                    .clip("speech_male_greenman.flac", "speech/audiobook")
                    .expect(1, "story 500 Hz left", "story 8000 Hz right"),
            new Row("music-speech")
                    .set("trialsPerType=1", "trialSeconds=5", "clickTrials=1", "clickSeconds=5")
                    .clip("music_piano_goldrush.mp3", "music/acoustic", "music/metal")
                    .clip("music_classical_brahms.ogg", "music/classical", "music/pop")
                    .clip("music_rock_doomed.ogg", "music/hiphop")
                    .clip("music_jazz_vibeace_24bit.flac", "music/jazz")
                    .clip("speech_male_low_comira.ogg", "speech/chinese-audiobook", "speech/news")
                    .clip("speech_female_lj.wav", "speech/english-audiobook", "speech/presentation")
                    .clip("speech_female_sonnet.mp3", "speech/interview")
                    .clip("speech_male_greenman.flac", "speech/lecture")
                    .expect(13, "click", "jazz", "news", "music", "speech")
                    .then(out -> {
                        assertThat(Cli.response(out, "speech", "anm")
                                        .get("verdict")
                                        .asText())
                                .isEqualTo("present");
                        assertThat(Cli.response(out, "jazz", "hwr").has("verdict"))
                                .isTrue();
                        assertThat(out.resolve("journal.jsonl")).content().contains("answered");
                        assertThat(Cli.summary(out).get("responses").findValuesAsText("condition").stream()
                                        .distinct())
                                .containsSubsequence("click", "acoustic", "pop", "chinese-audiobook");
                    }));

    static Stream<Row> rows() {
        String only = System.getenv("PARADIGM");
        return ROWS.stream().filter(row -> only == null || only.equals(row.name));
    }

    @Test
    void everyParadigmHasARow() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("paradigms"))) {
            assertThat(files.map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".json") && !name.endsWith(".schema.json")))
                    .containsExactlyInAnyOrderElementsOf(
                            ROWS.stream().map(row -> row.name + ".json").toList());
        }
    }

    @ParameterizedTest
    @MethodSource("rows")
    void runsInTheVirtualBoothToItsReport(Row row, @TempDir Path folder) throws IOException {
        Path out = folder.resolve("session");
        List<Object> args = new ArrayList<>(List.of("run", "paradigms/" + row.name + ".json", "--subject", "01"));
        args.addAll(List.of("--out", out, "--seed", 1, "--rig", "virtual-demo"));
        row.settings.forEach(setting -> args.addAll(List.of("--set", setting)));
        Path stimuli = folder.resolve("stimuli");
        for (var entry : row.clipsByPath.entrySet()) {
            Path copy = stimuli.resolve(entry.getKey());
            Files.createDirectories(copy.getParent());
            Files.copy(Needs.shared("audio/" + entry.getValue()), copy);
        }
        if (!row.clipsByPath.isEmpty()) {
            args.addAll(List.of("--stimuli", stimuli));
        }

        Cli.succeeds(args.toArray());

        assertThat(Cli.summary(out).at("/trials/used").asInt()).isEqualTo(row.trialsUsed);
        assertThat(Cli.summary(out).get("responses").findValuesAsText("condition"))
                .containsAll(row.conditions);
        assertThat(out.resolve("report.html")).isNotEmptyFile();
        row.more.accept(out);
    }

    @Test
    void withoutAudioItSaysWhichFolderNeedsHowManyMinutes(@TempDir Path empty) {
        assertThat(Cli.refusal("check", "paradigms/music-speech.json", "--stimuli", empty))
                .contains("music/jazz", "speech/news", "8", "min");
    }

    /** A row without clips plays from the stimuli folder that ships. */
    static final class Row {
        private final String name;
        private final Map<String, String> clipsByPath = new LinkedHashMap<>();
        private List<String> settings = List.of();
        private List<String> conditions = List.of();
        private int trialsUsed = -1;
        private ThrowingConsumer<Path> more = out -> {};

        Row(String name) {
            this.name = name;
        }

        Row set(String... namesAndValues) {
            settings = List.of(namesAndValues);
            return this;
        }

        /** Puts a clip of the reference audio in each of these folders. */
        Row clip(String clip, String... folders) {
            Stream.of(folders).forEach(folder -> clipsByPath.put(folder + "/" + clip, clip));
            return this;
        }

        Row expect(int trials, String... someConditions) {
            trialsUsed = trials;
            conditions = List.of(someConditions);
            return this;
        }

        /** Further checks on the session folder. */
        Row then(ThrowingConsumer<Path> checks) {
            more = checks;
            return this;
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
