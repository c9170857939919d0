package wavefive.session.safety;

import java.util.List;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Schedule;
import wavefive.paradigm.schedule.Step;

/**
 * Each ear's share of the daily noise dose of NIOSH (1998, publication 98-126): 100 % is 85 dB for 8 hours, and each
 * 3 dB more halves the time. Levels are unweighted, and sound below NIOSH's threshold of 80 dB counts too.
 */
record Dose(double leftPercent, double rightPercent) {
    static final Dose NONE = new Dose(0, 0);

    private static final double CRITERION_DB = 85;
    private static final double CRITERION_SECONDS = 8 * 3600;
    private static final double EXCHANGE_DB = 3;

    static Dose of(Schedule schedule, List<Step.Trial> trials) {
        return trials.stream()
                .map(trial -> of(schedule.clipOf(trial), schedule.rateHz()))
                .reduce(NONE, Dose::plus);
    }

    static Dose of(Clip clip, int rateHz) {
        return new Dose(percent(clip, 0, rateHz), percent(clip, clip.loudness().size() - 1, rateHz));
    }

    /** Of the ear that has had more. */
    double percent() {
        return Math.max(leftPercent, rightPercent);
    }

    Dose plus(Dose other) {
        return new Dose(leftPercent + other.leftPercent, rightPercent + other.rightPercent);
    }

    private static double percent(Clip clip, int channel, int rateHz) {
        double levelDb = Ceiling.RMS.dbSpl(clip.loudness().get(channel), clip.levelDb());
        return 100.0 * clip.frames() / rateHz / CRITERION_SECONDS * Math.pow(2, (levelDb - CRITERION_DB) / EXCHANGE_DB);
    }
}
