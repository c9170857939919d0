package wavefive.rig;

import org.jspecify.annotations.Nullable;
import wavefive.rig.profile.RigProfile;

/**
 * A rig with its devices open.
 *
 * @param release closes the devices other than the output
 */
public record Booth(
        RigProfile rig,
        AudioOutput output,
        ListenerScreen screen,
        @Nullable MarkerPort markers,
        Runnable release) implements AutoCloseable {
    /** A booth without serial devices. */
    public Booth(RigProfile rig, AudioOutput output, ListenerScreen screen) {
        this(rig, output, screen, null, () -> {});
    }

    public Booth {
        if (rig.serial() != null && markers == null) {
            throw new IllegalArgumentException("The trigger box of " + rig.name() + " has not been opened");
        }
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
