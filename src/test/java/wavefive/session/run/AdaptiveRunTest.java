package wavefive.session.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import wavefive.analysis.result.Threshold;
import wavefive.dsp.Signals;
import wavefive.report.facts.SessionFacts;
import wavefive.rig.AudioOutput;
import wavefive.rig.Booth;
import wavefive.rig.ListenerScreen;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.safety.Equaliser;
import wavefive.session.task.StaircaseProgress;
import wavefive.testing.Sessions;

/** A listener who answers by the samples that were sent, and knows nothing of the plan. */
@Timeout(120)
class AdaptiveRunTest implements ListenerScreen {

    private static final int LEFT = 2;
    private static final String TONE = "'tone': { 'tone': { 'seconds': 0.5, 'fadeSeconds': 0 }, 'levelDbSpl': 70 }";
    private static final String AUDIOMETRY =
            "{ 'track': 'tone', 'rule': 'hughsonWestlake', 'startDb': 40, 'lowestDb': 0 }";

    @TempDir
    Path folder;

    private Session session;
    private String rig = Sessions.rig("", ", 'rateHz': 16000");
    private final List<String> seen = new ArrayList<>();
    private final List<Double> levelsAsked = new ArrayList<>();
    private final List<long[]> codes = new ArrayList<>();
    private final Map<String, Double> peaks = new ConcurrentHashMap<>();
    private volatile String caption = "";

    private void create(String stimuli, String sequence, String more) throws IOException {
        session = Sessions.create(
                folder,
                rig.replace('\'', '"'),
                ("{ 'name': 'Test', 'stimuli': {" + stimuli + "}, 'sequence': [" + sequence + "]" + more + "}")
                        .replace('\'', '"'));
    }

    private void run() {
        var output = new FakeOutput() {
            private long frame;
            private int before;

            @Override
            void take(int[] samples, int frames) {
                double peak = 0;
                for (int i = 0; i < frames; i++, frame++) {
                    peak = Math.max(peak, Math.abs(samples[i * CHANNELS + LEFT]));
                    if (samples[i * CHANNELS] != before && samples[i * CHANNELS] > 16) {
                        codes.add(new long[] {frame, samples[i * CHANNELS]});
                    }
                    before = samples[i * CHANNELS];
                }
                peaks.merge(caption, peak, Math::max);
            }
        };
        try (Journal journal = Journal.open(session.journalFile())) {
            assertThat(Runner.run(
                            session,
                            new Booth(session.info().rig(), output, this),
                            journal,
                            new Controls(),
                            RunObserver.NONE))
                    .isEqualTo(new RunOutcome.Finished());
        }
    }

    /** Of a sine with the highest sample since the last question. */
    private double loudestDb() {
        return 110 + Signals.decibels(Collections.max(peaks.values()) / AudioOutput.FULL_SCALE / Math.sqrt(2));
    }

    /** It hears from 24.5 dB SPL up. */
    @Override
    public CompletableFuture<Answer> ask(String text, List<String> choices) {
        seen.add(text + choices);
        double db = loudestDb();
        int loudest = choices.indexOf(
                Collections.max(peaks.entrySet(), Map.Entry.comparingByValue()).getKey());
        levelsAsked.add(Math.rint(10 * db) / 10);
        peaks.clear();
        return CompletableFuture.completedFuture(new Answer(
                choices.size() == 1
                        ? 0
                        : db > 24.5 ? Math.max(0, loudest) : (loudest + (loudest < 0 ? 2 : 1)) % choices.size(),
                0.5,
                "test"));
    }

    @Override
    public void tell(String text) {
        caption = text;
    }

    @Override
    public void fixate() {
        caption = "";
    }

    @Override
    public void watch(Consumer<String> presses) {
        fixate();
    }

    private Threshold threshold() {
        return StaircaseProgress.allOf(session.schedule(), session.state())
                .get(0)
                .threshold();
    }

    @Test
    void theLevelsSentFollowTheAnswersAndAResultSetsALaterLevel() throws IOException {
        create(
                TONE,
                AUDIOMETRY
                        + ", { 'play': 'tone', 'sensationLevel': { 'track': 'tone', 'db': 30 } }, { 'ask': 'Well?', 'choices': [1, 2] },"
                        + " { 'play': 'tone', 'sensationLevel': { 'track': 'tone', 'db': 50 } }",
                "");
        run();
        assertThat(levelsAsked).containsExactly(40.0, 30.0, 20.0, 25.0, 15.0, 20.0, 25.0, 55.0);
        assertThat(threshold().db()).isEqualTo(25);
        assertThat(loudestDb()).as("75 dB is above the stated level").isInfinite();
        assertThat(SessionFacts.of(session, session.state())
                        .session()
                        .behaviour()
                        .warnings())
                .singleElement()
                .asString()
                .contains("was not played", "75 dB SPL");
    }

    @Test
    void aRunKilledAnywhereInATrackResumesOnTheSameTrack() throws IOException {
        create(
                TONE,
                "{ 'track': 'tone', 'intervals': 2, 'startDb': 40, 'lowestDb': 0, 'maxQuestions': 24, 'gapSeconds': 0.1, 'rule': { 'upDown': { 'reversals': 4 } } }",
                "");
        run();
        List<Double> whole = StaircaseProgress.allOf(session.schedule(), session.state())
                .get(0)
                .course()
                .levelsDb();
        assertThat(levelsAsked)
                .containsExactlyElementsOf(whole.subList(0, whole.size() - 1))
                .startsWith(40.0, 40.0, 32.0, 32.0, 24.0, 32.0);
        List<String> journal = Files.readAllLines(session.journalFile());
        for (int lines = 2; lines < journal.size(); lines += 3) {
            Files.write(session.journalFile(), journal.subList(0, lines));
            int answered = session.state().answers().given();
            levelsAsked.clear();
            peaks.clear();
            run();
            assertThat(levelsAsked)
                    .as("after line %d", lines)
                    .containsExactlyElementsOf(whole.subList(answered, whole.size() - 1));
            assertThat(StaircaseProgress.allOf(session.schedule(), session.state())
                            .get(0)
                            .course()
                            .levelsDb())
                    .isEqualTo(whole);
        }
    }

    @Test
    void catchTrialsAreSilentAndDoNotMoveTheTrack() throws IOException {
        create(TONE, AUDIOMETRY.replace("}", ", 'catchShare': 0.5 }"), "");
        run();
        assertThat(levelsAsked)
                .contains(Double.NEGATIVE_INFINITY)
                .filteredOn(Double::isFinite)
                .containsExactly(40.0, 30.0, 20.0, 25.0, 15.0, 20.0, 25.0);
    }

    @Test
    void aStreamIsTurnedDownWhileItsMaskerStays() throws IOException {
        create(
                TONE
                        + ", 'hiss': { 'noise': { 'seconds': 0.5, 'highHz': 7000 } }, 'both': { 'mix': { 'a': { 'stimulus': 'tone', 'gainDb': 10, 'ear': 'left' },"
                        + " 'b': { 'stimulus': 'hiss', 'masker': true, 'gainDb': -5, 'ear': 'right' } }, 'levelDbSpl': 50 }",
                "{ 'track': 'both', 'stream': 'a', 'rule': 'hughsonWestlake', 'startDb': -5, 'lowestDb': -40 }",
                "");
        run();
        assertThat(levelsAsked).containsExactly(40.0, 30.0, 20.0, 25.0, 15.0, 20.0, 25.0);
        assertThat(threshold()).extracting(Threshold::db, Threshold::unit).containsExactly(-20.0, "dB SNR");
    }

    @ParameterizedTest
    @CsvSource({"'', 70", "', \"leftResponseDb\": {\"2000\": -6, \"8000\": -6}', 76"})
    void anEarphonesWeakFrequencyIsGivenMore(String response, double sentDb) throws IOException {
        rig = rig.replace("113", "113" + response);
        create(
                "'tone': { 'tone': { 'frequencyHz': 4000, 'fadeSeconds': 0.1 }, 'levelDbSpl': 70 }",
                "{ 'play': 'tone' }",
                "");
        run();
        assertThat(loudestDb()).isCloseTo(sentDb, within(0.05));
        assertThat(Equaliser.doubt(session.schedule(), session.info().rig()).isPresent())
                .as("the right ear is calibrated at 1 kHz alone")
                .isTrue();
    }

    @Test
    void aRestIsMarkedAtBothEndsAndTheButtonSpeaksTheParadigmsLanguage() throws IOException {
        create(
                TONE,
                "{ 'show': 'Hallo' }, { 'break': { 'seconds': 2, 'code': 200 } }, { 'play': 'tone' }",
                ", 'screen': { 'continueText': 'Weiter' }");
        run();
        assertThat(seen).containsExactly("Hallo[Weiter]");
        Event.Rested rested = session.state().events(Event.Rested.class).get(0);
        assertThat(codes)
                .containsExactly(new long[] {rested.frame(), 200}, new long[] {rested.frame() + rested.frames(), 200});
        assertThat(rested.frames()).isGreaterThanOrEqualTo(2 * 16_000);
    }
}
