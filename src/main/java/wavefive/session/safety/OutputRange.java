package wavefive.session.safety;

import java.util.List;
import java.util.Optional;
import wavefive.dsp.Signals;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Clip;
import wavefive.rig.profile.RigProfile;
import wavefive.sound.Ear;
import wavefive.sound.Loudness;

/** Whether a calibrated rig can deliver a sound unaltered. */
final class OutputRange {
    private OutputRange() {}

    /** How far the largest sample, as sent, stays below full scale. */
    static double headroomDb(Clip clip, RigProfile rig) {
        return plainHeadroomDb(clip, rig) - Equaliser.mostGainDb(clip, rig);
    }

    private static double plainHeadroomDb(Clip clip, RigProfile rig) {
        Gains gains = Gains.of(clip.levelDb(), rig);
        List<Loudness> channels = clip.loudness();
        return -Signals.decibels(Math.max(
                channels.get(0).peak() * gains.left(),
                channels.get(channels.size() - 1).peak() * gains.right()));
    }

    static Optional<String> refusal(Clip clip, RigProfile rig) {
        return refusal(clip, rig, Equaliser.mostGainDb(clip, rig));
    }

    /** @param furtherDb by which its samples will yet be raised */
    static Optional<String> refusal(Clip clip, RigProfile rig, double furtherDb) {
        if (!clip.loudness().stream().allMatch(channel -> Double.isFinite(channel.peak()))) {
            return Optional.of(clip.file() + " has a sample that is not a finite number. Make the sound again.");
        }
        if (clip.loudness().size() > 2) {
            return Optional.of(clip.file() + " has " + clip.loudness().size()
                    + " channels, but a listener has two ears. Mix it down to one or two.");
        }
        for (Ear ear : Ear.values()) {
            Loudness channel =
                    clip.loudness().get(ear == Ear.LEFT ? 0 : clip.loudness().size() - 1);
            if (channel.peak() > 0 && !rig.channels().has(ear)) {
                return Optional.of(clip.file() + " has sound for the " + ear.word()
                        + " ear, for which the rig has no earphone. Use a rig with both.");
            }
        }
        double headroomDb = plainHeadroomDb(clip, rig) - furtherDb;
        if (headroomDb >= 0) {
            return Optional.empty();
        }
        return Optional.of(Text.format(
                "%s would clip by %.1f dB at %.1f %s. %s, or raise the amplifier's gain and calibrate again.",
                clip.file(),
                -headroomDb,
                clip.levelDb(),
                clip.levelKind().unit(),
                Ceiling.lowerLevel(clip, -headroomDb)));
    }
}
