package wavefive.analysis.clean;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import wavefive.analysis.result.Waveform;

/**
 * One trial's cleaned EEG at 10 kHz on the player's clock. The sound reaches the ear at sample {@link #LEAD}. Real EEG
 * surrounds it, so that no lag of a response wraps around or meets an edge; the outer ends fade to zero. Nobody writes
 * to the samples or the set.
 *
 * @param microvolts the mean of the ABR channels
 * @param channels each of them by itself; empty where there is only one, or there are many
 * @param lines the steady interference that was notched out
 * @param zeroed the samples that were set to zero
 * @param gain by which the others were multiplied to make up for them
 * @param spoilt the samples at which a sound would have a spike in its response
 * @param bridged the same EEG without its spikes, where those were too many to take out; it serves to measure the noise
 */
public record Epoch(
        double[] microvolts,
        Map<String, double[]> channels,
        List<InterferenceLine> lines,
        BitSet zeroed,
        double gain,
        BitSet spoilt,
        @Nullable Epoch bridged) {
    public static final int LEAD = 3 * Waveform.RATE_HZ / 10;
    public static final int TAIL = 7 * Waveform.RATE_HZ / 10;
    public static final int EXCURSION_MICROVOLTS = 100;

    private static final int ZEROED_EACH_SIDE = Waveform.RATE_HZ / 2;

    public Epoch(double[] microvolts) {
        this(microvolts, Map.of(), List.of(), new BitSet(), 1, new BitSet(), null);
    }

    /** With the same change made to the mean and to each channel. */
    public Epoch map(UnaryOperator<double[]> change) {
        Map<String, double[]> changed = new LinkedHashMap<>();
        channels.forEach((name, samples) -> changed.put(name, change.apply(samples)));
        return new Epoch(change.apply(microvolts), changed, lines, zeroed, gain, spoilt, null);
    }

    Epoch withSpoilt(BitSet samples) {
        return new Epoch(microvolts, channels, lines, zeroed, gain, samples, null);
    }

    Epoch withBridged(Epoch calm) {
        return new Epoch(microvolts, channels, lines, zeroed, gain, spoilt, calm);
    }

    /** @param channel null for the mean of the channels */
    public double[] microvolts(@Nullable String channel) {
        return channel == null ? microvolts : Objects.requireNonNull(channels.get(channel));
    }

    /** The length of the epoch of a sound. */
    public static int samplesFor(double soundSeconds) {
        return LEAD + (int) Math.round(soundSeconds * Waveform.RATE_HZ) + TAIL;
    }

    public int soundSamples() {
        return microvolts.length - LEAD - TAIL;
    }

    /** Whether any sample of a range was zeroed. */
    public boolean isZeroed(int from, int to) {
        return !zeroed.get(from, to).isEmpty();
    }

    /**
     * With a second zeroed around each sample beyond ±100 µV, and the rest raised so that a response keeps its height
     * (Maddox and Lee 2018). Empty if nothing of the sound is left.
     */
    public Optional<Epoch> withoutExcursions() {
        var gone = new BitSet();
        int reached = 0;
        for (int i = 0; i < microvolts.length; i++) {
            if (Math.abs(microvolts[i]) > EXCURSION_MICROVOLTS) {
                int from = Math.max(reached, i - ZEROED_EACH_SIDE);
                reached = Math.min(microvolts.length, i + ZEROED_EACH_SIDE);
                gone.set(from, reached);
            }
        }
        int kept = soundSamples() - gone.get(LEAD, LEAD + soundSamples()).cardinality();
        if (kept == 0) {
            return Optional.empty();
        }
        double correction = (double) soundSamples() / kept;
        Epoch rest = map(samples -> {
            double[] raised = new double[samples.length];
            Arrays.setAll(raised, i -> gone.get(i) ? 0 : correction * samples[i]);
            return raised;
        });
        return Optional.of(new Epoch(rest.microvolts, rest.channels, lines, gone, correction, spoilt, null));
    }
}
