package wavefive.session.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import wavefive.rig.AudioOutput.Dropout;
import wavefive.rig.Booth;
import wavefive.rig.DeviceException;
import wavefive.rig.ListenerScreen;
import wavefive.rig.live.EegMonitor;
import wavefive.rig.live.LiveEeg;
import wavefive.session.Session;
import wavefive.session.journal.Event;
import wavefive.session.journal.Journal;
import wavefive.session.journal.Presentation;
import wavefive.sound.Sound;
import wavefive.sound.WavWriter;
import wavefive.testing.ExpectedStream;
import wavefive.testing.Sessions;

/** Three trials of 0.4 s with gaps of 0.1 s begin after one second of silence. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RunnerTest {
    private static final int CHANNELS = FakeOutput.CHANNELS;
    private static final int LEFT = 2;
    private static final int BLOCK = 480;
    private static final int SECOND_ONSET = 72_000;
    private static final int IN_SECOND_TRIAL = SECOND_ONSET + 20 * BLOCK;

    @TempDir
    private Path folder;

    private Session session;
    private FakeOutput output = new FakeOutput();
    private final EegMonitor eeg = new EegMonitor();
    private final Controls controls = new Controls();
    private final List<RunStatus> statuses = new ArrayList<>();
    private BiConsumer<Event, Journal> onEvent = (event, journal) -> {};
    private Runnable onQuestion = () -> {};

    @BeforeEach
    void plan() throws IOException {
        eeg.setState(LiveEeg.State.FLOWING);
        session = Sessions.ofNoise(folder, Sessions.rig("", ""), 3, 0.4, 65);
    }

    @Test
    void firstAndLastTrialHaveEveryTriggerAndTheirLastSample() {
        assertThat(run()).isEqualTo(new RunOutcome.Finished());
        assertThat(fates()).containsExactly("1 completed", "2 completed", "3 completed");
        ExpectedStream.assertGapless(session, output.captured());
    }

    @Test
    void aFaultOfTheEegStreamIsJournalledOnceAndLeavesTheSoundAlone() {
        onEvent = (event, journal) -> {
            if (event instanceof Event.TrialStarted started && started.trial() == 2) {
                eeg.fault("The EEG stream was lost.");
            }
        };

        assertThat(run()).isEqualTo(new RunOutcome.Finished());
        assertThat(session.state().events(Event.Fault.class))
                .containsExactly(new Event.Fault("The EEG stream was lost."));
        ExpectedStream.assertGapless(session, output.captured());
    }

    @Test
    void eachEarGetsTheStatedLevelByItsOwnCalibration() throws IOException {
        session = Sessions.ofNoise(folder, Sessions.rig("", ""), 1, 0.4, 55);
        run();
        int[] sent = output.captured();
        for (int ear = 0; ear < 2; ear++) {
            int channel = LEFT + ear;
            double power = IntStream.range(48_000, 67_200)
                    .mapToDouble(frame -> Math.pow(sent[frame * CHANNELS + channel] / 8_388_607.0, 2))
                    .average()
                    .orElseThrow();
            assertThat(10 * Math.log10(power) + (ear == 0 ? 110 : 113)).isCloseTo(55, within(0.01));
        }
    }

    @Test
    void stopFadesOutWithinOneBlockAndTheTrialIsPlayedOnResuming() {
        output.at(IN_SECOND_TRIAL, controls::stop);
        assertThat(run()).isEqualTo(new RunOutcome.Stopped());
        assertFadesOut(output.captured().length / CHANNELS);

        assertThat(resume()).isEqualTo(new RunOutcome.Finished());
        assertThat(fates()).containsExactly("1 completed", "2 interrupted", "2 completed", "3 completed");
    }

    @Test
    void pauseFadesOutAndTheTrialIsPlayedAgainFromItsStart() {
        output.at(IN_SECOND_TRIAL, controls::pause);
        onEvent = (event, journal) -> {
            if (event instanceof Event.Paused) {
                controls.proceed();
            }
        };
        assertReplayedAfterASecondOfSilence();
    }

    @Test
    void aPauseTooShortForTheRunnerToSeeStillGivesSilence() {
        output.at(IN_SECOND_TRIAL, () -> {
            synchronized (controls) {
                controls.pause();
                controls.proceed();
            }
        });
        assertReplayedAfterASecondOfSilence();
    }

    @Test
    void theLastTrialCanBeRepeatedAnyNumberOfTimesEvenWhenItIsComplete() {
        onEvent = (event, journal) -> {
            if (event instanceof Event.TrialEnded end
                    && end.reason() == null
                    && end.presentation() >= 3
                    && end.presentation() < 8) {
                controls.repeatTrial();
                controls.note("Coughed");
            }
        };
        assertThat(run()).isEqualTo(new RunOutcome.Finished());
        assertThat(fates()).hasSize(8).endsWith("3 rejected", "3 completed").containsOnlyOnce("3 completed");
        assertThat(session.state().events(Event.Note.class)).hasSize(5);
    }

    @Test
    void aRepeatWishedInTheClosingSilenceIsGranted() {
        output.at(48_000 + 3 * 24_000 + 30_000, controls::repeatTrial);
        assertThat(run()).isEqualTo(new RunOutcome.Finished());
        assertThat(fates()).containsExactly("1 completed", "2 completed", "3 rejected", "3 completed");
    }

    @Test
    void aDropoutMarksItsTrialWhichIsPlayedAgainLast() {
        var dropout = new Dropout(SECOND_ONSET + 100, IN_SECOND_TRIAL, "a gap");
        output.at(IN_SECOND_TRIAL + 10_000, () -> output.dropouts.add(dropout));
        assertThat(run()).isEqualTo(new RunOutcome.Finished());
        assertThat(fates()).containsExactly("1 completed", "2 dropout", "3 completed", "2 completed");
        assertThat(faults()).containsExactly("Trial 2: a gap.");
    }

    @Test
    void endlessDropoutsEndTheRun() {
        output.dropouts.add(new Dropout(0, Long.MAX_VALUE, "a gap"));
        assertThat(failure()).startsWith("3 trials could not be played");
        assertThat(fates()).hasSize(12).allMatch(fate -> fate.endsWith("dropout"));
    }

    @Test
    void aLostDeviceNamesItsTrialEvenInTheFirstBlock() {
        output.at(48_000 + 1, () -> {
            throw new DeviceException("Unplugged.");
        });
        assertThat(failure()).startsWith("Unplugged. Trial 1 does not count");
        assertThat(faults()).singleElement().asString().contains("Trial 1");
        assertThat(fates()).containsExactly("1 interrupted");
        assertThat(resume()).isEqualTo(new RunOutcome.Finished());
    }

    @Test
    void aDeviceThatTakesSoundAndPlaysNoneNamesItsTrials() {
        output.freezeAt(IN_SECOND_TRIAL);
        assertThat(failure()).contains("stopped playing", "Trials 2, 3 do not count");
        assertThat(fates()).containsExactly("1 completed", "2 interrupted", "3 interrupted");
    }

    @Test
    void aFailedJournalWriteStopsTheSoundAndItsTrialDoesNotCount() throws IOException {
        session = Sessions.ofNoise(folder, Sessions.rig("", ""), 2, 30, 65);
        output = new FakeOutput() {
            @Override
            void take(int[] samples, int frames) {
                super.take(samples, frames);
                if (samples[LEFT] != 0) {
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
                }
            }
        };
        output.at(48_000 + 5 * BLOCK, () -> controls.note("This cannot be written"));
        onEvent = (event, journal) -> {
            if (event instanceof Event.TrialStarted) {
                journal.close();
            }
        };
        assertThat(failure()).contains("journal", "Trial 1 does not count");
        assertThat(fates()).containsExactly("1 interrupted");
        int[] sent = output.captured();
        assertThat(sent.length / CHANNELS).isLessThan(20 * 48_000);
        assertThat(sent[sent.length - CHANNELS + LEFT])
                .as("the end of the ramp")
                .isZero();
    }

    @Test
    void aSoundThatWasSwappedAfterThePreflightIsNeverSent() throws IOException {
        Path file = session.stimulus(
                session.schedule().clips().values().iterator().next().file());
        float[] loud = new float[19_200];
        loud[5] = 4;
        Files.delete(file);
        WavWriter.write(file, Sound.mono(48_000, loud));
        assertThat(failure()).contains("Trial 1 was not played", "would clip by 7.0 dB");
        assertThat(Arrays.stream(output.captured()).allMatch(sample -> sample == 0))
                .isTrue();
    }

    @Test
    void theRunEndsAtTheDoseLimitAndResumingDoesNotResetIt() throws IOException {
        // At 85 dB, each trial is 0.4 s of 8 hours, or 0.00139 %.
        session = Sessions.ofNoise(folder, Sessions.rig("", ", \"limits\": { \"dosePercent\": 0.003 }"), 3, 0.4, 85);
        assertThat(failure()).contains("Trial 3 was not played", "noise dose");
        assertThat(statuses.get(statuses.size() - 1).dosePercent()).isCloseTo(0.8 / 288, within(1e-7));
        assertThat(resume()).isInstanceOf(RunOutcome.Failed.class);
        assertThat(fates()).containsExactly("1 completed", "2 completed");
    }

    @Test
    void aSessionStoppedAtItsLastQuestionIsNotFinished() throws IOException {
        session = Sessions.create(folder, Sessions.rig("", ""), """
                { "name": "Asks", "stimuli": { "noise": { "files": "noise.wav" } },
                  "sequence": [{ "play": ["noise"] }, { "ask": "Loud?", "choices": ["yes", "no"] }] }
                """);
        onQuestion = controls::stop;
        assertThat(run()).isEqualTo(new RunOutcome.Stopped());
    }

    @Test
    void theStatusShowsTheLevelAndTriggerThatTheDeviceIsAt() {
        // The writer waits just after the onset pulse, until the runner has looked.
        var seen = new CompletableFuture<RunStatus.Sounding>();
        output.at(48_000 + 2 * BLOCK, seen::join);
        run(controls, new RunObserver() {
            @Override
            public void status(RunStatus status) {
                if (status.sounding() != null) {
                    seen.complete(status.sounding());
                }
            }
        });
        assertThat(seen.join().trial()).isEqualTo(1);
        assertThat(seen.join().triggerCode()).isEqualTo(1);
        // The RMS of 480 uniform samples has a standard error of 0.2 dB.
        assertThat(seen.join().leftDbSpl()).isCloseTo(65, within(0.8));
    }

    @Test
    void tenThousandShortTrialsEachSoundOnce() throws IOException {
        session = Sessions.ofNoise(folder, Sessions.rig("", ", \"rateHz\": 16000"), 10_000, 0.2, 65);
        // For each onset: its frame, the identity bits, and how many frames of sound follow.
        List<long[]> heard = new ArrayList<>();
        output = new FakeOutput() {
            private long frame;
            private int before;
            private long[] trial = new long[3];

            @Override
            void take(int[] samples, int frames) {
                for (int i = 0; i < frames; i++, frame++) {
                    int rising = samples[i * CHANNELS] == before ? 0 : samples[i * CHANNELS];
                    before = samples[i * CHANNELS];
                    if (rising == 1) {
                        trial = new long[] {frame, 0, 0};
                        heard.add(trial);
                    } else if (rising >= 4) {
                        trial[1] = 2 * trial[1] + rising / 8;
                    }
                    trial[2] += samples[i * CHANNELS + LEFT] == 0 ? 0 : 1;
                }
            }
        };
        assertThat(run(controls, RunObserver.NONE)).isEqualTo(new RunOutcome.Finished());
        List<Presentation> journalled = session.state().presentations();
        assertThat(heard).hasSize(10_000).hasSameSizeAs(journalled);
        for (int i = 0; i < heard.size(); i++) {
            // The fifteen trigger slots of 20 ms just fill the sound and its gap.
            long onset = 16_000 + 4800L * i;
            assertThat(heard.get(i))
                    .containsExactly(onset, session.info().identity().bitsOf(i + 1), 3200);
            assertThat(journalled.get(i).frame()).isEqualTo(onset);
            assertThat(journalled.get(i).isCompleted()).isTrue();
        }
    }

    private void assertReplayedAfterASecondOfSilence() {
        assertThat(run()).isEqualTo(new RunOutcome.Finished());
        assertThat(fates()).containsExactly("1 completed", "2 interrupted", "2 completed", "3 completed");
        int again = (int) session.state().presentations().get(2).frame();
        assertThat(again).isGreaterThan(IN_SECOND_TRIAL + 48_000);
        assertFadesOut(again);
        int[] whole =
                ExpectedStream.ofTrial(session, session.schedule().trials().get(1), 3);
        assertThat(Arrays.copyOfRange(output.captured(), again * CHANNELS, again * CHANNELS + whole.length))
                .isEqualTo(whole);
    }

    /** A half cosine over the block after {@link #IN_SECOND_TRIAL}, and then nothing on any channel. */
    private void assertFadesOut(int silentUntil) {
        int[] sent = output.captured();
        int[] whole =
                ExpectedStream.ofTrial(session, session.schedule().trials().get(1), 2);
        for (int i = 0; i < BLOCK; i++) {
            double ramp = Math.pow(Math.cos(Math.PI / 2 * (i + 1) / BLOCK), 2);
            assertThat((double) sent[(IN_SECOND_TRIAL + i) * CHANNELS + LEFT])
                    .isCloseTo(ramp * whole[(IN_SECOND_TRIAL - SECOND_ONSET + i) * CHANNELS + LEFT], within(1.0));
        }
        assertThat(Arrays.stream(sent, (IN_SECOND_TRIAL + BLOCK) * CHANNELS, silentUntil * CHANNELS)
                        .distinct())
                .containsExactly(0);
    }

    private RunOutcome run() {
        return run(controls, new RunObserver() {
            @Override
            public void status(RunStatus status) {
                statuses.add(status);
            }
        });
    }

    private RunOutcome resume() {
        output = new FakeOutput();
        return run(new Controls(), RunObserver.NONE);
    }

    private RunOutcome run(Controls hand, RunObserver watcher) {
        try (Journal journal = Journal.open(session.journalFile())) {
            var booth = new Booth(session.info().rig(), output, new MuteScreen()).withEeg(eeg, () -> {});
            return Runner.run(session, booth, journal, hand, new RunObserver() {
                @Override
                public void journalled(Event event) {
                    onEvent.accept(event, journal);
                }

                @Override
                public void status(RunStatus status) {
                    watcher.status(status);
                }
            });
        }
    }

    private String failure() {
        RunOutcome outcome = run();
        assertThat(outcome).isInstanceOf(RunOutcome.Failed.class);
        return ((RunOutcome.Failed) outcome).causeAndRemedy();
    }

    private List<String> fates() {
        return session.state().presentations().stream()
                .map(played -> played.trial() + " " + played.status().id())
                .toList();
    }

    private List<String> faults() {
        return session.state().events(Event.Fault.class).stream()
                .map(Event.Fault::text)
                .toList();
    }

    private final class MuteScreen implements ListenerScreen {
        @Override
        public void watch(Consumer<String> presses) {}

        @Override
        public CompletableFuture<Answer> ask(String text, List<String> choices) {
            onQuestion.run();
            return new CompletableFuture<>();
        }

        @Override
        public void tell(String text) {}

        @Override
        public void fixate() {}
    }
}
