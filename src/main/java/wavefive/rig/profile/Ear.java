package wavefive.rig.profile;

import java.util.Locale;

public enum Ear {
    LEFT,
    RIGHT;

    /** As in profiles and messages. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
