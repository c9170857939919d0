package wavefive.recording;

import java.util.ArrayList;
import java.util.List;

/** Samples recorded without a break, from {@code from} up to but not including {@code to}. */
public record Stretch(Recording recording, long from, long to) {
    public static List<Stretch> of(Recording recording) {
        List<Stretch> stretches = new ArrayList<>();
        long from = 0;
        for (long next : recording.breaks()) {
            if (next > from && next < recording.samples()) {
                stretches.add(new Stretch(recording, from, next));
                from = next;
            }
        }
        stretches.add(new Stretch(recording, from, recording.samples()));
        return stretches;
    }

    /** A sample's time by the amplifier's clock. */
    public double seconds(double sample) {
        return sample / recording.rateHz();
    }
}
