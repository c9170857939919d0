package wavefive.session.safety;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import wavefive.io.InputException;
import wavefive.io.Text;
import wavefive.paradigm.schedule.Clip;
import wavefive.rig.profile.RigProfile;
import wavefive.session.Session;
import wavefive.session.journal.SessionState;
import wavefive.sound.Loudness;
import wavefive.sound.Sound;

/** The last check before a sound is queued, on its very samples. A run gets its gains from here alone. */
public final class LevelGuard {
    private final Session session;
    private final RigProfile rig;
    private Dose dose;

    public LevelGuard(Session session, RigProfile rig, SessionState state) {
        this.session = session;
        this.rig = rig;
        this.dose = DailyExposure.of(
                        session.schedule(),
                        rig,
                        session.folder(),
                        session.info().subject(),
                        state)
                .dose();
    }

    /** @throws InputException if these samples must not be played now */
    public Gains checkedGains(Clip planned, Sound sound) {
        Path file = session.stimulus(planned.file());
        if (sound.frames() != planned.frames() || sound.rateHz() != rig.rateHz()) {
            throw notAsPlanned(file);
        }
        Clip measured = planned.withLoudness(Loudness.of(sound));
        Optional<String> refusal = OutputRange.refusal(measured, rig);
        for (Ceiling ceiling : Ceiling.values()) {
            refusal = refusal.or(() -> ceiling.refusal(measured, rig));
        }
        if (refusal.isPresent()) {
            throw new InputException(refusal.get());
        }
        if (!measured.equals(planned)) {
            throw notAsPlanned(file);
        }
        double limit = rig.limits().dosePercent();
        if (dose.plus(Dose.of(planned, rig.rateHz())).percent() > limit) {
            throw new InputException(Text.format(
                    "It would take this visit's noise dose past the rig's limit of %s %%. Resume on another day.",
                    Text.number(limit)));
        }
        return Gains.of(planned.levelDb(), rig);
    }

    /**
     * What the earphones must be given, so that the ears get a sound that was made from an admitted one.
     *
     * @throws InputException if it must not be played
     */
    @SuppressWarnings("ReferenceEquality") // A sound that was not changed needs no second look.
    public Sound toSend(Clip planned, Sound admitted, Sound atEar) {
        Sound sent = Equaliser.apply(planned, atEar, rig);
        if (sent != admitted) {
            Clip heard = planned.withLoudness(Loudness.of(atEar));
            Stream.concat(
                            Arrays.stream(Ceiling.values()).map(ceiling -> ceiling.refusal(heard, rig)),
                            Stream.of(OutputRange.refusal(planned.withLoudness(Loudness.of(sent)), rig, 0)))
                    .flatMap(Optional::stream)
                    .findFirst()
                    .ifPresent(refusal -> {
                        throw new InputException(refusal);
                    });
        }
        return sent;
    }

    /** Adds a sound that has begun to the dose. */
    public void count(Clip clip) {
        dose = dose.plus(Dose.of(clip, rig.rateHz()));
    }

    public double dosePercent() {
        return dose.percent();
    }

    private static InputException notAsPlanned(Path file) {
        return new InputException(file, "is not the sound that was planned. Restore it from a copy of the session.");
    }
}
