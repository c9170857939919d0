package wavefive.recording;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a recording, or a BIDS sidecar of it, says of how it was made. Nothing here is measured.
 *
 * @param passbands by channel name, the narrowest of the hardware and software filters; a channel of which nothing is
 *     stated is left out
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
        passbands = Map.copyOf(passbands);
        badChannels = Set.copyOf(badChannels);
    }

    /** An edge is null where there is no such filter, or none is stated. */
    public record Passband(
            @Nullable Double highPassHz, @Nullable Double lowPassHz) {}
}
