package wavefive.rig.bench;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.rig.AudioOutput.Dropout;
import wavefive.rig.Booth;
import wavefive.rig.MarkerPort;
import wavefive.rig.TriggerTrack;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.Limits;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Ear;

/** Tries each earphone and each trigger line before a listener is seated. */
public final class Checkout {
    private static final double TONE_DB_SPL = 60;
    private static final double SINE_CREST_DB = Signals.decibels(Math.sqrt(2));
    /** Each line alone shows a dead or swapped wire. */
    private static final List<Integer> CODES = List.of(1, 2, 4, 8, 16, 32, 64, 128, 255);

    private static final int PULSES_PER_SECOND = 5;

    private final Booth booth;
    private final RigProfile rig;
    private final Bench bench;
    private final Dialogue person;
    private boolean passed = true;

    private Checkout(Booth booth, Dialogue person) {
        this.booth = booth;
        this.rig = booth.rig();
        this.bench = new Bench(rig, booth.output());
        this.person = person;
    }

    /**
     * @param loopback the input that the output is wired back to
     * @return whether all that could be tried was right
     */
    public static boolean run(Booth booth, @Nullable String loopback, Dialogue person) {
        var checkout = new Checkout(booth, person);
        person.say("Opened " + booth.output().description() + ".");
        checkout.tryEars();
        checkout.tryTriggerChannel();
        checkout.trySerialBox();
        if (loopback != null) {
            checkout.tryLoopback(loopback);
        }
        checkout.reportDropouts();
        return checkout.passed;
    }

    private void tryEars() {
        Calibration calibration = rig.calibration();
        if (calibration == null) {
            person.say("The earphones are not tried, as the rig has no calibration. Run `wavefive rig calibrate RIG`.");
            return;
        }
        Limits limits = rig.limits();
        for (Ear ear : rig.channels().ears()) {
            double atRms1 = calibration.dbSplAtRms1(ear);
            double ceilingDb = Math.min(
                    Math.min(limits.rmsDbSpl(), limits.shortWindowDbSpl()),
                    Math.min(limits.peakDbSpl(), atRms1 - 1) - SINE_CREST_DB);
            double levelDb = Math.min(TONE_DB_SPL, ceilingDb);
            String question = Text.format(
                    "A tone of %.0f dB SPL is playing. Is it in the %s earphone, and only there?", levelDb, ear.word());
            require(
                    bench.withTone(ear, Signals.amplitudeRatio(levelDb - atRms1), () -> confirm(question)),
                    "the " + ear.word() + " earphone. Check its cable, and \"channels\" in the profile.");
        }
    }

    private void tryTriggerChannel() {
        if (rig.channels().triggers().isEmpty()) {
            return;
        }
        bench.inSilence(
                () -> person.ask("Watch the EEG recorder's markers, and press Enter to try the trigger channel."));
        int count = rig.channels().count();
        var track = new TriggerTrack(rig.rateHz(), rig.rateHz(), 0, 0);
        for (int code : CODES) {
            int[] pulse = new int[rig.rateHz() / PULSES_PER_SECOND * count];
            for (int frame = 0; frame < pulse.length / count; frame++) {
                for (int index : rig.channels().triggerIndices()) {
                    // Each has the length of an onset pulse.
                    pulse[frame * count + index] = track.sampleAt(rig.trigger(), frame) == 0
                            ? 0
                            : rig.trigger().sampleFor(code);
                }
            }
            bench.play(pulse);
        }
        String question =
                rig.carriesDigitalCodes() ? codesQuestion() : "Did it show exactly " + CODES.size() + " markers?";
        require(
                bench.inSilence(() -> confirm(question)),
                "the trigger channel. Check its cable and box, that every"
                        + " volume is at 100 %, and the recorder's marker settings.");
    }

    private void trySerialBox() {
        MarkerPort markers = booth.markers();
        if (markers == null) {
            return;
        }
        require(
                bench.inSilence(() -> {
                    person.ask("Watch the EEG recorder's markers, and press Enter to try the serial box.");
                    for (int code : CODES) {
                        markers.send(code);
                        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1) / PULSES_PER_SECOND);
                    }
                    markers.checkHealth();
                    return confirm(codesQuestion());
                }),
                "the serial box. Check its cable and switches, \"serial\" in the profile, and the recorder's marker settings.");
    }

    private void tryLoopback(String device) {
        bench.inSilence(() -> {
            Calibrator.requireEmptyEars(person);
            return true;
        });
        var loopback = new Loopback(rig);
        Loopback.Recording recording = loopback.record(bench, booth.output(), device);
        passed &= bench.inSilence(() -> loopback.judge(recording, person));
    }

    private void reportDropouts() {
        bench.settle();
        Dropout dropout = booth.output().nextDropout();
        if (dropout == null) {
            person.say("No dropout was detected.");
        } else {
            require(false, "there was " + dropout.description() + ". Close other programs, or raise bufferMs.");
        }
    }

    private static String codesQuestion() {
        return "Did it show the codes " + CODES.stream().map(String::valueOf).collect(joining(", ")) + "?";
    }

    private boolean confirm(String question) {
        while (true) {
            String answer = person.ask(question + " (y/n)").toLowerCase(Locale.ROOT);
            if (answer.matches("y|yes|n|no")) {
                return answer.startsWith("y");
            }
        }
    }

    private void require(boolean right, String causeAndRemedy) {
        if (!right) {
            passed = false;
            person.say("FAILED: " + causeAndRemedy);
        }
    }
}
