package wavefive.session.safety;

import wavefive.io.InputException;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Ear;
import wavefive.sound.Levels;

/** What a stored sound is multiplied by to reach each ear at its level. */
public record Gains(double left, double right) {
    /** @throws InputException if the rig has no calibration */
    static Gains of(double levelDb, RigProfile rig) {
        var calibration = rig.calibration();
        if (calibration == null) {
            throw new InputException(uncalibrated(rig));
        }
        return new Gains(
                Levels.gain(levelDb, calibration.dbSplAtRms1(Ear.LEFT)),
                Levels.gain(levelDb, calibration.dbSplAtRms1(Ear.RIGHT)));
    }

    static String uncalibrated(RigProfile rig) {
        return "The rig \"" + rig.name()
                + "\" has no calibration, so no sound may be played on it. Run `wavefive rig calibrate RIG`.";
    }
}
