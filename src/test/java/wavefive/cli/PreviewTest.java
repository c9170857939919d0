package wavefive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.dsp.Signals;
import wavefive.sound.Sound;
import wavefive.sound.SoundFiles;
import wavefive.sound.WavWriter;
import wavefive.testing.Cli;

class PreviewTest {
    @TempDir
    private Path folder;

    @Test
    void aLoudToneIsListedAtItsLevelButPlayedSoftly() throws IOException {
        float[] tone = new float[6 * 48_000];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (float) (0.5 * Math.sin(2 * Math.PI * i / 48));
        }
        WavWriter.write(folder.resolve("tone.wav"), Sound.mono(48_000, tone));
        Path paradigm = Files.writeString(folder.resolve("tone.json"), """
                {"name": "<b>Tone", "stimuli": {"tone": {"files": "tone.wav", "levelDbSpl": 80}},
                 "sequence": [{"play": ["tone"]}], "analysis": {"regressors": ["hwr"]}}""");
        Path page = folder.resolve("page.html");

        assertThat(Cli.succeeds("prepare", paradigm, "--stimuli", folder, "--out", page)
                        .out())
                .contains(page.toString());

        String html = Files.readString(page);
        // A sine's peak is 3.01 dB above its RMS.
        assertThat(html).containsSubsequence("80.0 dB SPL", "83.0 dB SPL").doesNotContain("<b>Tone");
        Matcher audio = Pattern.compile("audio/wav;base64,([^\"]+)").matcher(html);
        assertThat(audio.find()).isTrue();
        Sound excerpt = SoundFiles.read(
                Files.write(folder.resolve("excerpt.wav"), Base64.getDecoder().decode(audio.group(1))));
        assertThat(excerpt.seconds()).isEqualTo(5);
        assertThat(Signals.decibels(Signals.rms(excerpt.monoSamples()))).isCloseTo(-26, within(0.1));
    }

    @Test
    void thePageReplacesNoOtherKindOfFile() {
        assertThat(Cli.refusal("prepare", "demo", "--out", folder.resolve("recording.eeg")))
                .contains("must end in .html");
    }
}
