package wavefive.rig.bench;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.rig.AudioOutput.Dropout;
import wavefive.rig.Booth;
import wavefive.rig.MarkerPort;
import wavefive.rig.TriggerTrack;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.timing.CodeFaults;
import wavefive.sound.Ear;

/** Tries each earphone and each trigger line before a listener is seated. */
public final class WiringCheck {
    private static final double TONE_DB_SPL = 60;

    /** Each line alone shows a dead or swapped wire. */
    private static final List<Integer> CODES = List.of(1, 2, 4, 8, 16, 32, 64, 128, 255);

    private static final int PULSES_PER_SECOND = 5;

    /** How long a code may take through the amplifier and the network. */
    private static final int ARRIVAL_SECONDS = 2;

    private final Booth booth;
    private final RigProfile rig;
    private final TestSignalPlayer testSignalPlayer;
    private final RigPrompts person;
    private boolean passed = true;

    private WiringCheck(Booth booth, RigPrompts person) {
        this.booth = booth;
        this.rig = booth.rig();
        this.testSignalPlayer = new TestSignalPlayer(rig, booth.output());
        this.person = person;
    }

    /**
     * @param loopback the input that the output is wired back to
     * @return whether all that could be tried was right
     */
    public static boolean run(Booth booth, @Nullable String loopback, RigPrompts person) {
        var wiringCheck = new WiringCheck(booth, person);
        person.say("Opened " + booth.output().description() + ".");
        wiringCheck.tryEars();
        wiringCheck.tryTriggerChannel();
        wiringCheck.trySerialBox();
        if (loopback != null) {
            wiringCheck.tryLoopback(loopback);
        }
        wiringCheck.reportDropouts();
        return wiringCheck.passed;
    }

    private void tryEars() {
        Calibration calibration = rig.calibration();
        if (calibration == null) {
            person.say("The earphones are not tried, as the rig has no calibration. Calibrate it first.");
            return;
        }

        for (Ear ear : rig.channels().ears()) {
            double atRms1 = calibration.dbSplAtRms1(ear);
            double levelDb = TestSignalPlayer.withinLimits(rig, calibration, ear, TONE_DB_SPL);
            String question = Text.format(
                    "A tone of %.0f dB SPL is playing. Is it in the %s earphone, and only there?", levelDb, ear.word());
            require(
                    testSignalPlayer.withTone(
                            ear, Signals.amplitudeRatio(levelDb - atRms1), () -> person.confirm(question)),
                    "the " + ear.word() + " earphone. Check its cable, and \"channels\" in the profile.");
        }
    }

    private void tryTriggerChannel() {
        if (rig.channels().triggers().isEmpty()) {
            return;
        }
        int count = rig.channels().count();
        var track = new TriggerTrack(rig.rateHz(), rig.rateHz(), 0, 0);
        IntConsumer send = code -> {
            int[] pulse = new int[rig.rateHz() / PULSES_PER_SECOND * count];
            for (int frame = 0; frame < pulse.length / count; frame++) {
                for (int index : rig.channels().triggerIndices()) {
                    // Each has the length of an onset pulse.
                    pulse[frame * count + index] = track.sampleAt(rig.trigger(), frame) == 0
                            ? 0
                            : rig.trigger().sampleFor(code);
                }
            }
            testSignalPlayer.play(pulse);
        };
        require(
                tryCodes(
                        "trigger channel",
                        send,
                        code -> rig.trigger().codeOf(rig.trigger().sampleFor(code))),
                "the trigger channel. Check its cable and box, that every volume is at 100 %, and the recorder's marker settings.");
    }

    private void trySerialBox() {
        MarkerPort markers = booth.markers();
        if (markers == null) {
            return;
        }
        IntConsumer send = code -> testSignalPlayer.inSilence(() -> {
            markers.send(code);
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1) / PULSES_PER_SECOND);
            markers.checkHealth();
            return code;
        });
        require(
                tryCodes("serial box", send, code -> code),
                "the serial box. Check its cable and switches, \"serial\" in the profile, and the recorder's marker settings.");
    }

    /** The live EEG tells what arrived. Without it, or where the recorder splits a code in two, the person does. */
    private boolean tryCodes(String way, IntConsumer send, IntUnaryOperator recordedAs) {
        LiveEeg eeg = booth.eeg();
        if (eeg != null && rig.eeg().triggers().responseShift() == 0) {
            boolean right = true;
            for (int code : CODES) {
                right &= arrives(
                        eeg,
                        code,
                        send,
                        recordedAs.applyAsInt(code) & rig.eeg().triggers().mask());
            }
            return right;
        }
        testSignalPlayer.inSilence(() -> {
            person.await("Watch the EEG recorder's markers: the " + way + " is tried next.");
            return way;
        });
        CODES.forEach(send::accept);
        String question = CODES.stream().allMatch(code -> recordedAs.applyAsInt(code) == code)
                ? "Did it show the codes " + CODES.stream().map(String::valueOf).collect(joining(", ")) + "?"
                : "Did it show exactly " + CODES.size() + " markers?";
        return testSignalPlayer.inSilence(() -> person.confirm(question));
    }

    private boolean arrives(LiveEeg eeg, int code, IntConsumer send, int expected) {
        person.requireNotStopped();
        long since = eeg.parts().stream().mapToLong(LiveEeg.Part::samples).reduce(0, (earlier, last) -> last);
        Supplier<Optional<Integer>> latest = () -> eeg.recentMarks().stream()
                .filter(mark -> mark.sample() >= since)
                .flatMap(mark -> Stream.ofNullable(mark.code()))
                .reduce((earlier, last) -> last);
        send.accept(code);
        long deadline = testSignalPlayer.writtenFrames() + (long) ARRIVAL_SECONDS * rig.rateHz();
        while (latest.get().isEmpty() && booth.output().playedFrames() < deadline) {
            testSignalPlayer.silence();
        }
        Optional<String> fault = CodeFaults.of(
                expected, List.of(latest.get().orElse(0) & rig.eeg().triggers().mask()));
        person.say(fault.orElse(
                expected == 0 ? "Code " + code + " is outside triggerMask." : "Code " + expected + " arrived."));
        return fault.isEmpty();
    }

    private void tryLoopback(String device) {
        testSignalPlayer.inSilence(() -> {
            Calibrator.requireEmptyEars(person);
            return true;
        });
        var loopback = new Loopback(rig);
        Loopback.Recording recording = loopback.record(testSignalPlayer, booth.output(), device);
        passed &= testSignalPlayer.inSilence(() -> loopback.judge(recording, person));
    }

    private void reportDropouts() {
        testSignalPlayer.settle();
        Dropout dropout = booth.output().nextDropout();
        if (dropout == null) {
            person.say("No dropout was detected.");
        } else {
            require(false, "there was " + dropout.description() + ". Close other programs, or raise bufferMs.");
        }
    }

    private void require(boolean right, String causeAndRemedy) {
        if (!right) {
            passed = false;
            person.say("FAILED: " + causeAndRemedy);
        }
    }
}
