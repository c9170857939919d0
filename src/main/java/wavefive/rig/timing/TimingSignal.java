package wavefive.rig.timing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import wavefive.rig.profile.RigProfile;
import wavefive.rig.profile.Trigger;
import wavefive.sound.Ear;

/** Short bursts in the two ears by turns, each with a trigger. A rig always gets the same ones, so a recording can be judged later. */
public final class TimingSignal {
    /** Four whole cycles, low enough for an amplifier at 2 kHz. */
    public static final double BURST_SECONDS = 0.006;

    static final double CARRIER_HZ = 4 / BURST_SECONDS;

    private static final int BURSTS = 240;
    private static final int LINES = 8;

    /** Uneven gaps fit the markers in only one way, and do not lock to the mains. */
    private static final double LEAST_GAP_SECONDS = 0.07;

    private static final double MOST_GAP_SECONDS = 0.13;

    /**
     * @param frame where the burst and its trigger begin
     * @param code what the amplifier should record
     */
    public record Burst(int frame, Ear ear, int code) {}

    private TimingSignal() {}

    public static List<Burst> of(RigProfile rig) {
        List<Integer> codes =
                !rig.channels().triggers().isEmpty() && rig.trigger() instanceof Trigger.AnaloguePulse pulse
                        ? List.of(pulse.markerCode())
                        : IntStream.range(0, LINES).mapToObj(line -> 1 << line).toList();
        List<Ear> ears = rig.channels().ears();
        // Its sequence is the same in every version of Java.
        var random = new Random(5);
        List<Burst> bursts = new ArrayList<>();
        double seconds = 0.5;
        for (int i = 0; i < BURSTS; i++) {
            // Each code meets both ears, so that dead lines leave some bursts of each.
            Ear ear = ears.get((i + i / LINES) % ears.size());
            bursts.add(new Burst((int) Math.round(seconds * rig.rateHz()), ear, codes.get(i % codes.size())));
            seconds += LEAST_GAP_SECONDS + random.nextDouble() * (MOST_GAP_SECONDS - LEAST_GAP_SECONDS);
        }
        return List.copyOf(bursts);
    }

    /** A burst with a peak of about 1, so long after its beginning. */
    public static double sample(double seconds) {
        return envelope(seconds) * Math.sin(2 * Math.PI * CARRIER_HZ * seconds);
    }

    static double envelope(double seconds) {
        return seconds < 0 || seconds > BURST_SECONDS ? 0 : 0.5 - 0.5 * Math.cos(2 * Math.PI * seconds / BURST_SECONDS);
    }
}
