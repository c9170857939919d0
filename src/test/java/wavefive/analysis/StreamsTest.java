package wavefive.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static wavefive.analysis.SyntheticSession.WAVE_V_MICROVOLTS;
import static wavefive.analysis.SyntheticSession.WAVE_V_MS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import wavefive.analysis.SyntheticSession.Stimulus;
import wavefive.analysis.input.AnalysisSettings;
import wavefive.analysis.input.PlayedTrial;
import wavefive.analysis.input.PlayedTrial.Stream;
import wavefive.analysis.input.Traits;
import wavefive.analysis.result.AbrResult;
import wavefive.analysis.result.Response;
import wavefive.regressor.RegressorKind;
import wavefive.stimulus.Facet;

class StreamsTest {
    private static final Facet STORY = Facet.WHOLE.withStimulus("story");

    private final Random random = new Random(1);
    private SyntheticSession session;

    @BeforeEach
    void begin(@TempDir Path folder) {
        session = new SyntheticSession(folder, 1);
    }

    @Test
    void withoutFakeTrainsTheCommonComponentLeaksInAndThereIsNoVerdict() throws IOException {
        Response deaf = bands(0).responses().get(1);
        assertThat(deaf.p()).isLessThan(0.01);
        assertThat(deaf.verdict().id()).isEqualTo("inconclusive");
        assertThat(height(deaf)).isCloseTo(WAVE_V_MICROVOLTS / 2, within(0.04));
    }

    @Test
    void theCommonComponentLeavesTheWaveformAndTheTest() throws IOException {
        List<Response> responses = bands(6).responses();
        assertThat(responses).extracting(Response::condition).containsExactly("story 500 Hz", "story 4000 Hz");
        assertThat(responses).extracting(Response::fakeTrains).containsOnly(6);
        assertThat(responses.get(0).verdict().id()).isEqualTo("present");
        assertThat(height(responses.get(0))).isCloseTo(WAVE_V_MICROVOLTS / 2, within(0.04));
        assertThat(responses.get(1).p()).isGreaterThan(0.01);
        assertThat(height(responses.get(1))).isCloseTo(0, within(0.04));
    }

    /** All trains share half of their pulses. Those evoke a response, and so do the low band's own. */
    private AbrResult bands(int fakeTrains) throws IOException {
        for (int trial = 0; trial < 10; trial++) {
            int[] shared = times();
            Stimulus low = train(shared);
            List<Stream> streams = new ArrayList<>(
                    List.of(stream(STORY.withBand(500), low), stream(STORY.withBand(4000), train(shared))));
            for (int fake = 1; fake <= fakeTrains; fake++) {
                streams.add(stream(STORY.withFakeTrain(fake), train(shared)));
            }
            session.play(low, null, streams);
        }
        return session.analyse();
    }

    @Test
    void repeatsOfAFewTokensDoNotTurnLeakageIntoAResponse() throws IOException {
        List<Stimulus> heard = new ArrayList<>();
        List<Stimulus> unheard = new ArrayList<>();
        for (int token = 0; token < 6; token++) {
            heard.add(session.poisson(1));
            unheard.add(session.poisson(1));
        }
        for (int trial = 0; trial < 36; trial++) {
            Stimulus token = heard.get(trial % 6);
            session.play(
                    token,
                    null,
                    List.of(stream(STORY.withBand(500), token), stream(STORY.withBand(4000), unheard.get(trial % 6))));
        }
        List<Response> responses = session.analyse().responses();
        assertThat(responses.get(0).p()).isLessThanOrEqualTo(0.01);
        assertThat(responses.get(1).p()).isGreaterThan(0.01);
    }

    @Test
    void practiceStaysOutAndIsNoFault() throws IOException {
        Stimulus clicks = session.poisson(1);
        session.play(clicks, PlayedTrial.PRACTICE, List.of(stream(STORY, clicks)));
        session.play("click", session.poisson(2), 2);
        AbrResult result = session.analyse();
        assertThat(result.trials()).isEqualTo(new AbrResult.Trials(3, 2, 1, List.of()));
        assertThat(result.responses()).extracting(Response::condition).containsExactly("click");
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void speechWithPulsesGetsWaveformRegressorsWhenAskedAndClicksNever() throws IOException {
        Stimulus sound = session.poisson(1);
        var speech = new Stream("peaky", sound.input(), 1, false, false, Traits.plain("peaky", 65));
        var clicks = new Stream("click", sound.input(), 1, false);
        AnalysisSettings both = session.settings()
                .regressors(List.of(RegressorKind.PULSES, RegressorKind.HWR))
                .build();
        assertThat(both.regressorsFor(speech)).containsExactly(RegressorKind.PULSES, RegressorKind.HWR);
        assertThat(both.regressorsFor(clicks)).containsExactly(RegressorKind.PULSES);
        assertThat(AnalysisSettings.DEFAULTS.regressorsFor(speech)).containsExactly(RegressorKind.PULSES);
    }

    private int[] times() {
        return random.ints(40, 0, 20_000).toArray();
    }

    private Stimulus train(int[] shared) throws IOException {
        return session.clicks(
                2,
                IntStream.concat(IntStream.of(shared), IntStream.of(times()))
                        .distinct()
                        .toArray(),
                false);
    }

    private static Stream stream(Facet facet, Stimulus pulses) {
        return new Stream(facet.condition(), pulses.input(), 1, false, true, new Traits(facet, 65, "dB SPL"));
    }

    /** Above the gap before wave V, which is level with its foot. */
    private static double height(Response response) {
        double[] values = response.raw().values();
        return values[response.raw().indexAt(WAVE_V_MS)]
                - (values[response.raw().indexAt(5)] + values[response.raw().indexAt(8)]) / 2;
    }
}
