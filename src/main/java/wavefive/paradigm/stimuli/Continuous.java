package wavefive.paradigm.stimuli;

import java.util.Set;
import wavefive.io.Text;
import wavefive.paradigm.piece.Routing;
import wavefive.paradigm.schedule.LevelKind;

/** A stimulus whose level is an RMS. */
public sealed interface Continuous extends Stimulus permits Noise, Mix, Midi {
    String FADE_HELP = "The raised-cosine fade at each end, within the trial.";

    String GAIN_HELP = "How much louder than the stated level this one is. A factor of 1.25 is 1.94 dB.";

    double levelDbSpl();

    @Override
    default double levelDb() {
        return levelDbSpl();
    }

    @Override
    default LevelKind levelKind() {
        return LevelKind.SPL;
    }

    @Override
    default boolean hasPulses() {
        return false;
    }

    static void requireStreamNames(Set<String> names) {
        for (String name : names) {
            if (!Text.isName(name)) {
                throw new IllegalArgumentException("A stream's name needs " + Text.NAME_RULE + ".");
            }
        }
    }

    static void requireHeard(String stream, Routing own, Routing whole) {
        if (own != Routing.BOTH && whole != Routing.BOTH && own != whole) {
            throw new IllegalArgumentException("\"" + stream
                    + "\" goes to the ear that the whole stimulus leaves silent. Give \"ear\" in one place only.");
        }
    }

    static void requireRoomForFades(double seconds, double fadeSeconds) {
        if (2 * fadeSeconds > seconds) {
            throw new IllegalArgumentException("\"fadeSeconds\" may be at most half of \"seconds\".");
        }
    }
}
