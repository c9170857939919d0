package wavefive.rig.bench;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.rig.AudioOutput;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Ear;

/** Guides the measurement of each earphone in a coupler. */
public final class Calibrator {
    /** Digital levels, in dB re RMS 1. */
    private static final int FIRST_DB = -50;

    private static final int LOUDEST_DB = -10;
    private static final int STEP_DB = 10;
    private static final double MOST_RESPONSE_DB = 30;
    private static final int CHECK_DROP_DB = 20;
    private static final double TOLERANCE_DB = 1;
    private static final Pattern READING = Pattern.compile("(?i)(\\d{1,3}(?:[.,]\\d{1,2})?)\\s*(?:db\\s*(?:spl)?)?");

    private final RigProfile rig;
    private final TestSignalPlayer testSignalPlayer;
    private final RigPrompts person;

    private Calibrator(RigProfile rig, AudioOutput output, RigPrompts person) {
        this.rig = rig;
        this.testSignalPlayer = new TestSignalPlayer(rig, output);
        this.person = person;
    }

    public static Calibration measure(RigProfile rig, AudioOutput output, RigPrompts person, LocalDate today) {
        return measure(rig, output, person, today, List.of());
    }

    /** @param frequenciesHz at which each earphone is measured besides 1 kHz */
    public static Calibration measure(
            RigProfile rig, AudioOutput output, RigPrompts person, LocalDate today, List<Integer> frequenciesHz) {
        return new Calibrator(rig, output, person).measure(today, frequenciesHz);
    }

    /** Before any sound of unknown level. */
    static void requireEmptyEars(RigPrompts person) {
        person.say("NOBODY MAY WEAR THE EARPHONES: the sound that follows may be very loud.");
        if (!person.confirms("nobody wears them")) {
            throw new InputException("The answer was not yes, so the sound was not played.");
        }
    }

    private Calibration measure(LocalDate today, List<Integer> frequenciesHz) {
        requireEmptyEars(person);
        person.say(
                "Set every volume knob as it will stay, and the meter to dB SPL. The profile is changed only at the end.");
        String earphones = askText("Earphones (model and serial number):", 200);
        String coupler = askText("Coupler:", 200);
        String notes = askText("Notes (knob positions, meter):", 2000);
        Map<Ear, Double> levels = new EnumMap<>(Ear.class);
        Map<Ear, Map<String, Double>> responses = new EnumMap<>(Ear.class);
        for (Ear ear : rig.channels().ears()) {
            OptionalDouble level;
            do {
                testSignalPlayer.inSilence(() -> {
                    person.await("Put the " + ear.word() + " earphone in the coupler.");
                    return ear;
                });
                level = measure(ear);
            } while (level.isEmpty());
            levels.put(ear, level.getAsDouble());
            if (!frequenciesHz.isEmpty()) {
                responses.put(ear, response(ear, level.getAsDouble(), frequenciesHz));
            }
        }
        return new Calibration(
                levels.get(Ear.LEFT),
                levels.get(Ear.RIGHT),
                today.toString(),
                earphones,
                coupler,
                notes,
                responses.get(Ear.LEFT),
                responses.get(Ear.RIGHT),
                !responses.isEmpty()
                        && rig.calibration() != null
                        && rig.calibration().equalise());
    }

    /** With a tone that would be about 80 dB SPL on a flat earphone. */
    private Map<String, Double> response(Ear ear, double dbSplAtRms1, List<Integer> frequenciesHz) {
        person.say("Now the other frequencies. The meter must have no weighting: choose Z, not A or C.");
        int digitalDb = (int) Math.min(LOUDEST_DB, Math.round(80 - dbSplAtRms1));
        Map<String, Double> response = new LinkedHashMap<>();
        for (int hertz : frequenciesHz) {
            double db = read(ear, hertz, digitalDb, false).orElseThrow() - digitalDb - dbSplAtRms1;
            while (Math.abs(db) > MOST_RESPONSE_DB) {
                person.say(
                        "That is over 30 dB from the level at 1 kHz. Check the earphone's seat and the meter, and read it again.");
                db = read(ear, hertz, digitalDb, false).orElseThrow() - digitalDb - dbSplAtRms1;
            }
            response.put(Integer.toString(hertz), Math.round(100 * db) / 100.0);
        }
        return response;
    }

    /** Empty if the readings cannot be right. */
    private OptionalDouble measure(Ear ear) {
        int digitalDb = FIRST_DB;
        OptionalDouble first = read(ear, TestSignalPlayer.TONE_HZ, digitalDb, true);
        while (first.isEmpty()) {
            digitalDb += STEP_DB;
            first = read(ear, TestSignalPlayer.TONE_HZ, digitalDb, digitalDb < LOUDEST_DB);
        }
        double level = Math.round(100 * (first.getAsDouble() - digitalDb)) / 100.0;
        if (level < Calibration.LOWEST_DB || level > Calibration.HIGHEST_DB) {
            person.say(Text.format(
                    "That makes %.1f dB SPL at RMS 1, outside %d to %d. Check the meter and the amplifier's gain.",
                    level, Calibration.LOWEST_DB, Calibration.HIGHEST_DB));
            return OptionalDouble.empty();
        }
        person.say("Now " + CHECK_DROP_DB + " dB lower, as a check.");
        double dropDb = first.getAsDouble()
                - read(ear, TestSignalPlayer.TONE_HZ, digitalDb - CHECK_DROP_DB, false)
                        .orElseThrow();
        if (Math.abs(dropDb - CHECK_DROP_DB) > TOLERANCE_DB) {
            person.say(Text.format(
                    "The level fell by %.1f dB, not %d. The cause may be room noise (answer up for a louder tone),"
                            + " distortion, a sound effect of the system, or a slip in typing. Measure this ear again.",
                    dropDb, CHECK_DROP_DB));
            return OptionalDouble.empty();
        }
        person.say(Text.format("The %s ear: %.1f dB SPL at RMS 1.", ear.word(), level));
        if (level > rig.limits().peakDbSpl()) {
            person.say(
                    "Full scale is above the peak ceiling. With less gain, another program's sound would do less harm.");
        }
        return OptionalDouble.of(level);
    }

    /** Empty if the person wants a louder tone. */
    private OptionalDouble read(Ear ear, int hertz, int digitalDb, boolean mayRise) {
        String question = Text.format(
                "The %s ear has %s kHz at %d dB digital. The meter's reading%s:",
                ear.word(),
                Text.number(hertz / 1000.0),
                digitalDb,
                mayRise ? ", or up for " + STEP_DB + " dB more if it is under 70" : "");
        return testSignalPlayer.withTone(ear, hertz, Signals.amplitudeRatio(digitalDb), () -> {
            while (true) {
                String answer = mayRise ? person.ask(question, "up") : person.ask(question);
                Matcher reading = READING.matcher(answer);
                if (reading.matches()) {
                    return OptionalDouble.of(Double.parseDouble(reading.group(1).replace(',', '.')));
                } else if (mayRise && answer.equalsIgnoreCase("up")) {
                    return OptionalDouble.empty();
                }
                person.say("Type the level in dB SPL, such as 74.5 or 74,5.");
            }
        });
    }

    private @Nullable String askText(String question, int maxLength) {
        String answer = person.ask(question);
        while (answer.length() > maxLength) {
            answer = person.ask("At most " + maxLength + " characters, please. " + question);
        }
        return answer.isEmpty() ? null : answer;
    }
}
