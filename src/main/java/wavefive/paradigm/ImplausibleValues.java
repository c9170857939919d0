package wavefive.paradigm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import wavefive.io.Text;
import wavefive.paradigm.schedule.LevelKind;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;
import wavefive.paradigm.stimuli.Tone;

/** Values that are allowed, but are more often a slip of the unit than a wish. */
public final class ImplausibleValues {
    private static final double LONG_GAP_SECONDS = 20;
    private static final double LONG_SESSION_SECONDS = 4 * 3600;
    private static final double LONG_TONE_SECONDS = 49;
    private static final double LOW_TONE_HZ = 40;

    private ImplausibleValues() {}

    /** One sentence for each. */
    public static List<String> of(Paradigm paradigm, Schedule schedule) {
        List<String> remarks = new ArrayList<>();
        schedule.trials().stream()
                .filter(trial -> trial.gapSeconds() >= LONG_GAP_SECONDS)
                .max(Comparator.comparingDouble(Step.Trial::gapSeconds))
                .ifPresent(trial -> remarks.add(Text.format(
                        "A gap of %s seconds follows \"%s\". If milliseconds were meant, write %s.",
                        Text.significant(trial.gapSeconds(), 4),
                        trial.condition(),
                        Text.significant(trial.gapSeconds() / 1000, 4))));
        if (schedule.seconds() > LONG_SESSION_SECONDS) {
            remarks.add("The session lasts " + Text.duration(schedule.seconds())
                    + ". Check \"repeats\", \"count\" and the lengths, which are in seconds.");
        }
        paradigm.stimuli().forEach((name, stimulus) -> {
            if (stimulus instanceof Tone tone && tone.tone().seconds() > LONG_TONE_SECONDS) {
                remarks.add("The tone \"" + name + "\" lasts "
                        + Text.number(tone.tone().seconds()) + " seconds. Were milliseconds meant?");
            }
            if (stimulus instanceof Tone tone && tone.tone().frequencyHz() < LOW_TONE_HZ) {
                remarks.add("The tone \"" + name + "\" is at "
                        + Text.number(tone.tone().frequencyHz()) + " Hz, which earphones hardly play.");
            }
        });
        schedule.trials().stream()
                .filter(trial -> schedule.clipOf(trial).levelDb() < 0
                        && schedule.clipOf(trial).levelKind() == LevelKind.SPL)
                .findFirst()
                .ifPresent(
                        trial -> remarks.add(
                                "\"" + trial.condition()
                                        + "\" is below 0 dB SPL, which hardly anyone hears. Levels are at the ear, not below full scale."));
        return remarks;
    }
}
