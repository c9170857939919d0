package wavefive.paradigm.stimuli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.input.PlayedTrial;
import wavefive.dsp.Signals;
import wavefive.paradigm.Fixtures;
import wavefive.regressor.RegressorInput;
import wavefive.regressor.RegressorKind;
import wavefive.session.Session;
import wavefive.session.review.SessionTrials;
import wavefive.sound.Ear;
import wavefive.sound.SoundFiles;
import wavefive.testing.Cli;
import wavefive.testing.Sessions;

class MixTest {
    private static final String PEAKY_TALKERS = """
            { 'name': 'Test',
              'stimuli': {
                'anna': { 'files': 'a', 'steps': ['peaky'], 'ear': 'left' },
                'ben': { 'files': 'b', 'steps': ['markPulses'] },
                'both': { 'mix': { 'woman': { 'stimulus': 'anna' },
                                   'man': { 'stimulus': 'ben', 'ear': 'right', 'gainDb': -3 },
                                   'echo': { 'stimulus': 'ben' } }, 'levelDbSpl': 65 } },
              'sequence': [{ 'play': 'both' }],
              'analysis': { 'regressors': ['pulses'] } }
            """;

    @TempDir
    Path folder;

    @Test
    void hasPulsesIfEveryStreamHas() {
        assertThat(Fixtures.read(folder, PEAKY_TALKERS).analysis().regressors()).containsExactly(RegressorKind.PULSES);
        assertThatThrownBy(() -> Fixtures.read(folder, PEAKY_TALKERS.replace("markPulses", "highPass")))
                .hasMessageContaining("\"ben\" has no pulses");
        assertThatThrownBy(() -> Fixtures.read(folder, PEAKY_TALKERS.replace("'ben':", "'bem':")))
                .hasMessageContaining("\"ben\" is not a stimulus");
    }

    @Test
    void eachStreamHasItsOwnLevelUnitAndEarWhileItsFileKeepsTheScaleOfTheMix() throws IOException {
        Session session = Sessions.create(folder, Sessions.rig("", ""), """
                { "name": "Test",
                  "stimuli": {
                    "click": { "poissonClicks": { "seconds": 1, "count": 1 } },
                    "tone": { "tone": { "fadeSeconds": 0 }, "ear": "left" },
                    "both": { "mix": { "soft": { "stimulus": "click", "ear": "right", "gainDb": -80 },
                                       "hum": { "stimulus": "tone", "gainDb": -3 },
                                       "loud": { "stimulus": "click" } }, "levelDbSpl": 65 } },
                  "sequence": [{ "play": "both", "levelsDb": [70] }] }
                """);
        List<PlayedTrial.Stream> streams = SessionTrials.planned(session).get(0).streams();
        assertThat(streams)
                .extracting(
                        PlayedTrial.Stream::condition,
                        stream -> stream.traits().levelDb(),
                        stream -> stream.traits().levelUnit(),
                        stream -> stream.traits().facet().ear())
                .containsExactly(
                        tuple("both soft 70 dB", -10.0, "dB peSPL", Ear.RIGHT),
                        tuple("both hum 70 dB", 67.0, "dB SPL", Ear.LEFT),
                        tuple("both loud 70 dB", 70.0, "dB peSPL", null));
        RegressorInput hum = streams.get(1).input();
        double rms = Signals.rms(SoundFiles.read(hum.sound()).channels()[0]);
        assertThat(hum.levelDb() + 20 * Math.log10(rms / 0.01)).isCloseTo(67, within(0.01));
        assertThat(Cli.succeeds("check", folder.resolve("paradigm.json")).out())
                .contains(
                        "soft -10 dB peSPL in the right ear; hum 67 dB SPL in the left ear; loud 70 dB peSPL in both");
    }
}
