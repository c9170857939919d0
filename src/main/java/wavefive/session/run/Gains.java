package wavefive.session.run;

import java.util.Comparator;
import wavefive.dsp.Signals;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Schedule;
import wavefive.rig.profile.Ear;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Levels;

/** What a stored sound is multiplied by to reach each ear at its level. */
public record Gains(double left, double right) {
    /** @throws InputException if the rig has no calibration */
    public static Gains of(double levelDb, RigProfile rig) {
        var calibration = rig.calibration();
        if (calibration == null) {
            throw new InputException("The rig \"" + rig.name()
                    + "\" has no calibration, so no sound may be played on it. Add one to its profile.");
        }
        return new Gains(
                Levels.gain(levelDb, calibration.dbSplAtRms1(Ear.LEFT)),
                Levels.gain(levelDb, calibration.dbSplAtRms1(Ear.RIGHT)));
    }

    /** Refuses a schedule in which any sample would pass full scale. */
    public static void requireHeadroom(Schedule schedule, RigProfile rig) {
        schedule.clips().values().stream()
                .filter(clip -> !(excessDb(clip, rig) <= 0))
                .max(Comparator.comparingDouble(clip -> excessDb(clip, rig)))
                .ifPresent(clip -> {
                    double excessDb = excessDb(clip, rig);
                    throw new InputException(Text.format(
                            "%s would clip by %.1f dB at %.1f %s. Lower its level to %.1f, or raise the amplifier's gain and calibrate again.",
                            clip.file(),
                            excessDb,
                            clip.levelDb(),
                            clip.levelKind().unit(),
                            Math.floor(10 * (clip.levelDb() - excessDb)) / 10));
                });
    }

    private static double excessDb(Clip clip, RigProfile rig) {
        Gains gains = of(clip.levelDb(), rig);
        return Signals.decibels(clip.peak() * Math.max(gains.left, gains.right));
    }
}
