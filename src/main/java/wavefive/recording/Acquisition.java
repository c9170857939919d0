package wavefive.recording;

import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a recording, or a BIDS sidecar of it, says of how it was made. Nothing here is measured.
 *
 * @param passbands by channel name, the narrowest of the hardware and software filters; a channel with no stated
 *     filter is left out
 * @param badChannels the names of the channels that are marked bad
 * @param unreferenced whether each electrode was saved against the amplifier's common electrode, so that a reference
 *     must still be subtracted
 */
public record Acquisition(
        Map<String, Passband> passbands,
        Set<String> badChannels,
        @Nullable Double mainsHz,
        boolean unreferenced) {
    public static final Acquisition UNSTATED = new Acquisition(Map.of(), Set.of(), null, false);

    public Acquisition {
        passbands = passbands.entrySet().stream()
                .filter(channel -> !channel.getValue().equals(Passband.OPEN))
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
        badChannels = Set.copyOf(badChannels);
    }

    /** An edge is null where there is no such filter, or none is stated. */
    public record Passband(
            @Nullable Double highPassHz, @Nullable Double lowPassHz) {
        public static final Passband OPEN = new Passband(null, null);

        /** A cutoff that is stated in Hz or as a time constant. Recorders write 0 for a filter that is off. */
        public static @Nullable Double edgeHz(double stated, boolean inSeconds) {
            double hertz = inSeconds ? 1 / (2 * Math.PI * stated) : stated;
            return hertz > 0 && Double.isFinite(hertz) ? hertz : null;
        }

        /** What passes both. */
        public Passband narrowedBy(Passband other) {
            return new Passband(
                    either(highPassHz, other.highPassHz, Math::max), either(lowPassHz, other.lowPassHz, Math::min));
        }

        private static @Nullable Double either(@Nullable Double a, @Nullable Double b, BinaryOperator<Double> choice) {
            return a == null ? b : b == null ? a : choice.apply(a, b);
        }
    }
}
