package wavefive.rig;

import org.jspecify.annotations.Nullable;
import wavefive.rig.live.LiveEeg;
import wavefive.rig.profile.RigProfile;

/**
 * A rig with its devices open.
 *
 * @param eeg the EEG as it is saved; null if the rig has no stream
 * @param release closes the devices other than the output
 */
public record Booth(
        RigProfile rig,
        AudioOutput output,
        ListenerScreen screen,
        @Nullable MarkerPort markers,
        @Nullable LiveEeg eeg,
        Runnable release)
        implements AutoCloseable {
    /** A booth without serial devices. */
    public Booth(RigProfile rig, AudioOutput output, ListenerScreen screen) {
        this(rig, output, screen, null, () -> {});
    }

    /** A booth without live EEG. */
    public Booth(
            RigProfile rig, AudioOutput output, ListenerScreen screen, @Nullable MarkerPort markers, Runnable release) {
        this(rig, output, screen, markers, null, release);
    }

    public Booth {
        if (rig.serial() != null && markers == null) {
            throw new IllegalArgumentException("The trigger box of " + rig.name() + " has not been opened");
        }
    }

    /** @param end runs last when the booth is closed */
    public Booth withEeg(LiveEeg source, Runnable end) {
        return new Booth(rig, output, screen, markers, source, () -> {
            try {
                release.run();
            } finally {
                end.run();
            }
        });
    }

    @Override
    public void close() {
        try {
            output.close();
        } finally {
            release.run();
        }
    }
}
