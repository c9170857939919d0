package wavefive.rig;

import wavefive.rig.profile.RigProfile;

/** A rig with its devices open. */
public record Booth(RigProfile rig, AudioOutput output, ListenerScreen screen) implements AutoCloseable {
    @Override
    public void close() {
        output.close();
    }
}
