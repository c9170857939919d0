package wavefive.rig;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import wavefive.io.Text;

/** Picks a sound device by its whole name, or by a part of it in any letter case. */
public final class DeviceNames {
    private DeviceNames() {}

    /**
     * @param usual the system's own choice, which the name "default" stands for
     * @param setting where the user gave the name
     */
    public static <T> T pick(
            String wanted, List<T> all, Function<T, String> name, Supplier<Optional<T>> usual, String setting) {
        if (all.isEmpty()) {
            throw new DeviceException("This computer shows no sound device for " + setting
                    + ". Connect the sound card, switch it on, and see `wavefive rig list`.");
        }
        List<T> matches =
                all.stream().filter(device -> name.apply(device).equals(wanted)).toList();
        if (matches.isEmpty() && wanted.strip().equalsIgnoreCase("default")) {
            matches = usual.get().stream().toList();
        }
        if (matches.isEmpty()) {
            String part = wanted.strip().toLowerCase(Locale.ROOT);
            matches = all.stream()
                    .filter(device ->
                            name.apply(device).toLowerCase(Locale.ROOT).contains(part))
                    .toList();
        }
        if (matches.size() != 1) {
            throw new DeviceException(Text.format(
                    "%s sound device is named \"%s\". Set %s to one of: %s.",
                    matches.isEmpty() ? "No" : "More than one",
                    wanted,
                    setting,
                    all.stream().map(device -> '"' + name.apply(device) + '"').collect(joining(", "))));
        }
        return matches.get(0);
    }
}
