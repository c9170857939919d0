package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.testing.Cli;
import wavefive.testing.Needs;

class MusicSpeechTest {
    private static final String PARADIGM = "paradigms/music-speech.json";

    @Test
    void shortenedStudyRunsOnRealClipsToItsReport(@TempDir Path folder) throws IOException {
        fill(
                folder.resolve("music"),
                List.of("acoustic", "classical", "hiphop", "jazz", "metal", "pop"),
                List.of(
                        "music_piano_goldrush.mp3",
                        "music_classical_brahms.ogg",
                        "music_rock_doomed.ogg",
                        "music_jazz_vibeace_24bit.flac"));
        fill(
                folder.resolve("speech"),
                List.of("chinese-audiobook", "english-audiobook", "interview", "lecture", "news", "presentation"),
                List.of(
                        "speech_male_low_comira.ogg",
                        "speech_female_lj.wav",
                        "speech_female_sonnet.mp3",
                        "speech_male_greenman.flac"));
        Path out = folder.resolve("session");

        Cli.succeeds(
                "run",
                PARADIGM,
                "--subject",
                "01",
                "--stimuli",
                folder,
                "--out",
                out,
                "--seed",
                1,
                "--rig",
                "virtual-demo",
                "--set",
                "trialsPerType=1",
                "--set",
                "trialSeconds=5",
                "--set",
                "clickTrials=1",
                "--set",
                "clickSeconds=5");

        assertThat(Cli.summary(out).at("/trials/used").asInt()).isEqualTo(13);
        assertThat(Cli.response(out, "speech", "anm").get("verdict").asText()).isEqualTo("present");
        assertThat(Cli.response(out, "jazz", "hwr").has("verdict")).isTrue();
        assertThat(Files.readString(out.resolve("journal.jsonl"))).contains("answered");
        assertThat(out.resolve("report.html")).isNotEmptyFile();
    }

    @Test
    void withoutAudioItSaysWhichFolderNeedsHowManyMinutes(@TempDir Path empty) {
        assertThat(Cli.refusal("check", PARADIGM, "--stimuli", empty))
                .contains("music/jazz", "speech/news", "8", "min");
    }

    private static void fill(Path parent, List<String> types, List<String> clips) throws IOException {
        for (int i = 0; i < types.size(); i++) {
            String clip = clips.get(i % clips.size());
            Files.copy(
                    Needs.shared("audio/" + clip),
                    Files.createDirectories(parent.resolve(types.get(i))).resolve(clip));
        }
    }
}
