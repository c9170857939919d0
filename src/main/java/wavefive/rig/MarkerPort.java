package wavefive.rig;

/** A trigger box that the computer addresses apart from the sound, so that its markers are milliseconds off. */
public interface MarkerPort {
    /**
     * Makes one pulse with a code from 1 to 255, and returns when the next may follow. Never call it on the audio thread,
     * nor on two threads at once.
     *
     * @throws DeviceException if the box is lost
     */
    void send(int code);

    /** Throws a {@link DeviceException} if the box is known to be lost. It never blocks, and any thread may call it. */
    void checkHealth();
}
