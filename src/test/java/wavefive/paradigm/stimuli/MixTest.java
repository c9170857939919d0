package wavefive.paradigm.stimuli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.paradigm.Fixtures;
import wavefive.paradigm.Paradigm;
import wavefive.regressor.RegressorKind;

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
    void tellsEachStreamsEarWhereverItWasChosen() {
        Paradigm paradigm = Fixtures.read(folder, PEAKY_TALKERS);
        assertThat(((Mix) paradigm.stimuli().get("both")).placements(paradigm.stimuli()))
                .containsExactly("woman in the left ear", "man in the right ear, gain -3 dB", "echo in both ears");
    }
}
