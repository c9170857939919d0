package wavefive.sound;

import java.util.Locale;

/** One of the listener's ears. */
public enum Ear {
    LEFT,
    RIGHT;

    public static Ear ofChannel(int channel) {
        return channel == 0 ? LEFT : RIGHT;
    }

    /** Its place in a stereo sound, which need not be its channel on a device. */
    public int channel() {
        return this == LEFT ? 0 : 1;
    }

    /** As in files and messages. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
