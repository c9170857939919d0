package wavefive.session.safety;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import wavefive.dsp.Shaping;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Clip;
import wavefive.paradigm.schedule.Schedule;
import wavefive.rig.profile.Calibration;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Ear;
import wavefive.sound.FrequencyCurve;
import wavefive.sound.Sound;

/** Undoes the earphones' own response: always for tones, pips and narrow chirps, and for other sounds if the rig says so. */
public final class Equaliser {
    private static final int REACH_MS = 20;

    /** Within this ratio, a measured frequency stands for another. */
    private static final double NEAR = 1.06;

    private Equaliser() {}

    /** With zero phase, so that nothing is delayed. The sound itself where there is nothing to undo. */
    static Sound apply(Clip clip, Sound sound, RigProfile rig) {
        Calibration calibration = rig.calibration();
        if (calibration == null || !applies(clip, calibration)) {
            return sound;
        }
        float[][] ears = new float[2][];
        for (Ear ear : Ear.values()) {
            FrequencyCurve response = calibration.response(ear);
            ears[ear.channel()] = Shaping.apply(
                    sound.channels()[Math.min(ear.channel(), sound.channels().length - 1)],
                    sound.rateHz(),
                    REACH_MS * sound.rateHz() / 1000,
                    hertz -> Signals.amplitudeRatio(-response.at(hertz)),
                    hertz -> 0);
        }
        return new Sound(sound.rateHz(), ears);
    }

    private static boolean applies(Clip clip, Calibration calibration) {
        return (calibration.equalise() || !clip.frequenciesHz().isEmpty())
                && Arrays.stream(Ear.values())
                        .anyMatch(ear -> calibration.response(ear).db().size() > 1);
    }

    /** By how much its samples may grow, at worst. */
    static double mostGainDb(Clip clip, RigProfile rig) {
        Calibration calibration = rig.calibration();
        if (calibration == null || !applies(clip, calibration)) {
            return 0;
        }
        return rig.channels().ears().stream()
                .map(calibration::response)
                .flatMapToDouble(response -> (clip.frequenciesHz().isEmpty()
                                ? response.db().keySet()
                                : clip.frequenciesHz())
                        .stream().mapToDouble(hertz -> -response.at(hertz)))
                .max()
                .orElse(0);
    }

    /** What it means that a real rig was not calibrated at some of the plan's frequencies. */
    public static Optional<String> doubt(Schedule schedule, RigProfile rig) {
        Calibration calibration = rig.calibration();
        if (calibration == null || rig.simulated()) {
            return Optional.empty();
        }
        String unmeasured = schedule.clips().values().stream()
                .flatMap(clip -> clip.frequenciesHz().stream())
                .distinct()
                .sorted()
                .filter(hertz -> !rig.channels().ears().stream()
                        .map(calibration::response)
                        .allMatch(response -> response.covers(hertz)
                                || response.covers(hertz * NEAR)
                                || response.covers(hertz / NEAR)))
                .map(Text::number)
                .collect(Collectors.joining(", "));
        return unmeasured.isEmpty()
                ? Optional.empty()
                : Optional.of("The rig is not calibrated at " + unmeasured
                        + " Hz. Earphones are not flat, so levels and thresholds there"
                        + " can be off by 10 dB or more. Run `wavefive rig calibrate RIG --frequencies`.");
    }
}
