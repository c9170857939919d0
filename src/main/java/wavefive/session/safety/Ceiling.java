package wavefive.session.safety;

import java.util.List;
import java.util.Optional;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Clip;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Levels;
import wavefive.sound.Loudness;

/** A level that no trial may pass at either ear. A sound that does is refused, and never turned down or limited. */
public enum Ceiling {
    RMS("Level of a trial"),
    SHORT_WINDOW("Level of the loudest " + Loudness.WINDOW_MILLIS + " ms"),
    PEAK("Peak level");

    /** Float samples miss their stated level by this much at most, which must not refuse a sound set to the limit. */
    private static final double ROUNDING_DB = 0.001;

    private final String title;

    Ceiling(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    /** At the louder ear. Each ear's gain undoes its calibration, so this is the same on every calibrated rig. */
    public double dbSpl(Clip clip) {
        return clip.loudness().stream()
                .mapToDouble(channel -> dbSpl(channel, clip.levelDb()))
                .max()
                .orElseThrow();
    }

    double dbSpl(Loudness channel, double levelDb) {
        double magnitude =
                switch (this) {
                    case RMS -> channel.rms();
                    case SHORT_WINDOW -> channel.windowRms();
                    case PEAK -> channel.peak();
                };
        return levelDb + Signals.decibels(magnitude / Levels.REFERENCE_RMS);
    }

    double limitDbSpl(RigProfile rig) {
        return switch (this) {
            case RMS -> rig.limits().rmsDbSpl();
            case SHORT_WINDOW -> rig.limits().shortWindowDbSpl();
            case PEAK -> rig.limits().peakDbSpl();
        };
    }

    Optional<String> refusal(Clip clip, RigProfile rig) {
        double reached = dbSpl(clip);
        double excessDb = reached - limitDbSpl(rig);
        if (excessDb <= ROUNDING_DB) {
            return Optional.empty();
        }
        List<Loudness> channels = clip.loudness();
        String ears = channels.size() == 1
                ? "both ears"
                : dbSpl(channels.get(0), clip.levelDb()) == reached ? "the left ear" : "the right ear";
        return Optional.of(Text.format(
                "%s reaches %.1f dB SPL at %s, over the rig's limit of %s. %s.",
                clip.file(), reached, ears, Text.number(limitDbSpl(rig)), lowerLevel(clip, excessDb - ROUNDING_DB)));
    }

    static String lowerLevel(Clip clip, double byDb) {
        return Text.format(
                "Lower its level to %.1f %s",
                Math.floor(10 * (clip.levelDb() - byDb)) / 10, clip.levelKind().unit());
    }
}
