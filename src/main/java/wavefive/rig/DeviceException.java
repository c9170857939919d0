package wavefive.rig;

/** A device is missing, refuses or has failed. The message tells the operator which, why, and what to do. */
public final class DeviceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DeviceException(String message) {
        super(message);
    }

    public DeviceException(String message, Throwable cause) {
        super(message, cause);
    }

    /** @param failure such as "was lost" */
    public static DeviceException duringPlayback(String device, String failure) {
        return new DeviceException(
                "The sound device \"" + device + "\" " + failure + " during playback. Check its cable and its power.");
    }
}
